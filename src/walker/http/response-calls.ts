import { ts } from "ts-morph";
import { contains } from "../compiler/symbols";
import type { Code } from "../source/code";
import { constantOf } from "../values/expressions";
import { argumentFor, usesOfValue, type ValueUse } from "../values/flow";
import { calledName, unwrapped } from "../values/functions";

/* Lists what a function does with the response object of Express or Fastify. */

/** These return the response, so that a chain goes on. */
const CHAINED = new Set([
  ...["status", "code", "writeHead", "type", "contentType", "attachment", "location", "links", "vary"],
  ...["set", "header", "headers", "setHeader", "append", "cookie", "setCookie", "clearCookie"],
]);
const HEADER_SETTERS = new Set(["set", "header", "headers", "setHeader", "append", "writeHead"]);

/** One call of a method of the response. Setting `statusCode` counts as calling `status`. */
export interface ResponseCall {
  name: string;
  /** As the outermost caller gave them. */
  args: ts.Expression[];
  node: ts.Node;
  /** The calls of the user's helpers that lead to it, outermost first. */
  through: readonly ts.CallExpression[];
}

export interface ResponseUses {
  calls: ResponseCall[];
  /** The calls of functions that cannot be read and that get the response, such as `stream.pipe(response)`. */
  handedTo: ts.CallExpression[];
}

export function responseUsesOf({ checker }: Code, response: ts.ParameterDeclaration): ResponseUses {
  const found: ResponseUses = { calls: [], handedTo: [] };
  const visit = ({ node, calls: through }: ValueUse): void => {
    const { parent } = node;
    if (ts.isCallExpression(parent)) found.handedTo.push(parent);
    if (!ts.isPropertyAccessExpression(parent)) return;
    const name = parent.name.text;
    const outer = parent.parent;
    const add = (called: string, written: readonly ts.Expression[]): void => {
      const args = written.map((it) => argumentFor(checker, it, through));
      found.calls.push({ name: called, args, node: outer, through });
    };
    if (ts.isCallExpression(outer) && outer.expression === parent) {
      add(name, outer.arguments);
      if (CHAINED.has(name)) usesOfValue(checker, outer, through).forEach(visit);
    } else if (name === "statusCode" && isAssigned(parent, outer)) {
      add("status", [outer.right]);
    } else if (name === "raw") {
      usesOfValue(checker, parent, through).forEach(visit);
    }
  };
  usesOfValue(checker, response).forEach(visit);
  return found;
}

function isAssigned(target: ts.Node, outer: ts.Node): outer is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(outer) && outer.left === target && outer.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}

/** The calls that have surely run when `call` does, in its chain or in a block around it. The latest comes first. */
export function callsBefore(call: ResponseCall, all: readonly ResponseCall[]): ResponseCall[] {
  const places = [...call.through, call.node];
  const runsBefore = ({ node, through }: ResponseCall): boolean => {
    const place = places[through.length];
    if (!place || through.some((it, index) => it !== places[index])) return false;
    if (contains(place, node)) return true;
    const statement = ts.findAncestor(node, ts.isStatement)!;
    return ts.isExpressionStatement(statement) && statement.end <= place.pos && contains(statement.parent, place);
  };
  return all
    .filter((other) => other !== call && runsBefore(other))
    .sort((left, right) => right.through.length - left.through.length || right.node.end - left.node.end);
}

/** The expression that a call gives a header, whose name is in lower case. */
export function headerSetBy(code: Code, { name, args }: ResponseCall, header: string): ts.Expression | undefined {
  if (name === "type" || name === "contentType") return header === "content-type" ? args[0] : undefined;
  if (!HEADER_SETTERS.has(name) || !args[0]) return undefined;
  const isHeader = (text: unknown): boolean => typeof text === "string" && text.toLowerCase() === header;
  if (isHeader(constantOf(code, args[0]))) return args[1];
  const members = code.checker.getTypeAtLocation(args.at(-1)!).getProperties();
  const member = members.find((it) => isHeader(it.name))?.valueDeclaration;
  return member && ts.isPropertyAssignment(member) ? unwrapped(member.initializer) : undefined;
}

export function isPipe(call: ts.CallExpression): boolean {
  return ["pipe", "pipeline"].includes(calledName(call) ?? "");
}
