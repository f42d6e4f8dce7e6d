import type { ObjectDeclaration } from "../../model/declarations";
import type { Literal, TypeRef } from "../../model/types";

/** One step from a value to a part of it. */
export type Step =
  | MemberStep
  | { kind: "item" }
  /** A value of a dictionary, or of an index signature. */
  | { kind: "entry" }
  /** `index` is that of the tuple's element, and `position` that of the item in the array. */
  | { kind: "element"; index: number; position: number }
  /** The case that a union is read as. */
  | { kind: "case"; index: number }
  /** Into an engine struct, whose parts are fixed. */
  | { kind: "struct" };

export interface MemberStep {
  kind: "member";
  owner: ObjectDeclaration;
  /** For an `unknownKey` the owner has no such member. */
  key: string;
}

/**
 * - "missing", "misfit" and "badKey" make the C# throw.
 * - "unknownKey", "rounded" and "unread" lose a value. An "unread" one has no place at all, as in a method without a result.
 * - "raw" is held as a `JToken`, and so is a "newCase" of a union.
 */
export type IssueKind = "missing" | "misfit" | "badKey" | "unknownKey" | "rounded" | "unread" | "raw" | "newCase";

export interface Issue {
  kind: IssueKind;
  steps: readonly Step[];
  /** Undefined where there is none. */
  value: unknown;
  expected?: TypeRef;
  /** What tells a "newCase" from the other cases. */
  tags?: { key: string; value: Literal }[];
  /** The client writes the value. */
  isSent?: boolean;
}

export function throws({ kind }: Issue): boolean {
  return kind === "missing" || kind === "misfit" || kind === "badKey";
}

export function loses({ kind }: Issue): boolean {
  return kind === "unknownKey" || kind === "rounded" || kind === "unread";
}
