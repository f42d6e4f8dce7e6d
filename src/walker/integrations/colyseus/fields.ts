import { ts } from "ts-morph";
import { symbolAt } from "../../compiler/symbols";
import { isDependency } from "../../compiler/sources";
import type { Format } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { constantOf, sourceOf } from "../../values/expressions";
import { calledName, nodesIn } from "../../values/functions";
import { optionOf } from "../shared/arguments";
import { findUse, useReaderFor } from "../shared/decorators";

export const PACKAGES = ["@colyseus/schema"];
const { decoratorsOf, useOf } = useReaderFor(PACKAGES);

const WIDTHS: Format[] = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32"];
const HOLDERS = ["type", "map", "array", "set", "collection"];

export interface Field {
  format?: Format;
  initialiser?: ts.Expression;
}

const DEFINE_TYPES = new Question<ts.Expression | undefined>();

/** Undefined for a member that Colyseus does not send: one without `@type`, `defineTypes` or an entry in `schema()`. */
export function fieldOf(code: Code, symbol: ts.Symbol): Field | undefined {
  const { checker } = code;
  const node = symbol.declarations?.[0];
  if (!node || isDependency(node.getSourceFile())) return undefined;
  if (ts.isPropertyAssignment(node)) {
    if (ts.isFunctionLike(node.initializer)) return undefined;
    return { format: widthOf(code, node.initializer), initialiser: defaultIn(checker, node.initializer) };
  }
  if (!ts.isPropertyDeclaration(node)) return undefined;
  const uses = decoratorsOf(checker, node);
  const definition =
    findUse(uses, "type")?.args[0] ?? optionOf(checker, definedTypesOf(code, node.parent), symbol.name);
  if (!definition || findUse(uses, "deprecated")) return undefined;
  return { format: widthOf(code, definition), initialiser: node.initializer };
}

/** The second argument of `defineTypes(Player, { ... })`, which stands in the class's file. */
function definedTypesOf({ checker, memo }: Code, owner: ts.ClassLikeDeclaration): ts.Expression | undefined {
  const isForOwner = (call: ts.CallExpression): boolean =>
    calledName(call) === "defineTypes" &&
    useOf(checker, call).known === "defineTypes" &&
    call.arguments.length > 1 &&
    symbolAt(checker, call.arguments[0]!)?.valueDeclaration === owner;
  return memo.remember(
    owner,
    DEFINE_TYPES,
    () => nodesIn(owner.getSourceFile(), ts.isCallExpression).find(isForOwner)?.arguments[1],
  );
}

/** Of `"uint8"`, `["uint8"]`, `{ map: "uint8" }`, `t.uint8().default(1)` or `t.array("uint8")`. */
function widthOf(code: Code, definition: ts.Expression): Format | undefined {
  const node = sourceOf(code.checker, definition);
  const inner = (part: ts.Expression | undefined): Format | undefined => part && widthOf(code, part);
  if (ts.isArrayLiteralExpression(node)) return inner(node.elements[0]);
  if (ts.isObjectLiteralExpression(node))
    return inner(HOLDERS.map((key) => optionOf(code.checker, node, key)).find(Boolean));
  const name = ts.isCallExpression(node) ? calledName(node) : constantOf(code, definition);
  const width = WIDTHS.find((it) => it === name);
  if (width || !ts.isCallExpression(node)) return width;
  return inner(HOLDERS.includes(name as string) ? node.arguments[0] : receiverOf(node));
}

function defaultIn(checker: ts.TypeChecker, node: ts.Expression | undefined): ts.Expression | undefined {
  if (!node || !ts.isCallExpression(node))
    return node && ts.isObjectLiteralExpression(node) ? optionOf(checker, node, "default") : undefined;
  return calledName(node) === "default" ? node.arguments[0] : defaultIn(checker, receiverOf(node));
}

function receiverOf({ expression }: ts.CallExpression): ts.CallExpression | undefined {
  return ts.isPropertyAccessExpression(expression) && ts.isCallExpression(expression.expression)
    ? expression.expression
    : undefined;
}
