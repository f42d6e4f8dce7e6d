import { ts } from "ts-morph";
import { arrayOf, commonTypeOf, newProperty, objectTypeOf, retypedProperty, unionOf } from "../compiler/internals";
import { ABSENT, membersOf, objectFlagsOf, presentMembersOf, typeArgumentsOf } from "../compiler/types";
import { sourcesOf, type Instance, type Value } from "../flow/values";
import { isAlwaysAbsent } from "./shapes";
import type { Code } from "../source/code";

/* The type of a value that has passed through helpers whose own types say less, such as `ok(res, data: unknown)`. */

const { TypeFlags } = ts;
const SHAPELESS = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive | TypeFlags.InstantiableNonPrimitive;
const MAX_DEPTH = 6;

/** The types of the values inside one value. Many ways may lead to the same, and each is worked out once. */
type Known = Map<Value, ts.Type>;

export function typeOfValue(code: Code, value: Value, depth = 0, known: Known = new Map()): ts.Type {
  if (value.kind === "unknown" && value.type) return value.type;
  if (!known.has(value)) known.set(value, typeFromSources(code, value, depth, known));
  return known.get(value)!;
}

function typeFromSources(code: Code, value: Value, depth: number, known: Known): ts.Type {
  const { checker } = code;
  let shapeless: ts.Type | undefined;
  let generic: ts.Type | undefined;
  for (const node of sourcesOf(value)) {
    const written = checker.getTypeAtLocation(node);
    const type = isShapeless(checker, written) ? written : (checker.getAwaitedType(written) ?? written);
    const isOwnLiteral = ts.isObjectLiteralExpression(node) && value.kind === "object";
    if (isOwnLiteral && generic) break;
    if (isOwnLiteral && (shapeless || isShapeless(checker, type))) return builtFrom(code, value, node, depth, known);
    const built =
      isOwnLiteral && hasShapelessSpread(checker, node) ? builtFrom(code, value, node, depth, known) : undefined;
    if (built && !isShapeless(checker, built)) return built;
    if (hasShapelessArgument(checker, type)) {
      generic ??= type;
      continue;
    }
    if (!isShapeless(checker, type)) return value.kind === "object" ? refined(code, type, value, depth, known) : type;
    shapeless ??= type;
    if (isFilledLater(checker, node)) return generic ?? orAny(checker, shapeless);
  }
  if (generic) return value.kind === "object" ? refined(code, generic, value, depth, known) : generic;
  if (value.kind === "either" && value.options.length > 0 && depth < MAX_DEPTH) {
    return mergedType(
      code,
      value.options.map((option) => typeOfValue(code, option, depth + 1, known)),
    );
  }
  const isAbsent = value.kind === "constant" && value.value === undefined && !value.mayChange;
  return isAbsent ? checker.getUndefinedType() : orAny(checker, shapeless);
}

/** `any[]` and `Record<string, any>` still say what kind of JSON it is. */
function orAny(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type {
  return !type || membersOf(type).some(({ flags }) => flags & TypeFlags.InstantiableNonPrimitive)
    ? checker.getAnyType()
    : type;
}

/** `any`, `unknown`, `object`, a type parameter, or a list or record of those. */
export function isShapeless(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (type.flags & SHAPELESS) return true;
  if (depth > MAX_DEPTH) return false;
  if (type.isUnionOrIntersection()) return type.types.some((member) => isShapeless(checker, member, depth + 1));
  if (!(type.flags & TypeFlags.Object)) return false;
  const held = checker.isArrayType(type)
    ? type.getNumberIndexType()
    : type.getProperties().length === 0
      ? type.getStringIndexType()
      : undefined;
  return held !== undefined && isShapeless(checker, held, depth + 1);
}

/** A use of the user's own generic that leaves its argument open, such as `Reply<unknown>`. */
export function hasShapelessArgument(checker: ts.TypeChecker, type: ts.Type): boolean {
  const file = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0]?.getSourceFile();
  if (!file || file.isDeclarationFile) return false;
  return (type.aliasTypeArguments ?? typeArgumentsOf(checker, type)).some((argument) => isShapeless(checker, argument));
}

/** A variable that is declared loosely gets its content later, often from code that is not followed. */
function isFilledLater(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (!ts.isIdentifier(node)) return false;
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  const { type, initializer } = declaration;
  return !initializer || isEmptyLiteral(initializer) || type?.kind === ts.SyntaxKind.AnyKeyword;
}

function isEmptyLiteral(node: ts.Expression): boolean {
  if (ts.isAssertionExpression(node)) return isEmptyLiteral(node.expression);
  return ts.isObjectLiteralExpression(node) ? node.properties.length === 0 : ts.isArrayLiteralExpression(node);
}

/** The type, with that of the argument in each member that a helper fills from a parameter. */
function refined(code: Code, type: ts.Type, value: Instance, depth: number, known: Known): ts.Type {
  const { checker } = code;
  if (depth > MAX_DEPTH || type.isUnion()) return type;
  const original = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  const properties = original.flatMap((property) => {
    const declared = checker.getTypeOfSymbol(property);
    const member = value.members.get(property.name)?.value;
    if (!member) return [property];
    const isFilled = isShapeless(checker, declared)
      ? isFromParameter(checker, member)
      : member.kind === "object" && isLiteralType(declared);
    const actual = isFilled ? typeOfValue(code, member, depth + 1, known) : declared;
    if (actual === declared || actual.flags & SHAPELESS || (!isShapeless(checker, declared) && !isMadeType(actual)))
      return [property];
    return isAlwaysAbsent(actual) ? [] : [retypedProperty(checker, property, actual)];
  });
  const isSame = properties.length === original.length && properties.every((it, index) => it === original[index]);
  return isSame ? type : objectTypeOf(checker, properties);
}

function isFromParameter(checker: ts.TypeChecker, value: Value): boolean {
  const names = sourcesOf(value).filter(ts.isIdentifier);
  // A parameter property and a missing argument leave no name behind.
  if (names.length === 0 || (value.kind === "unknown" && value.type)) return true;
  return names.some((name) => {
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return (
      symbol?.valueDeclaration &&
      ts.findAncestor(symbol.valueDeclaration, (it) => ts.isParameter(it) || (ts.isBlock(it) && "quit"))
    );
  });
}

/** The type of `{ ...extra, ok: true }` has only `ok` when `extra` is an `object`. */
export function hasShapelessSpread(checker: ts.TypeChecker, { properties }: ts.ObjectLiteralExpression): boolean {
  return properties.some(
    (it) => ts.isSpreadAssignment(it) && isShapeless(checker, checker.getTypeAtLocation(it.expression)),
  );
}

/** For a literal that spreads something shapeless, or that has been added to since. */
function builtFrom(
  code: Code,
  value: Instance,
  node: ts.ObjectLiteralExpression,
  depth: number,
  known: Known,
): ts.Type {
  const { checker } = code;
  const type = checker.getTypeAtLocation(node);
  if (depth > MAX_DEPTH) return checker.getAnyType();
  const spreads = value.others.map((other) => typeOfValue(code, other, depth + 1, known));
  if (spreads.some((it) => isShapeless(checker, it) || it.isUnion())) return checker.getAnyType();
  const written = isShapeless(checker, type) ? undefined : type;
  const isWhole = value.others.length === 0 || !hasShapelessSpread(checker, node);
  if (written && isWhole && [...value.members.keys()].every((key) => written.getProperty(key)))
    return refined(code, type, value, depth, known);
  const own = [...value.members].flatMap(([name, cell]) => {
    const declaration = node.properties.find((it) => it.name?.getText() === name);
    const member = typeOfValue(code, cell.value, depth + 1, known);
    return isAlwaysAbsent(member)
      ? []
      : [newProperty(checker, { name, type: widened(checker, member), optional: !declaration, declaration })];
  });
  return objectTypeOf(checker, [...spreads.flatMap((it) => it.getProperties()), ...own]);
}

/** The type of an object literal, or one that is made here. Neither has a name. */
export function isLiteralType(type: ts.Type): boolean {
  if (type.aliasSymbol) return false;
  return (
    isMadeType(type) ||
    ((type.symbol?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral && objectFlagsOf(type) & ts.ObjectFlags.Anonymous) > 0
  );
}

function isMadeType(type: ts.Type): boolean {
  return (objectFlagsOf(type) & ts.ObjectFlags.Anonymous) !== 0 && type.symbol === undefined;
}

/**
 * One type for the values that several places send. Object literals become one object, in which a key that some
 * lack is optional: that is easier to use in C# than a union of nameless cases.
 */
export function mergedType(code: Code, types: readonly ts.Type[], depth = 0): ts.Type {
  const { checker } = code;
  if (types.some(({ flags }) => flags & SHAPELESS)) return checker.getAnyType();
  const members = [...new Set(types.flatMap((type) => (type.aliasSymbol ? [type] : membersOf(type))))];
  const literals = members.filter(isLiteralType);
  const named = members.filter((it) => !literals.includes(it));
  const lists = named.filter((it) => checker.isArrayType(it) && !it.aliasSymbol);
  const others = named.filter((it) => !lists.includes(it));
  const merged = others.map((it) => widened(checker, it, others.length > 1));
  if (depth > MAX_DEPTH) return commonTypeOf(checker, types);
  if (lists.length > 0) merged.push(mergedList(code, lists, depth));
  // A literal that is one of the named types is sent as that.
  const rest = literals.filter((literal) => !others.some((other) => isSameShape(checker, literal, other)));
  if (rest.length > 0) merged.push(mergedObject(code, rest, depth));
  return merged.length === 1 ? merged[0]! : unionOf(checker, merged);
}

function isSameShape(checker: ts.TypeChecker, literal: ts.Type, other: ts.Type): boolean {
  const fits = (type: ts.Type): boolean =>
    literal.getProperties().every(({ name }) => type.getProperty(name)) && checker.isTypeAssignableTo(literal, type);
  return presentMembersOf(other).some(fits);
}

function mergedList(code: Code, lists: readonly ts.Type[], depth: number): ts.Type {
  const { checker } = code;
  const items = lists.map((list) => list.getNumberIndexType()!).filter(({ flags }) => !(flags & TypeFlags.Never));
  // Nothing is known of the items of a list that is always empty.
  return arrayOf(checker, items.length === 0 ? checker.getAnyType() : mergedType(code, items, depth + 1));
}

function mergedObject(code: Code, literals: readonly ts.Type[], depth: number): ts.Type {
  const { checker } = code;
  if (literals.some((it) => it.getStringIndexType() ?? it.getProperty("toJSON")))
    return commonTypeOf(checker, literals);
  const names = new Set(literals.flatMap((literal) => literal.getProperties().map(({ name }) => name)));
  const properties = [...names].flatMap((name) => {
    const found = literals.flatMap((literal) => literal.getProperty(name) ?? []);
    const types = found.map((property) => checker.getTypeOfSymbol(property));
    const sent = found.filter((_, index) => !isAlwaysAbsent(types[index]!));
    if (sent.length === 0) return [];
    const mayLack = sent.length < literals.length || sent.some(({ flags }) => flags & ts.SymbolFlags.Optional);
    const optional = mayLack || types.some((type) => membersOf(type).some(({ flags }) => flags & ABSENT));
    const present = types.filter((type) => !isAlwaysAbsent(type));
    const isKept = present.length === 1 && (present[0]!.flags & SHAPELESS) !== 0;
    const type = isKept ? present[0]! : mergedType(code, present, depth + 1);
    return [newProperty(checker, { name, type, optional, declaration: sent[0]!.declarations?.[0] })];
  });
  return objectTypeOf(checker, properties);
}

/** Today's `true` or `"ok"` is no promise that the server never sends another. Several texts are a choice, and stay. */
function widened(checker: ts.TypeChecker, type: ts.Type, isChoice = false): ts.Type {
  const isPlain = type.flags & TypeFlags.Literal && !(type.flags & TypeFlags.EnumLike) && !type.aliasSymbol;
  return isPlain && !(isChoice && type.isStringLiteral()) ? checker.getBaseTypeOfLiteralType(type) : type;
}
