import { ts } from "ts-morph";
import { arrayOf, newProperty, objectTypeOf, retypedProperty, unionOf } from "../compiler/internals";
import { isFunction, membersOf, presentMembersOf, primitiveOf } from "../compiler/types";
import type { Value } from "../flow/values";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { isTransparent, nodesIn } from "../values/functions";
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

interface ChangedKey {
  owner: ts.Type;
  key: string;
  node: ts.Node;
}

/** A deleted key becomes optional. An added one is a loss. */
export function withChangedKeys(code: Code, exchange: Exchange, answer: TypedAnswer): TypedAnswer {
  const { checker } = code;
  if (exchange.enforcedReply || isShapeless(checker, answer.type)) return answer;
  const changes = exchange.changes.filter(({ owner, node }) => owner.kind !== "tracked" && !isOwnField(node));
  const typed = (kind: "set" | "delete"): ChangedKey[] =>
    changes
      .filter((change) => change.kind === kind)
      .map(({ owner, key, node }) => ({
        owner: typeOfValue(code, withoutCasts(owner)).getNonNullableType(),
        key,
        node,
      }))
      .filter(({ owner }) => !isShapeless(checker, owner));

  for (const { owner, key, node } of typed("set")) {
    const isAdded = presentMembersOf(owner).every((it) => !it.getProperty(key) && !it.getStringIndexType());
    if (isAdded && holds(checker, answer.type, owner))
      exchange.lose({ reason: `"${key}" is added to an object whose type lacks it`, node, stakes: [REPLY] });
  }
  const deleted = typed("delete");
  const type = deleted.length > 0 ? withOptionalKeys(checker, answer.type, deleted) : answer.type;
  return type === answer.type ? answer : { ...answer, type, place: undefined };
}

/** Such a function is followed however long it is. */
export function deletesKey({ memo }: Code, node: ts.Node): boolean {
  return memo.remember(node, DELETES_KEY, () => nodesIn(node, ts.isDeleteExpression).length > 0);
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

function dataOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  if (primitiveOf(checker, type) || type.getProperty("toJSON") || type.getStringIndexType()) return [];
  const properties = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  return properties.filter((property) => !isFunction(checker.getTypeOfSymbol(property)));
}

function holds(checker: ts.TypeChecker, type: ts.Type, wanted: ts.Type, depth = 0): boolean {
  return presentMembersOf(type).some((member) => {
    if (checker.isArrayType(member)) return holds(checker, member.getNumberIndexType()!, wanted, depth);
    const data = dataOf(checker, member);
    if (data.length > 0 && isSameObject(checker, wanted, member)) return true;
    return depth < MAX_DEPTH && data.some((it) => holds(checker, checker.getTypeOfSymbol(it), wanted, depth + 1));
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
  return properties.every((it, index) => it === original[index]) ? type : objectTypeOf(checker, properties);
}
