import { ts } from "ts-morph";
import { arrayOf, newProperty, objectTypeOf, retypedProperty, unionOf } from "../compiler/internals";
import { isFunction, membersOf, presentMembersOf, primitiveOf } from "../compiler/types";
import type { KeyChange } from "../flow/flow";
import { heldIn, identityOf, MAX_HELD, UNKNOWN, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { isCallOf, isTransparent, nodesIn, unwrapped } from "../values/functions";
import type { TypedAnswer } from "./answers";
import type { Exchange } from "./exchange";
import { REPLY } from "./losses";
import { isShapeless, typeOfValue } from "./value-types";

/*
 * `delete hero.secret` and `(hero as any).rank = 1` make a reply differ from its type. The object is known by its type,
 * which also finds it in a list or under a key.
 */

const MAX_DEPTH = 4;

const DELETES_KEY = new Question<boolean>();

interface ChangedKey extends Omit<KeyChange, "owner"> {
  owner: ts.Type;
}

/** A deleted key becomes optional. An added one is a loss, and so is one whose name or owner is not known. */
export function withChangedKeys(code: Code, exchange: Exchange, answer: TypedAnswer): TypedAnswer {
  const { checker } = code;
  if (exchange.enforcedReply || isShapeless(checker, answer.type)) return answer;
  const changes = exchange.changes.filter(({ owner, node }) => owner.kind !== "tracked" && !isOwnField(node));
  const deleted: ChangedKey[] = [];
  for (const change of changes) {
    const { kind, key, node } = change;
    const lose = (reason: string): unknown => exchange.lose({ reason, node, stakes: [REPLY] });
    const owners = typesOfOwner(code, change.owner, kind !== "set");
    const isSent = (owner: ts.Type): boolean => holds(checker, answer.type, (it) => isSameObject(checker, owner, it));
    if (key === undefined) {
      if (owners.some(isSent)) lose("a key that is no constant is removed from an object in it");
    } else if (kind === "set") {
      if (owners.some((it) => lacks(it, key) && isSent(it)) && !isApart(code, exchange, change.owner, key))
        lose(`"${key}" is added to an object whose type lacks it`);
    } else if (owners.length > 0) {
      const surprised = owners.filter((owner) => kind === "delete" || !mayBeUndefined(checker, owner, key));
      deleted.push(...surprised.map((owner) => ({ ...change, owner })));
    } else if (isVariable(change.owner) && holds(checker, answer.type, (it) => isRequired(it, key)))
      lose(`"${key}" is removed from an object without a type`);
  }
  const type = deleted.length > 0 ? withOptionalKeys(checker, answer.type, deleted) : answer.type;
  return type === answer.type ? answer : { ...answer, type, place: undefined };
}

/** Whether each object in the reply is known, and is neither this one nor a copy of it. */
function isApart(code: Code, { sent, changes, flow }: Exchange, owner: Value, key: string): boolean {
  const values = sent.filter(({ outcome }) => outcome !== "failure").map(({ value }) => value ?? UNKNOWN);
  const changed = new Set(changes.map((change) => identityOf(change.owner)));
  const isOther = (value: Value): boolean => {
    if (value.kind === "constant" || value.kind === "either") return true;
    if (value.kind !== "object") return Boolean(primitiveOf(code.checker, typeOfValue(code, value)));
    return !changed.has(value.members) && !flow.exposed.has(value.members) && !value.members.has(key);
  };
  const held = heldIn(values);
  return owner.kind === "object" && held.length > 0 && held.length < MAX_HELD && held.every(isOther);
}

/** An untyped copy, as in `const copy: any = { ...hero }`, goes by what it is a copy of. */
export function typesOfOwner(code: Code, owner: Value, mayBeCopy: boolean, depth = 0): ts.Type[] {
  const type = typeOfValue(code, givenTo(code, withoutCasts(owner))).getNonNullableType();
  if (!isShapeless(code.checker, type)) return [type];
  if (!mayBeCopy || depth > MAX_DEPTH) return [];
  const originals = owner.kind === "object" ? owner.others : owner.kind === "either" ? owner.options : [];
  return originals.flatMap((original) => typesOfOwner(code, original, true, depth + 1));
}

/** A member of something untyped, such as a session, is seldom a part of the reply. */
function isVariable(owner: Value): boolean {
  const { source } = withoutCasts(owner);
  return source !== undefined && ts.isIdentifier(source.node);
}

function lacks(owner: ts.Type, key: string): boolean {
  return presentMembersOf(owner).every((it) => !it.getProperty(key) && !it.getStringIndexType());
}

function isRequired(owner: ts.Type, key: string): boolean {
  const property = owner.getProperty(key);
  return property !== undefined && !(property.flags & ts.SymbolFlags.Optional);
}

function mayBeUndefined(checker: ts.TypeChecker, owner: ts.Type, key: string): boolean {
  const property = owner.getProperty(key);
  const allowing = ts.TypeFlags.Undefined | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  return property !== undefined && membersOf(checker.getTypeOfSymbol(property)).some(({ flags }) => flags & allowing);
}

/** Such a function is followed however long it is. */
export function deletesKey({ memo }: Code, node: ts.Node): boolean {
  return memo.remember(node, DELETES_KEY, () => nodesIn(node, ts.isExpression).some(isRemoval));
}

/** Without a cast, only a key whose type allows that can be set to `undefined`. */
export function isRemoval(node: ts.Expression): boolean {
  if (!ts.isBinaryExpression(node)) return ts.isDeleteExpression(node) || isCallOf(node, "Reflect", "deleteProperty");
  const value = unwrapped(node.right);
  const isCleared =
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken && ts.isIdentifier(value) && value.text === "undefined";
  return isCleared && (value !== node.right || nodesIn(node.left, ts.isAssertionExpression).length > 0);
}

/** A class declares what it assigns to `this`. */
function isOwnField(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
}

function withoutCasts(value: Value): Value {
  let { source } = value;
  while (source && isTransparent(source.node)) source = source.previous;
  return { ...value, source };
}

/** What a variable that is declared `any` was given. */
function givenTo({ checker }: Code, value: Value): Value {
  const { source } = value;
  const isLoose =
    source && ts.isIdentifier(source.node) && checker.getTypeAtLocation(source.node) === checker.getAnyType();
  return isLoose ? withoutCasts({ ...value, source: source.previous }) : value;
}

function dataOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  if (primitiveOf(checker, type) || type.getProperty("toJSON") || type.getStringIndexType()) return [];
  const properties = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  return properties.filter((property) => !isFunction(checker.getTypeOfSymbol(property)));
}

function holds(checker: ts.TypeChecker, type: ts.Type, isWanted: (type: ts.Type) => boolean, depth = 0): boolean {
  return presentMembersOf(type).some((member) => {
    if (checker.isArrayType(member)) return holds(checker, member.getNumberIndexType()!, isWanted, depth);
    const data = dataOf(checker, member);
    if (data.length > 0 && isWanted(member)) return true;
    return depth < MAX_DEPTH && data.some((it) => holds(checker, checker.getTypeOfSymbol(it), isWanted, depth + 1));
  });
}

/** A copy such as `{ ...hero }` has a type of its own, with the same keys. */
function isSameObject(checker: ts.TypeChecker, changed: ts.Type, sent: ts.Type): boolean {
  const hasSameKeys = changed.getProperties().every(({ name }) => sent.getProperty(name));
  return changed === sent || (hasSameKeys && checker.isTypeAssignableTo(changed, sent));
}

function withOptionalKeys(checker: ts.TypeChecker, type: ts.Type, deleted: readonly ChangedKey[], depth = 0): ts.Type {
  if (depth > MAX_DEPTH) return type;
  if (type.isUnion()) {
    const members = membersOf(type).map((member) => withOptionalKeys(checker, member, deleted, depth));
    return members.every((member, index) => member === type.types[index]) ? type : unionOf(checker, members);
  }
  if (checker.isArrayType(type)) {
    const item = withOptionalKeys(checker, type.getNumberIndexType()!, deleted, depth + 1);
    return item === type.getNumberIndexType() ? type : arrayOf(checker, item);
  }
  const original = dataOf(checker, type);
  const properties = original.map((property) => {
    const { name, flags, valueDeclaration: declaration } = property;
    const declared = checker.getTypeOfSymbol(property);
    const held = withOptionalKeys(checker, declared, deleted, depth + 1);
    const isDeleted = deleted.some(({ owner, key }) => key === name && isSameObject(checker, owner, type));
    if (isDeleted && !(flags & ts.SymbolFlags.Optional))
      return newProperty(checker, { name, type: held, optional: true, declaration });
    return held === declared ? property : retypedProperty(checker, property, held);
  });
  if (properties.every((it, index) => it === original[index])) return type;
  // A decorator such as `@Expose()` may send a getter or a method.
  const computed = type.getProperties().filter((it) => !original.includes(it) && isDecorated(it));
  return objectTypeOf(checker, [...properties, ...computed]);
}

function isDecorated({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((it) => ts.canHaveDecorators(it) && ts.getDecorators(it));
}
