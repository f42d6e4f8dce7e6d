// What `@csFormerly` means for enums and tags. The C# readers and the TypeScript decoders must agree on it.
import type { Declaration, Discrimination, EnumDeclaration, Member } from "./declarations";
import type { Literal, NamedRef, TypeRef } from "./types";

type DeclarationOf = (id: string) => Declaration;

/** Each former value with the present one. A value that a member has today is never a former one. */
export function renamedValues({ members }: EnumDeclaration): Map<string | number, string | number> {
  const present = new Set(members.map(({ value }) => value));
  const renamed = new Map<string | number, string | number>();
  for (const { value, formerValues = [] } of members) {
    for (const former of formerValues) {
      if (!present.has(former) && !renamed.has(former)) renamed.set(former, value);
    }
  }
  return renamed;
}

/** What was sent before for one value of a type, where that value is a member of an enum. */
export function formerValuesOf(type: TypeRef, value: Literal, declarationOf: DeclarationOf): Literal[] {
  const id = type.kind === "literal" ? type.enumId : type.kind === "named" ? type.id : undefined;
  const declaration = id === undefined ? undefined : declarationOf(id);
  if (declaration?.kind !== "enum" || !declaration.members.some(({ formerValues }) => formerValues)) return [];
  return [...renamedValues(declaration)].filter(([, present]) => present === value).map(([former]) => former);
}

/** The cases, each with its former tags after its present ones. */
export function withFormerTags(
  { tagKey, cases }: Discrimination,
  declarationOf: DeclarationOf,
): Discrimination["cases"] {
  const present = new Set(cases.flatMap(({ tags }) => tags));
  return cases.map(({ type, tags }) => {
    const member = memberOf(type, tagKey, declarationOf);
    const former = member ? tags.flatMap((tag) => formerValuesOf(member.type, tag, declarationOf)) : [];
    return { type, tags: [...tags, ...former.filter((tag) => !present.has(tag))] };
  });
}

/** The keys that the tag had before, in any case. */
export function formerTagKeys({ tagKey, cases }: Discrimination, declarationOf: DeclarationOf): string[] {
  return [...new Set(cases.flatMap(({ type }) => memberOf(type, tagKey, declarationOf)?.formerKeys ?? []))];
}

function memberOf({ id }: NamedRef, key: string, declarationOf: DeclarationOf): Member | undefined {
  const declaration = declarationOf(id);
  return declaration.kind === "object" ? declaration.members.find((member) => member.key === key) : undefined;
}
