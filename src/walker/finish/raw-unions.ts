import type { UnionDeclaration } from "../../model/declarations";
import { partsOf, substitute, withoutNull } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import type { Draft, Drafts } from "../drafts/drafts";
import { forEachPart, forEachType } from "./rewrite";

type Container = "object" | "array";

/**
 * In `Pass | object` raw JSON fits whatever `Pass` does, so one new key would move a value out of `Pass`. Such a union
 * is marked to prefer its typed cases, and those keep the keys that they do not know.
 */
export function preferTypedCases(drafts: Drafts, emitted: ReadonlySet<Draft>, outerTypes: readonly TypeRef[]): void {
  const judge = (draft: Draft, cases: readonly TypeRef[]): void => {
    if (!hasRawRival(drafts, cases)) return;
    (draft.declaration as UnionDeclaration).prefersTyped = true;
    draft.keepsUnknown = true;
  };
  // `T | Failure` has a raw case only where `T` is one.
  const judgeUse = (type: TypeRef): void => {
    if (type.kind === "named" && type.args.length > 0 && drafts.lookup(type.id)?.kind === "union") {
      judge(drafts.get(type.id), casesOf(drafts, type));
    }
  };
  for (const draft of emitted) {
    if (draft.declaration.kind === "union") judge(draft, draft.declaration.cases);
    forEachType(draft.declaration, judgeUse);
  }
  for (const type of outerTypes) forEachPart(type, judgeUse);
}

function casesOf(drafts: Drafts, { id, args }: NamedRef): TypeRef[] {
  const union = drafts.lookup(id) as UnionDeclaration;
  return union.cases.map((type) => withoutNull(substitute(type, union, args)));
}

function hasRawRival(drafts: Drafts, cases: readonly TypeRef[]): boolean {
  const compete = (open: TypeRef, other: TypeRef): boolean => {
    const container = containerOf(drafts, other);
    return open !== other && (open.kind === "json" || (!!container && container === containerOf(drafts, open)));
  };
  return cases.some((open) => isOpen(drafts, open) && cases.some((other) => compete(open, other)));
}

/** Whether it, or each of its items, takes keys of any name. */
function isOpen(drafts: Drafts, type: TypeRef): boolean {
  const seen = new Set<string>();
  const pending = [type];
  for (const each of pending) {
    if (each.kind === "json" || each.kind === "map") return true;
    if (each.kind !== "named") {
      if (each.kind !== "custom") pending.push(...partsOf(each));
      continue;
    }
    const declaration = drafts.lookup(each.id);
    if (declaration?.kind === "object" && declaration.rest) return true;
    if (declaration?.kind === "union" && !seen.has(each.id)) pending.push(...casesOf(drafts, each));
    seen.add(each.id);
  }
  return false;
}

function containerOf(drafts: Drafts, type: TypeRef): Container | undefined {
  if (type.kind === "custom") return containerOf(drafts, type.wire);
  if (type.kind === "named") return drafts.lookup(type.id)?.kind === "enum" ? undefined : "object";
  if (type.kind === "map" || type.kind === "parameter") return "object";
  return ["list", "set", "tuple", "typedArray"].includes(type.kind) ? "array" : undefined;
}
