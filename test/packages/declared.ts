import type { Model } from "../../src/model/declarations";
import { substitute } from "../../src/model/type-refs";
import type { TypeRef } from "../../src/model/types";

export const MISFIT = Symbol("does not fit");

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The part of a payload that its type declares, which is what a round trip must keep. It shares no code with the readers. */
export function declaredPart(model: Model) {
  const declarations = new Map(model.declarations.map((declaration) => [declaration.id, declaration]));
  const all = (parts: unknown[]) => (parts.includes(MISFIT) ? MISFIT : parts);
  const entries = (pairs: [string, unknown][]) =>
    pairs.some(([, value]) => value === MISFIT) ? MISFIT : Object.fromEntries(pairs);
  const fullest = (value: unknown, cases: TypeRef[]) =>
    cases
      .map((type) => project(value, type))
      .filter((part) => part !== MISFIT)
      .sort((left, right) => JSON.stringify(right).length - JSON.stringify(left).length)
      .concat(MISFIT)[0];

  function project(value: unknown, type: TypeRef): unknown {
    switch (type.kind) {
      case "json":
        return value;
      case "nullable":
        return value === null ? null : project(value, type.inner);
      case "literal":
        return value === type.value ? value : MISFIT;
      case "list":
        return Array.isArray(value) ? all(value.map((item) => project(item, type.element))) : MISFIT;
      case "tuple":
        return Array.isArray(value) && value.length === type.elements.length
          ? all(value.map((item, index) => project(item, type.elements[index].type)))
          : MISFIT;
      case "map":
        return isObject(value)
          ? entries(Object.keys(value).map((key) => [key, project(value[key], type.value)]))
          : MISFIT;
      case "named":
        return projectNamed(value, type);
      default:
        return typeof value === type.kind ? value : MISFIT;
    }
  }

  function projectNamed(value: unknown, { id, args }: TypeRef & { kind: "named" }): unknown {
    const declaration = declarations.get(id)!;
    const closed = (type: TypeRef) => substitute(type, declaration, args);
    if (declaration.kind === "enum") return declaration.members.some((it) => it.value === value) ? value : MISFIT;
    if (declaration.kind === "union") return fullest(value, declaration.cases.map(closed));
    if (declaration.kind === "taggedUnion")
      return fullest(
        value,
        declaration.cases.map(({ type }) => closed(type)),
      );
    if (declaration.kind !== "object" || !isObject(value)) return MISFIT;
    const { members, rest } = declaration;
    if (members.some(({ key, optional }) => !optional && !(key in value))) return MISFIT;
    return entries(
      Object.keys(value).flatMap((key): [string, unknown][] => {
        const type = members.find((member) => member.key === key)?.type ?? rest;
        return type ? [[key, project(value[key], closed(type))]] : [];
      }),
    );
  }

  return project;
}
