import type { UnionDeclaration } from "../../model/declarations";
import type { Literal, NamedRef } from "../../model/types";
import { isId } from "../ids";
import { MASK } from "../traffic";
import { isJsonObject, kindOf, ownValue, tokenCountOf, type JsonObject } from "./json";
import { COST, noScore, type Reading, type Score } from "./reading";
import type { Case } from "./types";

export function tagOf(value: JsonObject, key: string): Literal | undefined {
  const tag = ownValue(value, key);
  if (typeof tag === "bigint") return Number(tag);
  return typeof tag === "string" || typeof tag === "number" || typeof tag === "boolean" ? tag : undefined;
}

export function readTagged(reading: Reading, type: NamedRef, value: unknown): boolean {
  if (!isJsonObject(value)) return false;
  const { keys, branches } = reading.types.tagTableOf(type);
  const tagKey = keys.find((key) => tagOf(value, key) !== undefined);
  if (tagKey === undefined) return false;
  const branch = branches.get(tagOf(value, tagKey)!);
  const second = branch?.secondTag && tagOf(value, branch.secondTag.key);
  if (!branch) readUnknownCase(reading, type, value, [tagKey]);
  else if (second !== undefined && !branch.secondTag!.values.includes(second))
    readUnknownCase(reading, type, value, [tagKey, branch.secondTag!.key]);
  else
    readBest(
      reading,
      branch,
      value,
      branch.cases.map((it) => () => readCase(reading, it, value)),
      false,
    );
  return true;
}

export function readUnion(reading: Reading, type: NamedRef, declaration: UnionDeclaration, value: unknown): boolean {
  const kind = kindOf(value);
  const cases = reading.types.casesOf(type);
  const ways = cases
    .filter((it) => reading.types.kindsOf(it.type).has(kind))
    .map((it) => (): void => readCase(reading, it, value));
  const { objectTags, prefersTyped = false } = declaration;
  if (objectTags && isJsonObject(value)) {
    ways.push(() => {
      const tag = tagOf(value, objectTags.tagKey);
      if (tag !== undefined && !objectTags.tags.includes(tag))
        return readUnknownCase(reading, type, value, [objectTags.tagKey]);
      if (tag !== undefined) reading.score.losses += COST.wrongLiteral;
      reading.fault("misfit", value, type);
    });
  }
  if (ways.length > 0) readBest(reading, cases, value, ways, prefersTyped);
  return ways.length > 0;
}

function readCase(reading: Reading, { index, type }: Case, value: unknown): void {
  reading.readAt({ kind: "case", index }, type, value);
}

/** It is kept as it came, for a newer server's sake. */
function readUnknownCase(reading: Reading, type: NamedRef, value: JsonObject, tagKeys: string[]): void {
  if (reading.trials > 0) reading.score.losses += COST.rawToken * (tokenCountOf(value) - 1);
  reading.keep(value);
  const tags = tagKeys.map((key) => ({ key, value: tagOf(value, key)! }));
  // An id, or what a recording has hidden, names no case.
  const isName = (tag: Literal): boolean => typeof tag !== "string" || (tag !== MASK && !isId(tag));
  if (tags.every((tag) => isName(tag.value))) reading.noteNewCase(value, type, tags);
}

/** Reads the value in the way that loses least, or where none fits, in the nearest. */
function readBest(reading: Reading, union: object, value: unknown, ways: (() => void)[], prefersTyped: boolean): void {
  if (ways.length === 1) return ways[0]!();
  const choices = (reading.choices ??= new Map());
  if (!choices.has(value)) choices.set(value, new Map());
  const known: Map<object, ReturnType<typeof tryEach>> = choices.get(value);
  if (!known.has(union)) known.set(union, tryEach(reading, ways, prefersTyped));
  const { position, score } = known.get(union)!;
  if (reading.trials === 0) return ways[position]!();
  reading.score.faults += score.faults;
  reading.score.losses += score.losses;
  reading.score.drops += score.drops;
  reading.score.vagueness += score.vagueness;
}

function tryEach(reading: Reading, ways: (() => void)[], prefersTyped: boolean): { position: number; score: Score } {
  const before = reading.score;
  let best: { position: number; score: Score } | undefined;
  let leastLosses = Infinity;
  reading.trials++;
  for (const [position, way] of ways.entries()) {
    const score = (reading.score = noScore());
    way();
    if (score.faults === 0) leastLosses = Math.min(leastLosses, score.losses);
    if (best && !beats(score, best.score, prefersTyped)) continue;
    best = { position, score };
    if (score.faults + score.losses === 0 && (!prefersTyped || score.vagueness === 0)) break;
  }
  reading.trials--;
  reading.score = before;
  best!.score.losses = Math.min(best!.score.losses, leastLosses);
  return best!;
}

function beats(score: Score, other: Score, prefersTyped: boolean): boolean {
  const isWhole = ({ faults, drops }: Score): boolean => faults === 0 && drops === 0;
  if (prefersTyped && isWhole(score) !== isWhole(other)) return isWhole(score);
  if (prefersTyped && isWhole(score) && score.vagueness !== other.vagueness) return score.vagueness < other.vagueness;
  if ((score.faults === 0) !== (other.faults === 0)) return score.faults === 0;
  return score.faults + score.losses < other.faults + other.losses;
}
