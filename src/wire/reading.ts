import { LIMITS } from "../model/limits";
import { TOO_DEEP, WireError, type Step } from "./error";
import { builtInKind } from "./values";

/**
 * Turns parsed JSON into the declared value. It leaves its argument unchanged.
 * @throws WireError with the path of the first thing that does not fit.
 */
export type Decoder<T> = (value: unknown) => T;

/** What stands behind a decoder. It returns the value or a `Fault`: unions try many cases, and throwing is slow. */
export type Reader = (value: unknown, run: Run) => unknown;

export class Fault {
  /** How many steps below the value it lies. */
  readonly depth: number;

  constructor(
    readonly reason: string,
    /** The value is not even the kind of token that the reader takes. */
    readonly wrongToken = false,
    private readonly below?: { step: Step; fault: Fault },
  ) {
    this.depth = below ? below.fault.depth + 1 : 0;
  }

  /** The same fault, as seen by the object or array that holds the value. */
  at(step: Step): Fault {
    return new Fault(this.reason, false, { step, fault: this });
  }

  toError(): WireError {
    const steps: Step[] = [];
    for (let link = this.below; link; link = link.fault.below) steps.push(link.step);
    return new WireError(this.reason, steps);
  }
}

export function wrongToken(expected: string, value: unknown): Fault {
  return new Fault(`Expected ${expected}, but found ${describe(value)}.`, true);
}

export function wrongValue(expected: string, value: unknown): Fault {
  return new Fault(
    `Expected ${expected}, but found ${typeof value === "string" ? "another string" : describe(value)}.`,
  );
}

/** Strings are never quoted: messages end up in logs, and a string may be a secret. */
function describe(value: unknown): string {
  if (typeof value === "string") return "a string";
  if (value === undefined) return "nothing";
  if (value === null || typeof value === "number" || typeof value === "boolean") return String(value);
  const kind = builtInKind(value);
  return kind === "Array" || kind === "Object" ? `an ${kind.toLowerCase()}` : `a value that is not JSON (${kind})`;
}

/**
 * What a reading costs below a union that prefers its typed cases. A respelt value or a kept key costs 1, and each of
 * these outweighs many of the one before.
 */
export const COSTS = { rawValue: 2 ** 8, unnamedKey: 2 ** 24, dropped: 2 ** 44 };

/** The state of one call of a decoder. */
export class Run {
  /** A union is only judging its cases, so the result is thrown away and no user's constructor may run. */
  judging = false;
  /** How much was dropped or respelt so far. */
  losses = 0;
  private verdicts?: Map<Reader, Map<unknown, Fault | number>>;
  private keeping?: Run;

  /** `keepsUnknown`: objects keep the keys that no member names, and `losses` is weighed by `COSTS`. */
  constructor(readonly keepsUnknown = false) {}

  /** Notes something that was sent and is not in the result. */
  drop(): void {
    this.losses += this.keepsUnknown ? COSTS.dropped : 1;
  }

  /** Notes something that is held without being understood. */
  keep(cost: number): void {
    if (this.keepsUnknown) this.losses += cost;
  }

  /** Reads with unknown keys kept. Only what is dropped all the same counts as a loss here. */
  readKeeping(reader: Reader, value: unknown): unknown {
    if (this.keepsUnknown) return reader(value, this);
    const keeping = (this.keeping ??= new Run(true));
    keeping.judging = this.judging;
    keeping.losses = 0;
    const result = reader(value, keeping);
    this.losses += Math.floor(keeping.losses / COSTS.dropped);
    return result;
  }

  /** The fault of `reader` on `value`, or else its losses. Remembering them keeps nested unions linear. */
  judge(reader: Reader, value: unknown): Fault | number {
    let known: Map<unknown, Fault | number> | undefined;
    if (typeof value === "object") {
      this.verdicts ??= new Map();
      known = this.verdicts.get(reader);
      if (!known) this.verdicts.set(reader, (known = new Map()));
    }
    let verdict = known?.get(value);
    if (verdict === undefined) {
      const { judging, losses } = this;
      this.judging = true;
      const result = reader(value, this);
      verdict = result instanceof Fault ? result : this.losses - losses;
      this.judging = judging;
      this.losses = losses;
      known?.set(value, verdict);
    }
    return verdict;
  }

  /** Reads `value`; while judging, only adds the remembered verdict. */
  read(reader: Reader, value: unknown): unknown {
    if (!this.judging) return reader(value, this);
    const verdict = this.judge(reader, value);
    if (verdict instanceof Fault) return verdict;
    this.losses += verdict;
    return undefined;
  }
}

const readers = new WeakMap<Decoder<unknown>, Reader>();

export function decoderOf<T>(reader: Reader): Decoder<T> {
  const decoder = (value: unknown): T => {
    // Once this has passed, no reader can overflow the stack.
    const result = depthFault(value, LIMITS.jsonDepth) ?? reader(value, new Run());
    if (result instanceof Fault) throw result.toError();
    return result as T;
  };
  readers.set(decoder, reader);
  return decoder;
}

export function readerOf(decoder: Decoder<unknown>): Reader {
  return readers.get(decoder) ?? ((value) => callUsersDecoder(decoder, value));
}

function callUsersDecoder(decoder: Decoder<unknown>, value: unknown): unknown {
  try {
    return decoder(value);
  } catch (failure) {
    if (!(failure instanceof WireError)) throw failure;
    return failure.steps.reduceRight((fault, step) => fault.at(step), new Fault(failure.reason));
  }
}

function depthFault(value: unknown, levelsLeft: number): Fault | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (levelsLeft === 0) return new Fault(TOO_DEEP);
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const fault = depthFault(value[index], levelsLeft - 1);
      if (fault) return fault.at(index);
    }
  } else if (!ArrayBuffer.isView(value)) {
    for (const key of Object.keys(value)) {
      const fault = depthFault((value as Record<string, unknown>)[key], levelsLeft - 1);
      if (fault) return fault.at(key);
    }
  }
  return undefined;
}
