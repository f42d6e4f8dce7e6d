/** Seeded choices (mulberry32), so that a failure can be run again from its seed. */
export class Random {
  constructor(private state: number) {}

  fraction() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  int(min: number, max: number) {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  chance(probability: number) {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }

  /** Runs one of `makers`. */
  either<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  shuffled<T>(items: readonly T[]): T[] {
    return items
      .map((item) => ({ item, rank: this.fraction() }))
      .sort((left, right) => left.rank - right.rank)
      .map(({ item }) => item);
  }

  some<T>(items: readonly T[], min: number, max: number): T[] {
    return this.shuffled(items).slice(0, this.int(min, max));
  }

  times<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.int(min, max) }, (_, index) => make(index));
  }
}

/** The seeds of one run, in batches that are generated and compiled together. MODELS and SEED choose another run. */
export function seedBatches(quickCount: number, batchSize = 50): number[][] {
  const first = Number(process.env.SEED ?? 1);
  const seeds = Array.from({ length: Number(process.env.MODELS ?? quickCount) }, (_, index) => first + index);
  return seeds
    .filter((_, index) => index % batchSize === 0)
    .map((_, index) => seeds.slice(index * batchSize, (index + 1) * batchSize));
}
