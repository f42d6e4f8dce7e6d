import type { Declaration, Member } from "../../model/declarations";
import { compareText, mapParts } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import type { Draft } from "../drafts/drafts";

/**
 * Sorts drafts into groups that are the same on the wire and in C#, whatever they are called. Types may hold themselves,
 * so all start in one group, which is split until each draft agrees with its group on the groups of its parts.
 */
export function groupsOfEqual(drafts: readonly Draft[]): Draft[][] {
  let groupOf = new Map(drafts.map(({ declaration }) => [declaration.id, 0]));
  for (let count = 1; ;) {
    const groups = new Map<string, Draft[]>();
    for (const draft of drafts) {
      const key = `${groupOf.get(draft.declaration.id)} ${contentOf(draft, groupOf)}`;
      if (!groups.get(key)?.push(draft)) groups.set(key, [draft]);
    }
    if (groups.size <= count) return [...groups.values()];
    count = groups.size;
    groupOf = new Map(
      [...groups.values()].flatMap((group, index) => group.map(({ declaration }) => [declaration.id, index])),
    );
  }
}

function contentOf(draft: Draft, groupOf: ReadonlyMap<string, number>): string {
  const { declaration } = draft;
  const isUnique = declaration.typeParameters.length > 0 || draft.isAbstract;
  return isUnique
    ? declaration.id
    : JSON.stringify([declaration.kind, draft.keepsUnknown, partsOf(declaration, groupOf)]);
}

function partsOf(declaration: Declaration, groupOf: ReadonlyMap<string, number>): unknown {
  const grouped = (type: TypeRef): TypeRef => {
    if (type.kind === "literal") return { ...type, enumId: String(groupOf.get(type.enumId ?? "")) };
    return mapParts(type.kind === "named" ? { ...type, id: String(groupOf.get(type.id)) } : type, grouped);
  };
  const inAnyOrder = (parts: unknown[]): string[] => parts.map((it) => JSON.stringify(it)).sort(compareText);
  const memberPart = (it: Member): unknown => [
    [it.key, it.property, it.rename, it.formerKeys, grouped(it.type)],
    [it.optional, it.default, it.onlyIn, it.requiredByValidator],
  ];
  switch (declaration.kind) {
    case "object":
      return [inAnyOrder(declaration.members.map(memberPart)), declaration.rest && grouped(declaration.rest)];
    case "enum":
      return inAnyOrder(declaration.members.map(({ value, formerValues }) => [value, formerValues]));
    case "union":
      return inAnyOrder(declaration.cases.map(grouped));
    default:
      return declaration.id;
  }
}
