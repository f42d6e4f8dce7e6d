import type { Member } from "../../model/declarations";
import { compareText } from "../../model/type-refs";
import type { Literal } from "../../model/types";
import type { Drafts } from "../drafts/drafts";

export interface TagCandidate {
  key: string;
  /** For each case, the values that it may have. */
  tags: Literal[][];
}

const USUAL_KEYS = ["__typename", "tag", "kind", "type"];

/** The key that tells the most cases apart, then the one with the fewest values per case, then the most usual. */
export function bestTag(candidates: readonly TagCandidate[]): TagCandidate | undefined {
  const distinct = ({ tags }: TagCandidate): number => new Set(tags.map((values) => JSON.stringify(values))).size;
  const overlap = ({ tags }: TagCandidate): number => tags.flat().length - new Set(tags.flat()).size;
  return [...candidates].sort(
    (left, right) =>
      overlap(left) - overlap(right) ||
      distinct(right) - distinct(left) ||
      USUAL_KEYS.indexOf(right.key) - USUAL_KEYS.indexOf(left.key) ||
      left.tags.flat().length - right.tags.flat().length ||
      compareText(left.key, right.key),
  )[0];
}

/**
 * The key that every one of these objects has as a literal, with some value that not all of them share.
 * It is required, unless `mayBeOptional`.
 */
export function commonTag(
  drafts: Drafts,
  objects: readonly (readonly Member[])[],
  mayBeOptional: boolean,
): TagCandidate | undefined {
  const candidates = (objects[0] ?? []).flatMap(({ key }) => {
    const tags: Literal[][] = [];
    for (const members of objects) {
      const member = members.find((it) => it.key === key);
      const values = member && (mayBeOptional || !member.optional) && tagsOf(drafts, member);
      if (!values) return [];
      tags.push(values);
    }
    const tellsApart =
      objects.length === 1 ||
      tags.some((values) => tags.some((others) => values.every((value) => !others.includes(value))));
    return tellsApart ? [{ key, tags }] : [];
  });
  return bestTag(candidates);
}

function tagsOf(drafts: Drafts, member: Member): Literal[] | undefined {
  if (member.type.kind === "literal") return [member.type.value];
  const declaration = member.type.kind === "named" ? drafts.lookup(member.type.id) : undefined;
  const allowed = drafts.facts.get(member)?.literals;
  if (declaration?.kind !== "enum" || !allowed) return undefined;
  return [...new Set(declaration.members.map(({ value }) => value).filter((value) => allowed.includes(value)))];
}
