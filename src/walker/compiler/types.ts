import { ts } from "ts-morph";
import { BRAND_PROPERTY, type Hint } from "./brands";
import { intrinsicNameOf, withDefaultArguments, writtenUnionOf } from "./internals";
import { isPlatformSymbol } from "./symbols";

/* Questions about the checker's types that need no state. */

const { TypeFlags, ObjectFlags } = ts;

export const ABSENT = TypeFlags.Undefined | TypeFlags.Void;
const NULLISH = ABSENT | TypeFlags.Null;
const PRIMITIVE =
  TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike | TypeFlags.ESSymbolLike;

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : type.flags & TypeFlags.Never ? [] : [type];
}

/** The members of a union besides null and undefined. */
export function presentMembersOf(type: ts.Type): ts.Type[] {
  return membersOf(type).filter((member) => !(member.flags & NULLISH));
}

/** The same, but with the named unions inside it kept whole. */
export function writtenMembersOf(type: ts.Type): ts.Type[] {
  const written = writtenUnionOf(type);
  return presentMembersOf(written?.isUnion() ? written : type);
}

export function sameMembers(left: ts.Type, right: ts.Type): boolean {
  if (left === right) return true;
  const [lefts, rights] = [presentMembersOf(left), presentMembersOf(right)];
  return lefts.length === rights.length && lefts.every((member, index) => member === rights[index]);
}

export function objectFlagsOf(type: ts.Type): ts.ObjectFlags {
  return type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
}

/** What the checker gives for something that it could not work out. It behaves as `any`. */
export function isErrorType(type: ts.Type): boolean {
  return (type.flags & TypeFlags.Any) !== 0 && /^(?:error|unresolved)$/.test(intrinsicNameOf(type) ?? "");
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(objectFlagsOf(type) & ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  const { outerTypeParameters = [], typeParameters = [] } = reference.target;
  return checker.getTypeArguments(reference).slice(outerTypeParameters.length, typeParameters.length);
}

/** Empty unless the type is a use of a generic alias. Of an imported one the checker lists only what is written. */
export function aliasArgumentsOf(checker: ts.TypeChecker, { aliasSymbol, aliasTypeArguments }: ts.Type): ts.Type[] {
  return aliasSymbol && aliasTypeArguments ? withDefaultArguments(checker, aliasSymbol, aliasTypeArguments) : [];
}

export function targetOf(type: ts.Type): ts.Type {
  return objectFlagsOf(type) & ObjectFlags.Reference ? (type as ts.TypeReference).target : type;
}

/** The type itself, and then all that it extends or is joined from, nearest first. */
export function ancestryOf(type: ts.Type): ts.Type[] {
  const found = new Set([type]);
  for (const part of found) {
    (part.isIntersection() ? part.types : targetOf(part).getBaseTypes())?.forEach((above) => found.add(above));
  }
  return [...found];
}

export function isClassOrInterface(type: ts.Type): boolean {
  return (objectFlagsOf(targetOf(type)) & ObjectFlags.ClassOrInterface) !== 0;
}

/** An object type just as it is written between braces, not the result of a computation. */
export function isWrittenObject(type: ts.Type): boolean {
  const flags = objectFlagsOf(type);
  return (
    (flags & (ObjectFlags.Anonymous | ObjectFlags.Mapped)) !== 0 &&
    !(flags & (ObjectFlags.Instantiated | ObjectFlags.ObjectLiteral))
  );
}

export function isFunction(type: ts.Type): boolean {
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  if (type.symbol?.name === "Function" && isPlatformSymbol(type.symbol)) return true;
  // Asking `Player[]` itself would instantiate every method of an array.
  const asked = isClassOrInterface(type) ? targetOf(type) : type;
  return asked.getCallSignatures().length > 0 || asked.getConstructSignatures().length > 0;
}

export function isBrand(type: ts.Type): boolean {
  return type.symbol?.name === "__ExportCSharpBrand";
}

/** The `@csType` of the alias that a type came from; of an alias of an alias, the outer one's. */
export function brandOf(checker: ts.TypeChecker, type: ts.Type): Hint | undefined {
  const carrier = type.isIntersection()
    ? type.types.findLast(isBrand)
    : isBrand(type) || objectFlagsOf(type) & ObjectFlags.Mapped
      ? type
      : undefined;
  const property = carrier?.getProperty(BRAND_PROPERTY);
  const text = property && presentMembersOf(checker.getTypeOfSymbol(property))[0];
  return text?.isStringLiteral() ? (JSON.parse(text.value) as Hint) : undefined;
}

/** The string, number, boolean or bigint under any brands. */
export function primitiveOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  if (type.flags & PRIMITIVE) return type;
  if (type.isIntersection()) return type.types.find((part) => part.flags & PRIMITIVE);
  if (!(objectFlagsOf(type) & ObjectFlags.Mapped)) return undefined;
  // A branded primitive counts as an object for `DeepPartial` and its kin, which then map over its methods.
  const methods = [type.getProperty("charAt"), type.getProperty("toLocaleString")];
  const owner = methods
    .map((method) => (method?.declarations?.[0]?.parent as ts.InterfaceDeclaration | undefined)?.name?.text)
    .find(Boolean);
  const primitives: Record<string, ts.Type> = {
    String: checker.getStringType(),
    Number: checker.getNumberType(),
    BigInt: checker.getBigIntType(),
  };
  return owner !== undefined && Object.hasOwn(primitives, owner) ? primitives[owner] : undefined;
}

export function literalOf(checker: ts.TypeChecker, type: ts.Type): string | number | boolean | undefined {
  const primitive = primitiveOf(checker, type);
  if (primitive?.isStringLiteral() || primitive?.isNumberLiteral()) return primitive.value;
  return primitive && primitive.flags & TypeFlags.BooleanLiteral ? intrinsicNameOf(primitive) === "true" : undefined;
}

/** The declared enum that a type is, or is a member of. */
export function enumOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol | undefined {
  if (!(type.flags & TypeFlags.EnumLike)) return undefined;
  const declaration = type.symbol?.valueDeclaration;
  return declaration && ts.isEnumMember(declaration)
    ? checker.getSymbolAtLocation(declaration.parent.name)
    : type.symbol;
}

/** `{ kind: "a" } & { kind: "b" }` has no values, though it still stands in its union. */
export function isImpossible(checker: ts.TypeChecker, type: ts.Type): boolean {
  return (
    type.isIntersection() &&
    type.getProperties().length === 0 &&
    checker.isTypeAssignableTo(type, checker.getNeverType())
  );
}
