import type { UnionDeclaration } from "../model/declarations";
import { typeKey } from "../model/type-refs";
import { perDeclaration } from "./context";
import { assignNames, identifierFrom, pascalCase } from "./identifiers";
import { describeType } from "./types";

export const UNKNOWN_CASE = "Unknown";
export const CASE_PREFIXES = ["Is", "As", "From"];

/** What follows `Is`, `As` and `From` for each case of a union. */
export const caseNamesOf = perDeclaration((declaration: UnionDeclaration, context): string[] => {
  const owner = context.names.of(declaration.id).name;
  const words = declaration.cases.map((type) => identifierFrom(`_${describeType(type, context)}`).slice(1));
  const requests = declaration.cases.map((type, index) => {
    const word = words[index] as string;
    const hasTwin = words.indexOf(word) !== words.lastIndexOf(word);
    const namespace = hasTwin && type.kind === "named" ? context.declaration(type.id).namespace : [];
    return { source: typeKey(type), wanted: namespace.map(pascalCase).join("") + word };
  });
  const isTaken = (name: string): boolean =>
    (name === UNKNOWN_CASE && declaration.objectTags !== undefined) ||
    CASE_PREFIXES.some((prefix) => prefix + name === owner);
  return assignNames(requests, isTaken);
});
