import { LIMITS } from "../model/limits";

/** A key of an object, or an index of an array. */
export type Step = string | number;

/** A value that cannot cross the wire: `stringify` cannot write it, or it does not fit a decoder's type. */
export class WireError extends Error {
  override readonly name = "WireError";
  /** Where the value stands, as in `$.items[2].sku`. */
  readonly path: string;

  constructor(
    /** What is wrong, without the path. */
    readonly reason: string,
    /** The keys and indexes of `path`. */
    readonly steps: readonly Step[],
  ) {
    const path = `$${steps.map(formatStep).join("")}`;
    super(`${path}: ${reason}`);
    this.path = path;
  }
}

export function formatStep(step: Step): string {
  return typeof step === "string" && /^[A-Za-z_$][\w$]*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
}

export const TOO_DEEP = `The value is nested more than ${LIMITS.jsonDepth} levels deep, or holds itself.`;
