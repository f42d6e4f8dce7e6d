import { partsOf, typesOf } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import type { Draft, Drafts } from "../drafts/drafts";

/** These drafts, and those that they or `types` mention at any depth. A custom type needs no C# for what is inside it. */
export function reachable(
  drafts: Drafts,
  roots: readonly Draft[],
  types: readonly TypeRef[],
  entersCustomTypes: boolean,
): Set<Draft> {
  const found = new Set(roots);
  const visit = (type: TypeRef): void => {
    const id = type.kind === "named" ? type.id : type.kind === "literal" ? type.enumId : undefined;
    if (id !== undefined) found.add(drafts.get(id));
    if (type.kind !== "custom" || entersCustomTypes) partsOf(type).forEach(visit);
  };
  types.forEach(visit);
  for (const { declaration } of found) {
    typesOf(declaration).forEach(visit);
    for (const { constraint } of declaration.typeParameters) if (constraint) visit(constraint);
  }
  return found;
}
