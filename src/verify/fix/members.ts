import type { Member, Model } from "../../model/declarations";
import { partsOf, withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import type { Issue, MemberStep } from "../reading/issues";
import { isValueAsKey } from "../wording";
import { wordOf, type Correction, type Ground } from "./correction";
import { learnType } from "./learn";
import { propertyName, type Address } from "./learned-file";
import { isAbsence, Widener, widerScalarOf } from "./widen";

/** A member that a key of `overrides` names, and an issue as seen from there. */
export interface MemberPlace {
  key: string;
  step: MemberStep;
  issue: Issue;
}

/** For each key of `overrides`, the members of the source that it fits. */
export function sourcesByKey({ declarations }: Model): Map<string, Set<number>> {
  const sources = new Map<string, Set<number>>();
  for (const { key, source } of declarations.flatMap((it) => (it.kind === "object" && it.handle?.members) || []))
    sources.set(key, (sources.get(key) ?? new Set<number>()).add(source));
  return sources;
}

/** The nearest member around an issue whose correction changes nothing else. */
export function memberPlaceOf(
  { judge }: Ground,
  sources: Map<string, Set<number>>,
  whole: Issue,
): MemberPlace | undefined {
  const struct = whole.steps.findIndex(({ kind }) => kind === "struct");
  for (let at = struct < 0 ? whole.steps.length - 1 : struct; at >= 0; at--) {
    const step = whole.steps[at]!;
    if (step.kind !== "member") continue;
    const issue = { ...whole, steps: whole.steps.slice(at + 1) };
    const member = memberOf(step);
    const { handle } = step.owner;
    if (!member) {
      const key = `${handle?.key}.${step.key}`;
      const fitsKey = handle?.key !== undefined && /^[^.*#]+$/.test(step.key) && !sources.has(key);
      const isTried = judge.client.options.overrides?.[key]?.type !== undefined;
      const isInFile = judge.isLearned(step.owner.location) && step.owner.typeName !== undefined;
      if (!isValueAsKey(step) && ((fitsKey && !isTried) || isInFile)) return { key, step, issue };
      continue;
    }
    const key = handle?.members.find(({ jsonKey }) => jsonKey === step.key)?.key;
    if (key === undefined) continue;
    if (isFlag(issue) || (sources.get(key)!.size === 1 && !hasParameter(member.type))) return { key, step, issue };
  }
  return undefined;
}

function memberOf({ owner, key }: MemberStep): Member | undefined {
  return owner.members.find((it) => it.key === key);
}

/** `optional` or `nullable` ends it. */
function isFlag({ kind, steps, value }: Issue): boolean {
  return steps.length === 0 && (kind === "missing" || (kind === "misfit" && value === null));
}

function hasParameter(type: TypeRef): boolean {
  return type.kind === "parameter" || partsOf(type).some(hasParameter);
}

/** A learned member changes in its file, and any other through the config. */
export function correctMember(correction: Correction, { key, step }: MemberPlace, issues: readonly Issue[]): void {
  const { file, judge } = correction.ground;
  const { owner } = step;
  const member = memberOf(step);
  const name = owner.name + (wordOf(step.key) || "Value");
  const isInFile = judge.isLearned(owner.location) && file.declarationOf(owner.typeName)?.closing !== undefined;
  if (!member) {
    const type = learnType(
      correction,
      issues.map(({ value }) => value),
      name,
    );
    if (!isInFile) return correction.override(key, { type, optional: true });
    return void correction.edits.push({
      kind: "addMember",
      owner: owner.typeName!,
      lines: [`${propertyName(step.key)}?: ${type};`],
    });
  }

  const set = correction.overrideAt(key);
  const at: Address = { owner: owner.typeName ?? "", member: step.key };
  const written = isInFile && set.type === undefined ? file.typeAt(at) : undefined;
  if (issues.some(isAbsence) && !member.optional) {
    if (written !== undefined) correction.edits.push({ kind: "makeOptional", at });
    else if (set.optional === undefined) correction.override(key, { optional: true });
  }
  let left = issues.filter((it) => !isAbsence(it));
  // A width may come from a tag, a pattern or a library, and only a `csType` wins over all of them.
  const isWidth = ({ kind, value, expected, steps }: Issue): boolean =>
    kind === "misfit" &&
    typeof value === "number" &&
    expected?.kind === "number" &&
    steps.every((it) => /^(?:item|entry)$/.test(it.kind));
  if (left.some(isWidth)) correction.override(key, { csType: "double" });
  left = left.filter((it) => !isWidth(it));
  if (left.length === 0) return;
  if (left.every(isFlag) && written === undefined)
    return set.nullable === undefined ? correction.override(key, { nullable: true }) : undefined;

  const widener = new Widener(correction, written === undefined ? "config" : "file");
  const type = widener.widen(member.type, left, name, written ?? set.type);
  const isHinted = owner.handle!.members.some((it) => it.key === key && it.isHinted);
  if (isHinted && (widener.hasAddedCase || left.some(({ steps }) => steps.some(({ kind }) => kind === "struct")))) {
    correction.edits.length = 0;
    return correction.override(key, { csType: "JToken" });
  }
  if (isHinted && widerScalarOf(correction, withoutNull(member.type), left) === "string")
    correction.override(key, { csType: "string" });
  if (written === undefined) correction.override(key, { type });
  else correction.edits.push({ kind: "setType", at, text: type });
}
