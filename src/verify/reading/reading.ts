import type { TypeRef } from "../../model/types";
import type { Issue, IssueKind, Step } from "./issues";
import { isJsonObject, tokenCountOf } from "./json";
import type { Types } from "./types";

/* This folder follows templates/support/core rule by rule. test/verify/differential.test.ts holds the two equal. */

/** What reading a value as one case of a union costs, with the weights of WireReader.Unions.cs. */
export interface Score {
  faults: number;
  losses: number;
  drops: number;
  vagueness: number;
}

export const COST = { notUnderstood: 1, rawToken: 2, droppedToken: 4, wrongLiteral: 10_000, unnamedKey: 2 ** 32 };

export function noScore(): Score {
  return { faults: 0, losses: 0, drops: 0, vagueness: 0 };
}

/** One pass over one value. */
export class Reading {
  readonly issues: Issue[] = [];
  readonly steps: Step[] = [];
  score = noScore();
  /** Above zero while the cases of a union are tried, when issues only count. */
  trials = 0;
  /** The case that each union chose for each value, so that nested unions cost linear work. */
  choices?: Map<unknown, Map<object, { position: number; score: Score }>>;

  constructor(
    readonly types: Types,
    /** The question is then whether the client can write the value. */
    readonly isRequest: boolean,
    readonly read: (reading: Reading, type: TypeRef, value: unknown) => void,
  ) {}

  readAt(step: Step, type: TypeRef, value: unknown): void {
    this.steps.push(step);
    this.read(this, type, value);
    this.steps.pop();
  }

  note(kind: IssueKind, value: unknown, expected?: TypeRef, step?: Step): void {
    if (this.trials > 0) return;
    const steps = step ? [...this.steps, step] : [...this.steps];
    this.issues.push({ kind, value, expected, steps, isSent: this.isRequest });
  }

  noteNewCase(value: unknown, expected: TypeRef, tags: Issue["tags"]): void {
    if (this.trials === 0) this.issues.push({ kind: "newCase", value, expected, steps: [...this.steps], tags });
  }

  fault(kind: "missing" | "misfit" | "badKey", value: unknown, expected?: TypeRef, step?: Step): void {
    this.score.faults++;
    if (value !== undefined) this.skip(value);
    this.note(kind, value, expected, step);
  }

  imperfect(): void {
    this.score.losses += COST.notUnderstood;
  }

  drop(tokens: number): void {
    this.score.losses += COST.droppedToken * tokens;
    this.score.drops += tokens;
  }

  skip(value: unknown): void {
    if (this.trials > 0) this.drop(tokenCountOf(value));
  }

  passKey(): void {
    this.score.vagueness += COST.unnamedKey;
  }

  /** Holds a value as a `JToken`. */
  keep(value: unknown): void {
    if (Array.isArray(value)) return value.forEach((item) => this.keep(item));
    if (isJsonObject(value)) {
      for (const inner of Object.values(value)) {
        this.passKey();
        this.keep(inner);
      }
    } else if (value === Infinity || value === -Infinity) this.fault("misfit", value, { kind: "json" });
    else this.score.vagueness++;
  }
}
