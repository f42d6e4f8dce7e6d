import { ts } from "ts-morph";
import { commonTypeOf, newProperty, objectTypeOf, unionOf } from "../compiler/internals";
import { isPlatformSymbol } from "../compiler/symbols";
import { membersOf, objectFlagsOf, presentMembersOf } from "../compiler/types";

/* A server without event maps sends one event from several places, each with an object of its own making. */

const MAX_DEPTH = 8;

/** The type of a value that is sent. `"hi"` stands for any string, and `Mode.Duel` for any mode. */
export function sentTypeOf(checker: ts.TypeChecker, value: ts.Node): ts.Type {
  const type = checker.getWidenedType(checker.getTypeAtLocation(value));
  return type.isUnion() ? type : checker.getBaseTypeOfLiteralType(type);
}

/** One type that holds them all. `{ id, score }` and `{ id }` give `{ id, score? }`, which C# reads better than a union. */
export function sharedPayload(checker: ts.TypeChecker, types: readonly ts.Type[], depth = 0): ts.Type {
  const distinct = [...new Set(types)];
  const union = distinct.length === 1 ? distinct[0]! : unionOf(checker, distinct);
  const present = [...new Set(distinct.flatMap(presentMembersOf))];
  if (present.length < 2) return union;
  if (present.every((type) => checker.isArrayType(type))) return commonTypeOf(checker, distinct);
  if (depth > MAX_DEPTH || !present.some(isObjectLiteral)) return union;

  const declared = present.filter((type) => !isObjectLiteral(type));
  const strays = present.filter((type) => isObjectLiteral(type) && !declared.some((it) => holds(checker, it, type)));
  const absent = membersOf(union).filter((member) => presentMembersOf(member).length === 0);
  if (strays.length === 0)
    return distinct.find((it) => isMadeOf(it, [...declared, ...absent])) ?? unionOf(checker, [...declared, ...absent]);
  const objects = present.filter((type) => isPlainObject(checker, type));
  const others = present.filter((type) => !objects.includes(type));
  return unionOf(checker, [mergedObject(checker, objects, depth), ...others, ...absent]);
}

function isMadeOf(type: ts.Type, members: readonly ts.Type[]): boolean {
  return membersOf(type).length === members.length && membersOf(type).every((member) => members.includes(member));
}

function isObjectLiteral(type: ts.Type): boolean {
  return (
    ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0 && type.getStringIndexType() === undefined
  );
}

function isPlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isObject = objectFlagsOf(type) !== 0 || type.isIntersection();
  const hasOwnJson = type.getProperty("toJSON") !== undefined || type.getStringIndexType() !== undefined;
  return isObject && !hasOwnJson && !checker.isArrayLikeType(type) && !isPlatformSymbol(type.getSymbol());
}

function holds(checker: ts.TypeChecker, declared: ts.Type, literal: ts.Type): boolean {
  const hasEveryKey = literal.getProperties().every(({ name }) => declared.getProperty(name));
  return hasEveryKey && checker.isTypeAssignableTo(literal, declared);
}

function mergedObject(checker: ts.TypeChecker, objects: readonly ts.Type[], depth: number): ts.Type {
  if (objects.length === 1) return objects[0]!;
  const names = new Set(objects.flatMap((type) => type.getProperties().map(({ name }) => name)));
  const properties = [...names].map((name) => {
    const found = objects.flatMap((type) => type.getProperty(name) ?? []);
    const optional = found.length < objects.length || found.some(({ flags }) => flags & ts.SymbolFlags.Optional);
    const types = found.map((property) => checker.getTypeOfSymbol(property));
    const type = sharedPayload(checker, types, depth + 1);
    return newProperty(checker, { name, type, optional, declaration: found[0]!.declarations?.[0] });
  });
  return objectTypeOf(checker, properties);
}
