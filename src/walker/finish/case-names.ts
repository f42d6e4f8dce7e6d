import type { Member, ObjectDeclaration } from "../../model/declarations";
import { withoutNull } from "../../model/type-refs";
import type { Literal, NamedRef, TypeRef } from "../../model/types";
import type { Draft, Drafts, ObjectDraft } from "../drafts/drafts";
import { nameWord } from "../source/names";
import type { TagCandidate } from "./tags";

const KEYS_IN_NAME = 3;

/** Names a union's inline cases after their tags, else their keys, so that no name depends on a case's place. */
export function nameCases(
  drafts: Drafts,
  union: Draft,
  cases: readonly TypeRef[],
  tag: TagCandidate | undefined,
): void {
  const bySuffix = new Map<string, ObjectDraft[]>();
  cases.forEach((type, index) => {
    const draft = type.kind === "named" ? drafts.objectAt(type.id) : undefined;
    if (!draft?.naming?.isCase || draft.naming.owner !== union) return;
    const { declaration } = draft;
    const suffix =
      (tag
        ? tagWord(drafts, declaration, tag.key, tag.tags[index]![0]!)
        : keyWords(drafts, declaration, declaration.members)) || "Case";
    draft.naming.suffix = suffix;
    bySuffix.set(suffix, [...(bySuffix.get(suffix) ?? []), draft]);
  });
  // Twins both get a longer name. Were one to keep it, a new case could take over the name of an old one unnoticed.
  for (const twins of bySuffix.values()) {
    if (twins.length === 1) continue;
    const mark = ({ key, optional, type }: Member): string =>
      JSON.stringify([key, optional, type.kind === "literal" && type.value]);
    const counts = new Map<string, number>();
    for (const member of twins.flatMap(({ declaration }) => declaration.members))
      counts.set(mark(member), (counts.get(mark(member)) ?? 0) + 1);
    const wordsFor = (isUsed: (member: Member) => boolean): string[] =>
      twins.map(({ declaration }) =>
        keyWords(
          drafts,
          declaration,
          declaration.members.filter((member) => isUsed(member) && counts.get(mark(member))! < twins.length),
        ),
      );
    // A second tag is enough, and does not change when a case gains a member.
    const tagWords = wordsFor(({ type }) => type.kind === "literal");
    const words = !tagWords.includes("") && new Set(tagWords).size === twins.length ? tagWords : wordsFor(() => true);
    twins.forEach(({ naming }, index) => (naming!.suffix += words[index]));
  }
}

function keyWords(drafts: Drafts, declaration: ObjectDeclaration, members: readonly Member[]): string {
  // The cases of `{ data: T; error: null } | { data: null; error: E }` are named after what they hold.
  const required = members.filter(({ optional, type }) => !optional && withoutNull(type).kind !== "never");
  return (required.length > 0 ? required : members)
    .slice(0, KEYS_IN_NAME)
    .map(({ key, type }) => (type.kind === "literal" ? tagWord(drafts, declaration, key, type.value) : nameWord(key)))
    .join("");
}

export function tagWord(drafts: Drafts, { members }: ObjectDeclaration, key: string, value: Literal): string {
  const { type } = members.find((member) => member.key === key)!;
  const declaration = drafts.lookup(type.kind === "literal" ? (type.enumId ?? "") : (type as NamedRef).id);
  const name =
    declaration?.kind === "enum" ? declaration.members.find((member) => member.value === value)?.name : undefined;
  if (name !== undefined || typeof value === "string") return nameWord(name ?? String(value));
  return typeof value === "boolean"
    ? `${value ? "" : "Not"}${nameWord(key)}`
    : nameWord(`${key} ${value}`.replace("-", " minus "));
}
