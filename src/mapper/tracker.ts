/** What a piece of work looked at. The keys of shared work are held whole: copying them would cost quadratic time. */
export type Keys = Set<string | Keys>;

/** Notes what a piece of work looks at, so that a later run can tell whether its result still holds. */
export class Tracker {
  private current?: Keys;

  note(key: string | Keys): void {
    this.current?.add(key);
  }

  /** What `work` looks at is noted in `keys` only, not for the work around it. */
  track<Result>(keys: Keys | undefined, work: () => Result): Result {
    const outer = this.current;
    this.current = keys;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }
}
