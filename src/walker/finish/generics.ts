import type { Declaration } from "../../model/declarations";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { mapParts, partsOf, typesOf } from "../../model/type-refs";
import type { NamedRef, TypeRef } from "../../model/types";
import type { Draft, Drafts } from "../drafts/drafts";
import type { FixedName } from "../source/names";
import { inheritsFrom } from "./inheritance";
import { forEachPart, forEachType } from "./rewrite";

/**
 * An inline type starts with every type parameter of its owner. This takes away those that it never uses,
 * and returns the change that references to it need.
 */
export function dropUnusedParameters(drafts: Drafts): ((type: TypeRef) => TypeRef) | undefined {
  const inline = drafts.all().filter(({ naming, declaration }) => naming && declaration.typeParameters.length > 0);
  if (inline.length === 0) return undefined;
  const used = new Map(inline.map(({ declaration }) => [declaration.id, new Set<string>()]));
  const isKept = (ref: NamedRef, index: number): boolean =>
    used.get(ref.id)?.has(drafts.lookup(ref.id)!.typeParameters[index]!.name) ?? true;
  const collect = (type: TypeRef, names: Set<string>): void => {
    if (type.kind === "parameter") names.add(type.name);
    partsOf(type).forEach((part, index) => (type.kind !== "named" || isKept(type, index)) && collect(part, names));
  };
  const total = (): number => [...used.values()].reduce((sum, names) => sum + names.size, 0);
  for (let before = -1; before !== total();) {
    before = total();
    for (const { declaration, naming } of inline.toReversed()) {
      const names = used.get(declaration.id)!;
      for (const type of typesOf(declaration)) collect(type, names);
      // A case implements its union's interface, and so needs all of its parameters.
      const union = naming!.isCase && "declaration" in naming!.owner ? naming!.owner.declaration : undefined;
      if (union?.kind !== "taggedUnion") continue;
      for (const { name } of union.typeParameters) if (used.get(union.id)?.has(name) ?? true) names.add(name);
    }
  }
  const kept = new Map(
    inline.map(({ declaration: { id, typeParameters } }) => [
      id,
      typeParameters.map(({ name }) => used.get(id)!.has(name)),
    ]),
  );
  for (const { declaration } of inline)
    declaration.typeParameters = declaration.typeParameters.filter(({ name }) => used.get(declaration.id)!.has(name));
  const change = (type: TypeRef): TypeRef => {
    const flags = type.kind === "named" ? kept.get(type.id) : undefined;
    return mapParts(
      flags ? { ...(type as NamedRef), args: (type as NamedRef).args.filter((_, index) => flags[index]) } : type,
      change,
    );
  };
  return change;
}

/** TypeScript's constraints are about shape and C#'s about inheritance, so one stays only if every use meets it both ways. */
export function dropUnmetConstraints(drafts: Drafts, otherTypes: readonly TypeRef[]): void {
  const constrained = drafts
    .all()
    .flatMap(({ declaration }) => declaration.typeParameters)
    .filter(({ constraint }) => constraint);
  if (constrained.length === 0) return;
  for (const parameter of constrained) {
    const draft = drafts.objectAt(parameter.constraint!.id);
    if (!draft || draft.naming) delete parameter.constraint;
  }
  for (let changed = true; changed;) {
    changed = false;
    const check = (type: TypeRef, user?: Declaration): void => {
      if (type.kind !== "named") return;
      drafts.lookup(type.id)!.typeParameters.forEach((parameter, index) => {
        const arg = type.args[index]!;
        const actual =
          arg.kind === "parameter" ? user?.typeParameters.find(({ name }) => name === arg.name)?.constraint : arg;
        if (
          !parameter.constraint ||
          (actual?.kind === "named" && inheritsFrom(drafts, actual.id, parameter.constraint.id))
        )
          return;
        delete parameter.constraint;
        changed = true;
      });
    };
    for (const { declaration } of drafts.all()) {
      // The cases of a generic union name its interface, and are named by it.
      if (declaration.kind === "taggedUnion")
        for (const parameter of declaration.typeParameters) delete parameter.constraint;
      forEachType(declaration, (type) => check(type, declaration));
    }
    for (const type of otherTypes) forEachPart(type, check);
  }
}

/** `Nest<T> { inner: Nest<T[]> }` is legal C#, but an ahead-of-time compiler cannot finish it. */
export function endlessGenerics(needed: readonly Draft[]): Diagnostic[] {
  const generics = new Map(
    needed
      .map(({ declaration }) => [declaration.id, declaration] as const)
      .filter(([, it]) => it.typeParameters.length > 0),
  );
  const flows = new Map<string, Set<string>>();
  const growths: { from: string; to: string; declaration: Declaration }[] = [];
  for (const declaration of generics.values()) {
    forEachType(declaration, (type) => {
      if (type.kind !== "named") return;
      type.args.forEach((arg, index) =>
        forEachPart(arg, (part) => {
          if (part.kind !== "parameter") return;
          const [from, to] = [
            `${declaration.id} ${part.name}`,
            `${type.id} ${generics.get(type.id)!.typeParameters[index]!.name}`,
          ];
          flows.set(from, (flows.get(from) ?? new Set<string>()).add(to));
          if (arg !== part) growths.push({ from, to, declaration });
        }),
      );
    });
  }
  const leadsBack = ({ from, to }: (typeof growths)[number]): boolean => {
    const reached = new Set([to]);
    for (const step of reached) for (const next of flows.get(step) ?? []) reached.add(next);
    return reached.has(from);
  };
  const ownerOf = (draft: Draft): Draft =>
    draft.naming && "declaration" in draft.naming.owner ? ownerOf(draft.naming.owner) : draft;
  return growths.filter(leadsBack).map(({ declaration }) => {
    const { naming, declaration: owner } = ownerOf(needed.find((draft) => draft.declaration === declaration)!);
    return diagnose(
      "endlessGeneric",
      { name: (naming?.owner as FixedName | undefined)?.name ?? owner.name },
      declaration.location,
    );
  });
}
