import type { Member, ObjectDeclaration } from "../../model/declarations";
import { substitute, typeKey } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import { isObjectDraft, type Drafts, type ObjectDraft } from "../drafts/drafts";
import { bestTag } from "./tags";

/** Gives each class the nearest parent that C# can inherit from, and each abstract class with tagged subclasses its cases. */
export function settleInheritance(drafts: Drafts): void {
  const objects = drafts.all().filter(isObjectDraft);
  const hierarchies = objects.filter((draft) => draft.descendants?.length);
  // The outermost class picks the tag, so that the classes below it agree.
  hierarchies.sort((left, right) => ancestorsOf(drafts, left).length - ancestorsOf(drafts, right).length);
  for (const draft of hierarchies) settleHierarchy(drafts, draft);
  for (const draft of objects) {
    if (draft.parents.length === 0) continue;
    const base = ancestorsOf(drafts, draft).find((ancestor) => canInherit(drafts, draft.declaration, ancestor));
    if (base) draft.declaration.base = base;
  }
  for (const { declaration } of hierarchies) {
    if (!declaration.hierarchy) continue;
    declaration.hierarchy.cases = declaration.hierarchy.cases.filter(({ type }) =>
      inheritsFrom(drafts, type.id, declaration.id),
    );
  }
}

export function inheritsFrom(drafts: Drafts, id: string, ancestorId: string): boolean {
  for (let step: string | undefined = id; step !== undefined; step = drafts.objectAt(step)?.declaration.base?.id) {
    if (step === ancestorId) return true;
  }
  return false;
}

/** Nearest first, in terms of the draft's own type parameters. */
function ancestorsOf(drafts: Drafts, draft: ObjectDraft): NamedRef[] {
  const found = new Map(draft.parents.map((parent) => [parent.id, parent]));
  for (const { id, args } of found.values()) {
    const { declaration, parents } = drafts.get(id);
    for (const parent of parents)
      if (!found.has(parent.id)) found.set(parent.id, substitute(parent, declaration, args) as NamedRef);
  }
  found.delete(draft.declaration.id);
  return [...found.values()];
}

function canInherit(drafts: Drafts, child: ObjectDeclaration, ref: NamedRef): boolean {
  const { declaration: parent } = drafts.objectAt(ref.id)!;
  // Below an abstract class with cases there is room only for those cases, and for the abstract classes between.
  const abstracts = [
    parent,
    ...ancestorsOf(drafts, drafts.objectAt(ref.id)!).map(({ id }) => drafts.objectAt(id)!.declaration),
  ];
  const isCaseOf = ({ hierarchy }: ObjectDeclaration): boolean =>
    !hierarchy || hierarchy.cases.some(({ type }) => type.id === child.id);
  if (child.hierarchy ? !parent.hierarchy && abstracts.some((it) => it.hierarchy) : !abstracts.every(isCaseOf))
    return false;
  if (parent.rest && (!child.rest || typeKey(child.rest) !== typeKey(substitute(parent.rest, parent, ref.args))))
    return false;
  const members = new Map(child.members.map((member) => [member.key, member]));
  return parent.members.every((member) =>
    agrees(drafts, members.get(member.key), { ...member, type: substitute(member.type, parent, ref.args) }),
  );
}

function agrees(drafts: Drafts, member: Member | undefined, above: Member): boolean {
  if (!member || member.optional !== above.optional || member.rename !== above.rename) return false;
  return (
    typeKey(member.type) === typeKey(above.type) ||
    (member.type.kind === "literal" && holdsLiteral(drafts, above.type, member.type.value))
  );
}

function holdsLiteral(drafts: Drafts, type: TypeRef, value: unknown): boolean {
  const declaration = type.kind === "named" ? drafts.lookup(type.id) : undefined;
  if (declaration?.kind === "enum") return declaration.members.some((member) => member.value === value);
  return type.kind === "literal" ? typeof type.value === typeof value : type.kind === typeof value;
}

function settleHierarchy(drafts: Drafts, draft: ObjectDraft): void {
  const { declaration } = draft;
  const outerKey = ancestorsOf(drafts, draft)
    .map(({ id }) => drafts.objectAt(id)!.declaration.hierarchy?.tagKey)
    .find(Boolean);
  const descendants = draft.descendants!.map((type) => ({
    type,
    members: drafts.objectAt(type.id)!.declaration.members,
  }));
  const fixing = (key: string): typeof descendants =>
    descendants.filter(({ members }) => members.some((it) => it.key === key && it.type.kind === "literal"));
  const isOpen = (key: string): boolean => {
    const own = declaration.members.find((member) => member.key === key);
    // A key that the class does not declare is its tag only if all subclasses have it.
    return own
      ? !own.optional && (own.type.kind !== "literal" || key === outerKey)
      : descendants.length > 1 && fixing(key).length === descendants.length;
  };
  const keys = [...new Set(descendants.flatMap(({ members }) => members.map(({ key }) => key)))].filter(
    (key) => isOpen(key) && fixing(key).length > 0,
  );
  const tagOf = (members: Member[], key: string): Extract<TypeRef, { kind: "literal" }> =>
    members.find((it) => it.key === key)!.type as never;
  const candidates = keys.map((key) => ({ key, tags: fixing(key).map(({ members }) => [tagOf(members, key).value]) }));
  const tag =
    candidates.find(({ key }) => key === outerKey) ??
    bestTag(
      candidates.filter(
        ({ key, tags }) => declaration.members.some((it) => it.key === key) || new Set(tags.flat()).size > 1,
      ),
    );
  if (!tag) return;

  const cases = fixing(tag.key);
  const first = tagOf(cases[0]!.members, tag.key);
  const own = declaration.members.find(({ key }) => key === tag.key);
  if (!own || !holdsLiteral(drafts, own.type, first.value)) {
    const plain: TypeRef =
      typeof first.value === "number"
        ? { kind: "number", format: "float64" }
        : { kind: typeof first.value as "string" | "boolean" };
    const type: TypeRef = first.enumId === undefined ? plain : { kind: "named", id: first.enumId, args: [] };
    const member = { ...(own ?? { key: tag.key, location: declaration.location }), type, optional: false };
    declaration.members = own
      ? declaration.members.map((it) => (it === own ? member : it))
      : [member, ...declaration.members];
  }
  // A member that a subclass narrows, such as a payload, belongs to each subclass alone.
  declaration.members = declaration.members.filter(
    (member) =>
      member.key === tag.key ||
      cases.every(({ members }) =>
        agrees(
          drafts,
          members.find(({ key }) => key === member.key),
          member,
        ),
      ),
  );
  declaration.hierarchy = {
    tagKey: tag.key,
    cases: cases.map(({ type, members }) => ({ type, tags: [tagOf(members, tag.key).value] })),
  };
}
