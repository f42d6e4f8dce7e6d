import type { TypeRef } from "../../model/types";
import type { Draft, Drafts } from "../drafts/drafts";
import { reachable } from "./reachable";
import { forEachPart, forEachType } from "./rewrite";

/** Marks the classes that keep unknown keys: those that the tagged types reach, and the subclasses of those. */
export function keepUnknownKeys(drafts: Drafts, emitted: ReadonlySet<Draft>, outerTypes: readonly TypeRef[]): void {
  const tagged = [...emitted].filter((draft) => draft.keepsUnknown);
  if (tagged.length === 0 && drafts.typesKeepingUnknown.length === 0) return;
  const types = [...drafts.typesKeepingUnknown, ...argumentsOfTaggedGenerics(drafts, emitted, outerTypes)];
  let keeping = reachable(drafts, tagged, types, false);
  for (;;) {
    const heirs = [...emitted].filter((draft) => !keeping.has(draft) && keeping.has(baseOf(drafts, draft)!));
    if (heirs.length === 0) break;
    keeping = reachable(drafts, [...keeping, ...heirs], [], false);
  }
  for (const { declaration } of keeping) {
    if (declaration.kind === "object" && !declaration.rest) declaration.keepUnknown = true;
  }
}

function baseOf(drafts: Drafts, { declaration }: Draft): Draft | undefined {
  return declaration.kind === "object" && declaration.base ? drafts.get(declaration.base.id) : undefined;
}

/** A tagged `Save<T>` reaches the `Audio` of each `Save<Audio>`. */
function argumentsOfTaggedGenerics(
  drafts: Drafts,
  emitted: ReadonlySet<Draft>,
  outerTypes: readonly TypeRef[],
): TypeRef[] {
  const found: TypeRef[] = [];
  const visit = (type: TypeRef): void => {
    if (type.kind === "named" && drafts.get(type.id).keepsUnknown) found.push(...type.args);
  };
  for (const { declaration } of emitted) forEachType(declaration, visit);
  for (const type of outerTypes) forEachPart(type, visit);
  return found;
}
