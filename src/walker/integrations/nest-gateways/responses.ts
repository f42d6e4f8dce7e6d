import { ts } from "ts-morph";
import type { Emit } from "../../channels/emits";
import { slotOf } from "../../channels/slots";
import { contains, declaredName } from "../../compiler/symbols";
import { presentMembersOf } from "../../compiler/types";
import type { Handler } from "../../http/handlers";
import { settled } from "../../http/shapes";
import type { Code } from "../../source/code";
import { functionOf, nodesIn, returnedBy, unwrapped, type WrittenFunction } from "../../values/functions";
import { framesOf } from "./frames";

export function isResponse(type: ts.Type): boolean {
  const event = type.getProperty("event");
  return event ? !(event.flags & ts.SymbolFlags.Optional) : type.aliasSymbol?.name === "WsResponse";
}

/** Only what is sent has to resolve, not the `Observable` around it. */
export function resultNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const isWrapper = node && ts.isTypeReferenceNode(node) && ["Promise", "Observable"].includes(node.typeName.getText());
  return isWrapper && node.typeArguments ? resultNode(node.typeArguments[0]) : node;
}

/** `WsResponse` types its name as any string, so the names come from the objects that the method builds. */
export function responsesOf(code: Code, handler: Handler, returned: ts.Type): Emit[] {
  const { checker } = code;
  const types = presentMembersOf(returned).filter(isResponse);
  if (types.length === 0) return [];
  const method = functionOf(checker, handler.node);
  const frames = method ? returnedFrames(code, method, [handler.node]) : [];
  if (frames.length === 0) return [{ calls: [handler.node], node: handler.node, names: [], values: [] }];

  const node = resultNode(handler.signature.type);
  const data = types.length === 1 ? types[0]!.getProperty("data") : undefined;
  const declared = node && data && slotOf("data", checker.getTypeOfSymbol(data), node);
  return frames.map((frame) => ({ ...frame, declared }));
}

/**
 * The objects with an `event` that a function returns: as they are, in an rxjs operator, or from a helper.
 * `path` is the handler, and then the calls that lead from it to this function.
 */
function returnedFrames(code: Code, written: WrittenFunction, path: readonly ts.Node[]): Emit[] {
  const { checker } = code;
  // A helper that takes the name as a parameter has other callers too.
  const framesAt = (value: ts.Expression): Emit[] =>
    framesOf(code, path.slice(0, 1), value).filter(({ calls }) => calls.every((call) => path.includes(call)));
  return returnedBy(written).flatMap((result) => {
    const literals = nodesIn(result, ts.isObjectLiteralExpression).filter(hasEvent);
    const outermost = literals.filter((it) => !literals.some((outer) => outer !== it && contains(outer, it)));
    if (outermost.length > 0) return outermost.flatMap(framesAt);
    if (!presentMembersOf(settled(checker, checker.getTypeAtLocation(result))).some(isResponse)) return [];
    const call = unwrapped(result);
    const helper = ts.isCallExpression(call) && !path.includes(call) && functionOf(checker, call.expression);
    return helper ? returnedFrames(code, helper, [...path, call]) : framesAt(result);
  });
}

function hasEvent({ properties }: ts.ObjectLiteralExpression): boolean {
  return properties.some((property) => declaredName(property) === "event");
}
