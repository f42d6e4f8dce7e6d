import { ts } from "ts-morph";
import { objectTypeOf } from "../compiler/internals";
import { isDependency } from "../compiler/sources";
import { declaredName } from "../compiler/symbols";
import { isFunction, presentMembersOf, primitiveOf } from "../compiler/types";
import { isFile } from "./shapes";
import type { Code } from "../source/code";
import { instanceOf } from "../values/expressions";
import { calledName, isTransparent } from "../values/functions";
import type { KeyUse, RequestPart, WrittenType } from "./request-part";
import { isShapeless } from "./value-types";

/* The types that the code gives to a part of a request, or to one of its keys. */

const NUMBER_MAKERS = new Set(["Number", "parseInt", "parseFloat"]);
const TEXT_METHODS = ["trim", "toLowerCase", "toUpperCase", "startsWith", "endsWith", "split", "replace", "substring"];

/** From the request's type arguments, from casts and annotations, and from the parameters that it is passed to. */
export function declaredTypeOf(code: Code, part: RequestPart): WrittenType | undefined {
  const { checker } = code;
  const written = part.nodes.flatMap((node) => writtenTypeAt(code, node) ?? parameterTypeAt(code, node) ?? []);
  const found = [...part.declared, ...written].filter(({ type }) => saysSomething(checker, type, part));
  const [first] = found;
  const isWidest = ({ type }: WrittenType): boolean =>
    found.every((other) =>
      other.type
        .getNonNullableType()
        .getProperties()
        .every(({ name }) => type.getNonNullableType().getProperty(name)),
    );
  const [only, ...more] = first ? presentMembersOf(first.type) : [];
  if (!first || !only || more.length > 0 || primitiveOf(checker, only) || checker.isArrayLikeType(only)) return first;
  // Each of several helpers may declare only the keys that it needs.
  const properties = found.toReversed().flatMap(({ type }) => type.getNonNullableType().getProperties());
  return found.find(isWidest) ?? { type: objectTypeOf(checker, properties), node: first.node };
}

function saysSomething(checker: ts.TypeChecker, type: ts.Type, part: RequestPart): boolean {
  const members = presentMembersOf(type);
  if (members.length === 0 || isShapeless(checker, type)) return false;
  return members.every((member) => {
    if (member.getProperties().length > 0) return !isFunction(member);
    // `Record<string, string>` says less than the keys that are read, and the framework's default says nothing.
    const file = (
      member.aliasSymbol?.name === "Record" ? undefined : member.getSymbol()
    )?.declarations?.[0]?.getSourceFile();
    return member.getStringIndexType() !== undefined && part.keys.size === 0 && !(file && isDependency(file));
  });
}

function writtenTypeAt({ checker }: Code, node: ts.Node): WrittenType | undefined {
  if (ts.isAssertionExpression(node)) return { type: checker.getTypeFromTypeNode(node.type), node: node.type };
  if (ts.isVariableDeclaration(node) || ts.isParameter(node))
    return node.type && { type: checker.getTypeFromTypeNode(node.type), node: node.type };
  if (!ts.isCallExpression(node)) return undefined;
  const type = checker.getTypeAtLocation(node);
  return { type: checker.getAwaitedType(type) ?? type, node: node.typeArguments?.[0] ?? node };
}

/** Only the user's own functions count: those of a library mostly take more than this route does. */
function parameterTypeAt({ checker, isOwnFile }: Code, node: ts.Node): WrittenType | undefined {
  const call = node.parent;
  const index = ts.isCallOrNewExpression(call) ? (call.arguments?.findIndex((it) => it === node) ?? -1) : -1;
  if (index < 0) return undefined;
  const callee = checker.getTypeAtLocation((call as ts.CallExpression).expression);
  const signatures = ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
  const symbol = signatures.length === 1 ? signatures[0]!.parameters[index] : undefined;
  const parameter = symbol?.valueDeclaration;
  if (!parameter || !ts.isParameter(parameter) || !parameter.type || parameter.dotDotDotToken) return undefined;
  return isOwnFile(parameter.getSourceFile())
    ? { type: checker.getTypeOfSymbol(symbol), node: parameter.type }
    : undefined;
}

/** For `save({ name })`: the type of `name` in the parameter of `save`. */
function memberTypeAt(code: Code, { parent }: ts.Node): ts.Type | undefined {
  if (!ts.isPropertyAssignment(parent) && !ts.isShorthandPropertyAssignment(parent)) return undefined;
  const owner = parameterTypeAt(code, parent.parent) ?? writtenTypeAt(code, parent.parent.parent);
  const isWritten = owner && !ts.isCallExpression(owner.node);
  const property = isWritten ? owner.type.getProperty(declaredName(parent) ?? "") : undefined;
  return property && code.checker.getTypeOfSymbol(property);
}

/** Undefined when the code does not say, or says different things. In a query every value is text at first. */
export function typeOfKey(code: Code, use: KeyUse, isText: boolean): ts.Type | undefined {
  const { checker } = code;
  const written = use.nodes.flatMap((node) =>
    ts.isCallExpression(node) ? [] : (writtenTypeAt(code, node)?.type ?? []),
  );
  const passed = use.nodes.flatMap((node) => parameterTypeAt(code, node)?.type ?? memberTypeAt(code, node) ?? []);
  const numbers = use.nodes.some(isMadeNumber) ? [checker.getNumberType()] : [];
  const tested = use.nodes.flatMap((node) => testedTypeAt(checker, node) ?? []);
  const texts = TEXT_METHODS.some((name) => use.members.has(name)) ? [checker.getStringType()] : [];
  const hinted = use.nodes.flatMap((node) => hintedTypeAt(checker, node) ?? []);
  const files = use.nodes.flatMap((node) => instanceTypeAt(checker, node) ?? []).filter(isFile);
  const ranks = isText
    ? [numbers, written, files]
    : [written, tested, passed, texts, numbers, use.members.has("length") ? [] : hinted];
  for (const rank of [use.type ? [use.type] : [], ...ranks]) {
    const types = rank.map((type) => type.getNonNullableType()).filter((type) => isData(checker, type));
    if (types.length > 0) return types.find((type) => types.every((other) => checker.isTypeAssignableTo(type, other)));
  }
  return undefined;
}

/** A class or an object with methods is made on the server, and is not what a client sends. */
function isData(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (isShapeless(checker, type) || type.flags & ts.TypeFlags.Never) return false;
  return presentMembersOf(type).every((member) => {
    if (primitiveOf(checker, member) || checker.isArrayLikeType(member) || isFile(member)) return true;
    const properties = member.getProperties();
    return !isFunction(member) && !properties.some((it) => isFunction(checker.getTypeOfSymbol(it)));
  });
}

/** The expression around a value that only adds casts and fallbacks. */
function outermostOf(node: ts.Node): ts.Node {
  const { parent } = node;
  return isTransparent(parent) || (isFallback(parent) && parent.left === node) ? outermostOf(parent) : node;
}

function isFallback(node: ts.Node): node is ts.BinaryExpression {
  const operators = [ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken];
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

function isMadeNumber(node: ts.Node): boolean {
  const { parent } = outermostOf(node);
  return (
    isArgumentOf(node, NUMBER_MAKERS) ||
    (ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.PlusToken)
  );
}

function isArgumentOf(node: ts.Node, names: ReadonlySet<string>): boolean {
  const outer = outermostOf(node);
  const call = outer.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== outer) return false;
  return names.has(calledName(call) ?? "") || (calledName(call) === "String" && isArgumentOf(call, names));
}

/** `typeof name !== "string"` */
function testedTypeAt(checker: ts.TypeChecker, { parent }: ts.Node): ts.Type | undefined {
  const test = ts.isTypeOfExpression(parent) ? parent.parent : undefined;
  if (!test || !ts.isBinaryExpression(test) || !ts.isStringLiteralLike(test.right)) return undefined;
  const types = new Map([
    ["string", checker.getStringType()],
    ["number", checker.getNumberType()],
    ["boolean", checker.getBooleanType()],
  ]);
  return types.get(test.right.text);
}

/** `photo instanceof File` */
function instanceTypeAt(checker: ts.TypeChecker, { parent }: ts.Node): ts.Type | undefined {
  const isTest = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return isTest ? instanceOf(checker, parent.right) : undefined;
}

/** `String(name)`, `!!on`, `limit ?? 10` and `{ limit = 10 }`. */
function hintedTypeAt(checker: ts.TypeChecker, node: ts.Node): ts.Type | undefined {
  const { parent } = node;
  if (isArgumentOf(node, new Set(["String"]))) return checker.getStringType();
  const isNot = (it: ts.Node): boolean =>
    ts.isPrefixUnaryExpression(it) && it.operator === ts.SyntaxKind.ExclamationToken;
  if ((isNot(parent) && isNot(parent.parent)) || isArgumentOf(node, new Set(["Boolean"])))
    return checker.getBooleanType();
  const fallback = ts.isBindingElement(parent)
    ? parent.initializer
    : isFallback(parent) && parent.left === node
      ? parent.right
      : undefined;
  const type = fallback && checker.getTypeAtLocation(fallback);
  return type && type.flags & ts.TypeFlags.Literal ? checker.getBaseTypeOfLiteralType(type) : undefined;
}
