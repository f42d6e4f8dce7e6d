import { ts } from "ts-morph";
import { ONLY_KEY } from "../../../model/api";
import { declaredName } from "../../compiler/symbols";
import { keyOfElement } from "../../values/flow";
import {
  calledName,
  functionOf,
  isWrittenFunction,
  nodesIn,
  returnedBy,
  unwrapped,
  type WrittenFunction,
} from "../../values/functions";

/* Works out what an interceptor makes of a reply. Promises and observables count as the value that they hold. */

const MAX_CALL_DEPTH = 8;
const MAPPERS = ["map", "mergeMap", "flatMap", "switchMap", "concatMap", "exhaustMap"];
/** Functions whose result has the JSON of their first argument. */
const KEEP_ARGUMENT = ["of", "from", "resolve", "lastValueFrom", "firstValueFrom", "instanceToPlain", "classToPlain"];
/** Methods whose result has the type of their owner. */
const KEEP_OWNER = ["filter", "slice", "sort", "toSorted", "reverse", "toPromise"];

/** One way in which a value holds the reply: `{ data: reply.items }` has the envelope `data` and the part `items`. */
export interface ReplyShape {
  envelope: string[];
  /** The keys that lead to what it takes of the reply. Undefined when it changes the reply in some other way. */
  part?: string[];
}

const WHOLE: ReplyShape = { envelope: [], part: [] };
const CHANGED: ReplyShape = { envelope: [] };

/** What the parameters of the functions that are being read hold. */
interface Scope {
  checker: ts.TypeChecker;
  parameters: ReadonlyMap<ts.Node, ReplyShape[]>;
  /** The functions and variables that are being read, so that a cycle ends. */
  open: readonly ts.Node[];
}

/** Each shape that `intercept` may give, but for the reply as it is. */
export function replyShapesOf(checker: ts.TypeChecker, intercept: WrittenFunction): ReplyShape[] {
  const scope: Scope = { checker, parameters: new Map(), open: [] };
  // A pipe may stand in a callback, as in `storage.run(context, () => next.handle().pipe(...))`.
  const pipes = nodesIn(intercept, ts.isCallExpression).filter((call) => calledName(call) === "pipe");
  const outermost = pipes.filter(({ parent }) => !ts.isPropertyAccessExpression(parent) || parent.name.text !== "pipe");
  const results = new Set([...returnedBy(intercept), ...outermost]);
  const shapes = [...results].flatMap((it) => shapesOf(scope, it));
  return shapes.filter(({ envelope, part }) => envelope.length > 0 || part?.length !== 0);
}

/** Empty for a value that owes nothing to the reply. */
function shapesOf(scope: Scope, written: ts.Expression): ReplyShape[] {
  const node = unwrapped(written);
  const inside = (part: ts.Expression): ReplyShape[] => shapesOf(scope, part);
  if (ts.isIdentifier(node)) return shapesOfName(scope, scope.checker.getSymbolAtLocation(node));
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(inside);
  if (ts.isBinaryExpression(node)) return operandsOf(node).flatMap(inside);
  if (ts.isPropertyAccessExpression(node)) return memberOf(inside(node.expression), node.name.text);
  if (ts.isElementAccessExpression(node))
    return memberOf(inside(node.expression), keyOf(scope, node.argumentExpression));
  if (ts.isObjectLiteralExpression(node)) return shapesOfObject(scope, node);
  if (ts.isCallExpression(node)) return shapesOfCall(scope, node);
  if (ts.isSpreadElement(node)) return inside(node.expression);
  if (ts.isNewExpression(node)) return changed(node.arguments?.flatMap(inside) ?? []);
  return ts.isArrayLiteralExpression(node) ? changed(node.elements.flatMap(inside)) : [];
}

function changed(sources: readonly ReplyShape[]): ReplyShape[] {
  return sources.length > 0 ? [CHANGED] : [];
}

function operandsOf({ left, operatorToken: { kind }, right }: ts.BinaryExpression): ts.Expression[] {
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return [right];
  return kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken ? [left, right] : [];
}

function keyOf({ checker }: Scope, written: ts.Expression): string | undefined {
  const type = checker.getTypeAtLocation(written);
  return type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined;
}

function memberOf(owners: readonly ReplyShape[], key: string | undefined): ReplyShape[] {
  return owners.flatMap(({ envelope: [first, ...rest], part }): ReplyShape[] => {
    if (first !== undefined) return first === key ? [{ envelope: rest, part }] : [];
    return part && key !== undefined ? [{ envelope: [], part: [...part, key] }] : [CHANGED];
  });
}

function shapesOfName(scope: Scope, symbol: ts.Symbol | undefined): ReplyShape[] {
  const declaration = symbol?.valueDeclaration;
  const holder = ts.findAncestor(declaration?.parent, isWrittenFunction);
  if (!declaration || !holder || scope.open.includes(declaration)) return [];
  const inner = { ...scope, open: [...scope.open, declaration] };
  const assigned = nodesIn(holder, ts.isBinaryExpression).filter(
    ({ left, operatorToken }) =>
      operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isIdentifier(left) &&
      scope.checker.getSymbolAtLocation(left) === symbol,
  );
  const first = firstValueOf(inner, declaration);
  // In `data = wrap(data)` the right side still sees the first value.
  const before = { ...scope, open: [...scope.open, ...assigned] };
  const later = assigned.filter((it) => !scope.open.includes(it)).flatMap(({ right }) => shapesOf(before, right));
  return [...first, ...later];
}

function firstValueOf(scope: Scope, declaration: ts.Node): ReplyShape[] {
  if (ts.isParameter(declaration)) return scope.parameters.get(declaration) ?? [];
  if (ts.isVariableDeclaration(declaration))
    return declaration.initializer ? shapesOf(scope, declaration.initializer) : [];
  if (!ts.isBindingElement(declaration)) return [];
  const pattern = declaration.parent;
  const owner = firstValueOf(scope, pattern.parent);
  if (declaration.dotDotDotToken) return owner;
  const key = ts.isArrayBindingPattern(pattern)
    ? String(pattern.elements.indexOf(declaration))
    : keyOfElement(declaration);
  return memberOf(owner, key);
}

function shapesOfObject(scope: Scope, { properties }: ts.ObjectLiteralExpression): ReplyShape[] {
  // `{ ...reply, took }` only adds to the reply.
  const spread = properties.filter(ts.isSpreadAssignment).flatMap(({ expression }) => shapesOf(scope, expression));
  if (spread.some(({ envelope, part }) => envelope.length === 0 && part?.length === 0)) return spread;

  const members = properties.flatMap((property): ReplyShape[] => {
    let held: ReplyShape[];
    if (ts.isPropertyAssignment(property)) held = shapesOf(scope, property.initializer);
    else if (!ts.isShorthandPropertyAssignment(property)) return [];
    else held = shapesOfName(scope, scope.checker.getShorthandAssignmentValueSymbol(property));

    const { name } = property;
    const fixed = ts.isComputedPropertyName(name) ? keyOf(scope, name.expression) : declaredName(property);
    const key = fixed ?? (properties.length === 1 ? ONLY_KEY : undefined);
    return key === undefined
      ? changed(held)
      : held.map(({ envelope, part }) => ({ envelope: [key, ...envelope], part }));
  });
  return [...spread, ...members];
}

function shapesOfCall(scope: Scope, call: ts.CallExpression): ReplyShape[] {
  const name = calledName(call) ?? "";
  const owner = ts.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  if (owner && name === "handle" && call.arguments.length === 0) return [WHOLE];
  const ownerShapes = owner ? shapesOf(scope, owner) : [];
  if (owner && name === "pipe") return call.arguments.reduce((held, it) => afterOperator(scope, held, it), ownerShapes);
  if (owner && name === "then" && call.arguments[0]) return resultOf(scope, call.arguments[0], [ownerShapes]);
  if (ownerShapes.length > 0) return KEEP_OWNER.includes(name) ? ownerShapes : [CHANGED];

  const args = call.arguments.map((argument) => shapesOf(scope, argument));
  if (functionOf(scope.checker, call.expression)) return resultOf(scope, call.expression, args);
  // Such as that of ClassSerializerInterceptor.
  if (owner?.kind === ts.SyntaxKind.SuperKeyword && name === "intercept") return [WHOLE];
  return KEEP_ARGUMENT.includes(name) ? (args[0] ?? []) : changed(args.flat());
}

function afterOperator(scope: Scope, held: ReplyShape[], operator: ts.Expression): ReplyShape[] {
  if (!ts.isCallExpression(operator)) return held;
  const name = calledName(operator) ?? "";
  if (name === "mapTo" || name === "toArray") return changed(held);
  const [callback] = operator.arguments;
  return callback && MAPPERS.includes(name) ? resultOf(scope, callback, [held]) : held;
}

/** A function that gets the reply and gives nothing that can be traced to it has changed it. */
function resultOf(scope: Scope, callee: ts.Expression, args: readonly ReplyShape[][]): ReplyShape[] {
  const called = functionOf(scope.checker, callee);
  if (called && scope.open.includes(called)) return [];
  if (!called || scope.open.filter(isWrittenFunction).length > MAX_CALL_DEPTH) return changed(args.flat());
  const given = called.parameters.map((parameter, index) => [parameter, args[index] ?? []] as const);
  const inner = { ...scope, parameters: new Map([...scope.parameters, ...given]), open: [...scope.open, called] };
  const shapes = returnedBy(called).flatMap((it) => shapesOf(inner, it));
  const distinct = [...new Map(shapes.map((shape) => [JSON.stringify(shape), shape])).values()];
  return distinct.length > 0 ? distinct : changed(args.flat());
}
