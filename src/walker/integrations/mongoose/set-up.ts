import { ts } from "ts-morph";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { instanceOf, sourceOf } from "../../values/expressions";
import { calledName, nodesIn, unwrapped } from "../../values/functions";
import { useOf } from "./schemas";

/* Finds the code that makes a schema and sets it up, which may stand far from the type of its documents. */

const MAY_SET_UP = /\b(?:Schema|[Mm]odel)\s*<|\btoJSON\b|\.plugin\(/;

/** `new Schema<IUser>(paths, options)`, or a schema that `model<IUser>()` is given. Their variable may name the type instead. */
export interface TypedSchema {
  type: ts.Type;
  made: ts.NewExpression;
}

/** What is done to a schema after it is made. */
export interface Step {
  /** `schema.set("toJSON", value)`, `schema.methods.toJSON = value`, `schema.methods = value` or `schema.plugin(value)`. */
  kind: "options" | "method" | "methods" | "plugin";
  target: ts.Expression;
  value: ts.Expression;
}

interface SetUp {
  typed: TypedSchema[];
  steps: Step[];
}

const MONGOOSE_SET_UP = new Question<{ typed: TypedSchema[]; steps: Step[] }>();

/** The schema whose type argument has the most members that are all in this type too. */
export function typedSchemaOf(type: ts.Type, code: Code): TypedSchema | undefined {
  const has = ({ name, declarations: [node] = [] }: ts.Symbol): boolean =>
    node !== undefined && type.getProperty(name)?.declarations?.includes(node) === true;
  const sizeOf = (schema: TypedSchema): number => schema.type.getProperties().length;
  const fitting = setUpIn(code).typed.filter((it) => sizeOf(it) > 0 && it.type.getProperties().every(has));
  return fitting.sort((left, right) => sizeOf(right) - sizeOf(left))[0];
}

/** The steps for all schemas, and then those for the one that `new Schema()` or the class makes. */
export function stepsOf(source: ts.Node, code: Code): Step[] {
  const { checker } = code;
  const isGlobal = ({ target }: Step): boolean => checker.getTypeAtLocation(target).getProperty("Schema") !== undefined;
  const isOwn = ({ target }: Step): boolean => {
    const made = startOfChain(checker, target);
    const isOfClass = ts.isCallExpression(made) && calledName(made) === "createForClass" && made.arguments[0];
    return (isOfClass ? instanceOf(checker, isOfClass)?.symbol.valueDeclaration : made) === source;
  };
  const { steps } = setUpIn(code);
  return [...steps.filter(isGlobal), ...steps.filter(isOwn)];
}

/** A schema's methods return the schema, so calls of them can be chained. */
function startOfChain(checker: ts.TypeChecker, target: ts.Expression): ts.Node {
  let node = sourceOf(checker, target);
  const seen = new Set<ts.Node>();
  while (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && !seen.has(node)) {
    if (calledName(node) === "createForClass") break;
    seen.add(node);
    node = sourceOf(checker, node.expression.expression);
  }
  return node;
}

function setUpIn(code: Code): SetUp {
  return code.memo.remember(code.program, MONGOOSE_SET_UP, () => {
    const files = code.filesWith((text) => MAY_SET_UP.test(text));
    const calls = files.flatMap((file) => nodesIn(file, ts.isCallOrNewExpression));
    const assignments = files.flatMap((file) => nodesIn(file, ts.isBinaryExpression));
    return {
      typed: calls.flatMap((call) => typedSchemaIn(call, code) ?? []),
      steps: [...calls.map(stepOfCall), ...assignments.map(stepOfAssignment)].filter((it) => it !== undefined),
    };
  });
}

function typedSchemaIn(call: ts.CallExpression | ts.NewExpression, { checker }: Code): TypedSchema | undefined {
  const declared = ts.isVariableDeclaration(call.parent) ? call.parent.type : undefined;
  const [written] = call.typeArguments ?? typeArgumentsIn(declared);
  const schema = calledName(call) === "model" ? call.arguments?.[1] : call;
  const made = written && schema && sourceOf(checker, schema);
  if (!made || !ts.isNewExpression(made) || useOf(checker, made).known !== "Schema") return undefined;
  return { type: checker.getTypeFromTypeNode(written), made };
}

function typeArgumentsIn(node: ts.TypeNode | undefined): readonly ts.TypeNode[] {
  return (node && ts.isTypeReferenceNode(node) && node.typeArguments) || [];
}

function stepOfCall({ expression, arguments: args }: ts.CallExpression | ts.NewExpression): Step | undefined {
  const [first, second] = args ?? [];
  if (!first || !ts.isPropertyAccessExpression(expression)) return undefined;
  const { expression: target, name } = expression;
  if (name.text === "plugin") return { kind: "plugin", target, value: first };
  if (name.text === "method" && !second) return { kind: "methods", target, value: first };
  if (!second || !ts.isStringLiteralLike(first) || first.text !== "toJSON") return undefined;
  if (name.text === "set") return { kind: "options", target, value: second };
  return name.text === "method" ? { kind: "method", target, value: second } : undefined;
}

function stepOfAssignment({ left, operatorToken, right }: ts.BinaryExpression): Step | undefined {
  if (operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  if (ts.isPropertyAccessExpression(left) && left.name.text === "methods") {
    return { kind: "methods", target: left.expression, value: right };
  }
  const holder = ts.isPropertyAccessExpression(left) && left.name.text === "toJSON" && unwrapped(left.expression);
  if (!holder || !ts.isPropertyAccessExpression(holder)) return undefined;
  const { expression: target, name } = holder;
  if (name.text === "options") return { kind: "options", target, value: right };
  return name.text === "methods" ? { kind: "method", target, value: right } : undefined;
}
