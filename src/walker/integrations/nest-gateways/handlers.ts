import { ts } from "ts-morph";
import { answerOf, type Answer } from "../../channels/acknowledgements";
import type { Emit } from "../../channels/emits";
import type { DraftEvent } from "../../channels/events";
import { sharedPayload } from "../../channels/payloads";
import { isCallback, slotOf, type Call, type Slot } from "../../channels/slots";
import { newProperty, objectTypeOf } from "../../compiler/internals";
import { membersOf, presentMembersOf } from "../../compiler/types";
import { handlersOf, type Argument, type Handler } from "../../http/handlers";
import { settled } from "../../http/shapes";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { sourceOf } from "../../values/expressions";
import { calledName, nodesIn } from "../../values/functions";
import { constantIn } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { decoratorsOf, type Gateway } from "./gateways";
import { mayRepeat } from "./observables";
import { mayGoOn, mayKeepState } from "./parameter-uses";
import { isResponse, responsesOf, resultNode } from "./responses";

/** A `@SubscribeMessage` method. */
export interface Subscription {
  event: DraftEvent;
  ignored: boolean;
  /** The events that it returns as a `WsResponse`. */
  responses: Emit[];
}

/** A `@MessageBody()` parameter. */
interface BodyPart {
  slot: Slot;
  decorator: ts.Node;
  key?: string;
  /** Nothing shows what it takes from the payload. */
  isOpaque?: true;
}

/** NestJS gives the decorators of its other transports the same meaning. */
const BODY_DECORATORS = ["MessageBody", "Body", "Payload"];

/** Any other decorator, such as a guard's, may get hold of the socket. */
const WITHOUT_SOCKET = [
  "WebSocketGateway",
  "Injectable",
  "SubscribeMessage",
  "Ack",
  "UsePipes",
  "UseFilters",
  ...BODY_DECORATORS,
];

export function subscriptionsOf(reporter: Reporter, gateway: Gateway): Subscription[] {
  const { checker } = reporter;
  return handlersOf(reporter, gateway.node, gateway.name).flatMap((handler): Subscription[] => {
    const use = findUse(decoratorsOf(checker, handler.node), "SubscribeMessage");
    if (!use) return [];
    const { ignored, rename } = reporter.annotations.of(handler.node, gateway.node);
    const value = use.args[0] && constantIn(reporter, use, use.args[0]);
    if (typeof value !== "string" && typeof value !== "number") {
      if (!ignored) reporter.problems.report("handlerNameUnknown", { method: handler.name }, use.args[0] ?? use.node);
      return [];
    }
    const event: DraftEvent = { name: String(value), rename, node: handler.node, arguments: [] };
    if (ignored) return [{ event, ignored, responses: [] }];

    const returned = settled(checker, handler.returns());
    const { body, callback } = parametersOf(reporter, handler);
    event.arguments = body;
    event.answer = callback ? calledAnswer(checker, callback) : returnedAnswer(checker, handler, returned);
    event.keepsState = keepsState(checker, gateway, handler);
    return [{ event, ignored, responses: responsesOf(reporter, handler, returned) }];
  });
}

/** Without any decorator NestJS passes the client, the payload and the callback. With one, only what they ask for. */
function parametersOf(code: Code, handler: Handler): { body: Call; callback?: Slot } {
  const uses = handler.arguments.map(({ node }) => decoratorsOf(code.checker, node));
  if (uses.every((list) => list.length === 0)) {
    const [, payload, callback] = handler.arguments.map(slotFor);
    return { body: payload ? [payload] : [], callback: callback && isCallback(callback.type) ? callback : undefined };
  }
  const callback = handler.arguments.find((_, index) => findUse(uses[index]!, "Ack"));
  const parts = handler.arguments.flatMap((argument, index) => {
    const use = findUse(uses[index]!, ...BODY_DECORATORS);
    if (!use) return uses[index]!.flatMap((it) => customPartOf(code, argument, it) ?? []);
    // Its first argument is a key or a pipe.
    const key = use.args[0] && constantIn(code, use, use.args[0]);
    return [{ slot: slotFor(argument), decorator: use.node, key: typeof key === "string" ? key : undefined }];
  });
  return { body: bodyOf(code.checker, parts), callback: callback && slotFor(callback) };
}

/** A decorator of the user's that calls `getData()` reads the payload, but only the config can say which part of it. */
function customPartOf(code: Code, argument: Argument, use: Use): BodyPart | undefined {
  const { checker, options } = code;
  const part = { slot: slotFor(argument), decorator: use.node };
  const setting = use.names.map((name) => options.api?.parameterDecorators?.[name]).find(Boolean);
  if (setting?.in === "body") {
    const key = setting.key ?? (use.args[0] && constantIn(code, use, use.args[0]));
    return { ...part, key: typeof key === "string" ? key : undefined };
  }
  const definition = sourceOf(checker, ts.isCallExpression(use.node) ? use.node.expression : use.node);
  const readsPayload = nodesIn(definition, ts.isCallExpression).some((call) => calledName(call) === "getData");
  return readsPayload ? { ...part, slot: { ...part.slot, type: checker.getUnknownType() }, isOpaque: true } : undefined;
}

function slotFor({ name, type, node }: Argument): Slot {
  const slot = slotOf(name.replace(/^_+/, "") || "data", type, node);
  return node.questionToken || node.initializer ? { ...slot, arity: "optional" } : slot;
}

/** `@MessageBody("room") room, @MessageBody("seat") seat` are one object with two keys. */
function bodyOf(checker: ts.TypeChecker, parts: readonly BodyPart[]): Call {
  const wholes = parts.filter(({ key }) => key === undefined);
  const whole = wholes.find(({ isOpaque }) => !isOpaque) ?? wholes[0];
  if (whole || parts.length === 0) return whole ? [whole.slot] : [];
  const properties = parts.map(({ key, slot }) =>
    newProperty(checker, {
      name: key!,
      type: slot.type,
      optional: slot.arity === "optional",
      declaration: slot.node as ts.Declaration,
    }),
  );
  return [{ name: "data", type: objectTypeOf(checker, properties), arity: "required", node: parts[0]!.decorator }];
}

/** False only where nothing can tie what the handler does to this connection. */
function keepsState(checker: ts.TypeChecker, gateway: Gateway, handler: Handler): boolean {
  const parameters = handler.arguments.map(({ node }) => node);
  const uses = [...gateway.classes, handler.node, ...parameters].flatMap((node) => decoratorsOf(checker, node));
  if (uses.some((use) => !findUse([use], "ConnectedSocket", ...WITHOUT_SOCKET))) return true;
  const isPlain = parameters.every((node) => decoratorsOf(checker, node).length === 0);
  const decorated = parameters.filter((node) => findUse(decoratorsOf(checker, node), "ConnectedSocket"));
  return (isPlain ? parameters.slice(0, 1) : decorated).some((socket) => mayKeepState(checker, socket));
}

function calledAnswer(checker: ts.TypeChecker, callback: Slot): Answer {
  return { ...answerOf(checker, callback), goesOn: mayGoOn(checker, callback.node as ts.ParameterDeclaration) };
}

/** NestJS sends an object with an `event` as that event, and nothing at all for null or undefined. */
function returnedAnswer(checker: ts.TypeChecker, handler: Handler, returned: ts.Type): Answer | undefined {
  const values = presentMembersOf(returned).filter((type) => !isResponse(type));
  if (values.length === 0) return undefined;
  const isAlways = values.length === membersOf(returned).length;
  const type = sharedPayload(checker, isAlways ? [returned] : values);
  const node = resultNode(handler.signature.type) ?? handler.signature;
  const reply: Slot = { name: "reply", type, arity: "required", node };
  return { form: "plain", values: [reply], optional: !isAlways, repeats: mayRepeat(checker, handler) };
}
