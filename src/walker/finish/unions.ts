import type {
  Declaration,
  Member,
  ObjectDeclaration,
  TaggedUnionDeclaration,
  UnionDeclaration,
} from "../../model/declarations";
import { compareText, discriminationOf, partsOf, substitute, typeKey, withoutNull } from "../../model/type-refs";
import type { Literal, NamedRef, TypeRef } from "../../model/types";
import { refTo, type Draft, type Drafts } from "../drafts/drafts";
import { nameCases, tagWord } from "./case-names";
import { commonTag, type TagCandidate } from "./tags";

/** Which case wins when several read a value without loss: the narrower before the wider. */
const PRIORITY = [
  "enum",
  "boolean",
  "number",
  "date",
  "uuid",
  "string",
  "bigint",
  "bytes",
  "tuple",
  "set",
  "list",
  "typedArray",
  "object",
  "custom",
  "map",
  "parameter",
  "json",
];

/** Makes each union whose cases share a tag a tagged one, and names the inline cases of all. */
export function settleUnions(drafts: Drafts): void {
  const unions = drafts.all().filter((draft): draft is Draft<UnionDeclaration> => draft.declaration.kind === "union");
  const flat = new Map(unions.map((draft) => [draft, flatten(drafts, draft.declaration, () => true)]));
  const tags = new Map(unions.map((draft) => [draft.declaration.id, tagOf(drafts, flat.get(draft)!)]));
  const wrapped = new Map(
    unions.map((draft) => [draft, flatten(drafts, draft.declaration, ({ id }) => !tags.get(id))]),
  );
  for (const draft of unions) {
    const tag = tags.get(draft.declaration.id);
    const cases = (tag ? flat : wrapped).get(draft)!;
    const objects = flat.get(draft)!.filter((type) => kindOf(drafts, type) === "object");
    const takesOtherObjects = flat
      .get(draft)!
      .some((type) => ["map", "custom", "json", "parameter"].includes(kindOf(drafts, type)));
    const objectTag = tag ?? (takesOtherObjects ? undefined : (tagOf(drafts, objects) ?? tagOf(drafts, objects, true)));
    nameCases(drafts, draft, tag ? cases : objects, objectTag);
    if (tag) (draft as Draft).declaration = taggedUnion(draft.declaration, cases as NamedRef[], tag);
    else {
      draft.declaration.cases = cases;
      if (objectTag) draft.declaration.objectTags = { tagKey: objectTag.key, tags: sortedTags(objectTag.tags.flat()) };
    }
  }
}

/** The cases, with those of the unions inside it that `opens` lets through. */
function flatten(drafts: Drafts, union: UnionDeclaration, opens: (inner: UnionDeclaration) => boolean): TypeRef[] {
  const cases = new Map<string, TypeRef>();
  const pending = [...union.cases];
  const opened = new Set([union.id]);
  for (const type of pending) {
    const inner = type.kind === "named" ? drafts.lookup(type.id) : undefined;
    if (inner?.kind === "union" && opens(inner)) {
      const key = (type as NamedRef).args.length === 0 ? inner.id : typeKey(type);
      if (opened.has(key)) continue;
      opened.add(key);
      pending.push(...inner.cases.map((it) => withoutNull(substitute(it, inner, (type as NamedRef).args))));
    } else cases.set(typeKey(type), type);
  }
  return [...cases.values()];
}

function membersOf(drafts: Drafts, type: TypeRef): Member[] | undefined {
  const declaration = type.kind === "named" ? drafts.lookup(type.id) : undefined;
  return declaration?.kind === "object" && !declaration.hierarchy ? declaration.members : undefined;
}

function tagOf(drafts: Drafts, cases: readonly TypeRef[], mayBeOptional = false): TagCandidate | undefined {
  const objects = cases.map((type) => membersOf(drafts, type));
  return cases.length < 2 || objects.includes(undefined)
    ? undefined
    : commonTag(drafts, objects as Member[][], mayBeOptional);
}

function taggedUnion(union: UnionDeclaration, cases: readonly NamedRef[], tag: TagCandidate): TaggedUnionDeclaration {
  return {
    ...union,
    kind: "taggedUnion",
    tagKey: tag.key,
    cases: cases.map((type, index) => ({ type, tags: tag.tags[index]! })),
  };
}

function sortedTags(tags: readonly Literal[]): Literal[] {
  return [...new Set(tags)].sort((left, right) => compareText(JSON.stringify(left), JSON.stringify(right)));
}

function kindOf(drafts: Drafts, type: TypeRef): string {
  return type.kind !== "named" ? type.kind : drafts.lookup(type.id)!.kind === "enum" ? "enum" : "object";
}

/**
 * A class can implement `Result<T>` only if it has just that `T`, and `Reward` only if it has no parameters at all.
 * Any other case gets a subclass that does.
 */
export function adaptGenericCases(drafts: Drafts): void {
  for (const union of drafts.all()) {
    if (union.declaration.kind !== "taggedUnion") continue;
    const own = refTo(union).args.map(typeKey).join();
    for (const entry of union.declaration.cases) {
      if (entry.type.args.map(typeKey).join() === own) continue;
      const parent = drafts.objectAt(entry.type.id)!;
      const { args } = entry.type;
      const { members, rest, docs, location } = parent.declaration;
      const declaration: ObjectDeclaration = {
        ...{ kind: "object", id: drafts.nextId(), name: "", namespace: [], inline: true, location, constants: [] },
        ...(docs !== undefined && { docs }),
        typeParameters: union.declaration.typeParameters.map(({ name }) => ({ name })),
        base: entry.type,
        members: members.map((member) =>
          drafts.copyMember(member, { type: substitute(member.type, parent.declaration, args) }),
        ),
        ...(rest && { rest: substitute(rest, parent.declaration, args) }),
      };
      const suffix = parent.naming
        ? tagWord(drafts, parent.declaration, union.declaration.tagKey, entry.tags[0]!)
        : parent.declaration.name;
      entry.type = refTo(drafts.add(declaration, { owner: union, suffix }));
    }
  }
}

/** Called once ids are final: the checker's own order of cases depends on what it saw first. */
export function sortCases(declaration: Declaration, lookup: (id: string) => Declaration | undefined): void {
  const declarationOf = (type: TypeRef): Declaration | undefined =>
    type.kind === "named" ? lookup(type.id) : undefined;
  const rank = (type: TypeRef): number =>
    PRIORITY.indexOf(type.kind !== "named" ? type.kind : declarationOf(type)?.kind === "enum" ? "enum" : "object");
  // A case with defaults also fits the JSON of a smaller one, and would add members to it.
  const mayInvent = (type: TypeRef): number => {
    const inner = declarationOf(type);
    const members = inner?.kind === "object" ? inner.members : [];
    const defaulted = members.filter((member) => member.default && member.type.kind !== "literal");
    return defaulted.length === 0 ? 0 : members.filter((member) => member.default || !member.optional).length;
  };
  const compare = (left: TypeRef, right: TypeRef): number => {
    const [firstPart, secondPart] = [partsOf(left)[0], partsOf(right)[0]];
    const byPart =
      left.kind !== "named" && firstPart && secondPart ? compare(withoutNull(firstPart), withoutNull(secondPart)) : 0;
    return (
      rank(left) - rank(right) ||
      byPart ||
      mayInvent(left) - mayInvent(right) ||
      compareText(typeKey(left), typeKey(right))
    );
  };
  if (declaration.kind === "union") declaration.cases.sort(compare);
  discriminationOf(declaration)?.cases.sort((left, right) => compare(left.type, right.type));
}
