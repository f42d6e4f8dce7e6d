import { compareText, mapParts, typeKey } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { UNITY_ENGINE_NAMES } from "../../model/unity-names";
import { byPlace, type Draft, type Drafts } from "../drafts/drafts";
import { qualifiedName } from "../source/names";
import { groupsOfEqual } from "./equal-shapes";

/** Words that say nothing by themselves, and names that `using System;` would make ambiguous. */
const POOR_NAMES = new Set(
  `Action Array Attribute Body Buffer Case Data Date Delegate Enum Exception Headers Index Item Key List Math Option Params
  Path Payload Query Range Reply Result Task Type Uri Value Version`.split(/\s+/),
);

/** `shareShapes`: gives the change that makes each nameless type the one that stands for all of its shape. */
export function shareShapes(drafts: Drafts, needed: readonly Draft[]): (type: TypeRef) => TypeRef {
  const survivors = new Map<string, Draft>();
  const taken = new Set(needed.map((draft) => wishOf(draft).toLowerCase()));
  const shared: Draft[][] = [];
  for (const group of groupsOfEqual(needed)) {
    if (group.length === 1) continue;
    const [first] = group.sort(byClaim) as [Draft];
    for (const draft of group.filter(({ naming }) => naming)) {
      // Two rows with the same columns are still two types.
      const survivor = isNameless(draft) ? first : group.find((it) => wishOf(it) === wishOf(draft))!;
      survivors.set(draft.declaration.id, survivor);
    }
    if (isNameless(first)) shared.push(group);
  }
  giveShortNames(shared, taken);
  for (const { naming, declaration } of drafts.all()) {
    if (naming && "declaration" in naming.owner)
      naming.owner = survivors.get(naming.owner.declaration.id) ?? naming.owner;
    // Prisma keeps its enums in a namespace of this name.
    if (declaration.namespace[0] === "$Enums") declaration.namespace = [];
  }

  const finalId = (id: string): string => survivors.get(id)?.declaration.id ?? id;
  const change = (type: TypeRef): TypeRef => {
    if (type.kind === "literal" && type.enumId !== undefined) return { ...type, enumId: finalId(type.enumId) };
    return mapParts(type.kind === "named" ? { ...type, id: finalId(type.id) } : type, change);
  };
  for (const { declaration } of needed) {
    if (declaration.kind !== "union") continue;
    declaration.cases = [...new Map(declaration.cases.map(change).map((it) => [typeKey(it), it])).values()];
  }
  return change;
}

function isNameless({ naming }: Draft): boolean {
  return naming !== undefined && !naming.isProperName;
}

/** The first stands for the group: a named type, else the one nearest to a named type. No order of the source counts. */
function byClaim(left: Draft, right: Draft): number {
  return (
    Number(isNameless(left)) - Number(isNameless(right)) ||
    depthOf(left) - depthOf(right) ||
    wishOf(left).length - wishOf(right).length ||
    compareText(wishOf(left), wishOf(right)) ||
    byPlace(left, right)
  );
}

function depthOf({ naming }: Draft): number {
  return naming ? 1 + ("declaration" in naming.owner ? depthOf(naming.owner) : 0) : 0;
}

function wishOf({ naming, declaration }: Draft): string {
  if (!naming) return qualifiedName(declaration);
  return ("declaration" in naming.owner ? wishOf(naming.owner) : qualifiedName(naming.owner)) + naming.suffix;
}

/** The one shape of `Player.stats` and `Enemy.stats` is `Stats`, unless something else wants that name. */
function giveShortNames(groups: readonly Draft[][], taken: ReadonlySet<string>): void {
  const words = groups.map(commonWordOf);
  groups.forEach((group, index) => {
    const word = words[index];
    const isFree = word && !taken.has(word.toLowerCase()) && words.indexOf(word) === words.lastIndexOf(word);
    if (!isFree || POOR_NAMES.has(word) || UNITY_ENGINE_NAMES.has(word)) return;
    group[0]!.naming = { owner: { name: word, namespace: [] }, suffix: "" };
  });
}

function commonWordOf(group: readonly Draft[]): string | undefined {
  const [word, other] = new Set(group.map(({ naming }) => (naming!.isCase ? "" : naming!.suffix)));
  const hasSeveralOwners = new Set(group.map(wishOf)).size > 1;
  return other === undefined && hasSeveralOwners && /^\p{L}/u.test(word!) ? word : undefined;
}
