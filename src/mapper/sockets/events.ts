import type { Acknowledgement, ChannelEvent, EventChannel } from "../../model/channel";
import { withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { annotationsOf } from "../annotations";
import type { Context } from "../context";
import { freeName } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";
import {
  actionOf,
  addOf,
  argumentsOf,
  argumentType,
  declarationsOf,
  namesOf,
  readOf,
  type SocketArgument,
} from "./arguments";
import type { SocketClientData, SocketEventData, SocketStubData } from "./data";
import { ANSWER_FORMS, checkArgumentCount, stemsOf, wireTextOf } from "./members";

/** The names that the client's `Dispatch` has for itself. */
export const DISPATCH_LOCALS = ["name", "arguments", "reply"];

/** A named event of the server, whichever file it is written in. */
export interface ServerEvent {
  /** Without `On` or `Raise`. */
  stem: string;
  event: ChannelEvent;
  args: SocketArgument[];
  /** Through which a handler answers, when the server asks for that. */
  callbacks: Callback[];
}

interface Callback {
  name: string;
  /** The JSON that stands before its arguments. */
  first?: string;
  args: SocketArgument[];
}

export function serverEventsOf(
  { toClient }: EventChannel,
  typeNames: readonly string[],
  context: Context,
): ServerEvent[] {
  const isTaken = (stem: string): boolean => typeNames.includes(`On${stem}`) || typeNames.includes(`Raise${stem}`);
  const stems = stemsOf(toClient, context, isTaken);
  return toClient.map((event, index) => {
    checkArgumentCount(event, context);
    const stem = stems[index]!;
    const args = argumentsOf(event.arguments, [`On${stem}`]);
    return { stem, event, args, callbacks: event.acknowledgement ? callbacksOf(event.acknowledgement, args) : [] };
  });
}

function callbacksOf({ form, values, reason }: Acknowledgement, args: readonly SocketArgument[]): Callback[] {
  const nameFor = (wanted: string): string => freeName(wanted, "_", (it) => args.some(({ name }) => name === it));
  const { success, failure } = ANSWER_FORMS[form];
  const reply = { name: nameFor("reply"), first: success, args: argumentsOf(values, DISPATCH_LOCALS) };
  if (form === "plain") return [reply];
  const type: TypeRef = reason ? withoutNull(reason.type) : { kind: "string" };
  return [reply, { name: nameFor("fail"), first: failure, args: [{ name: "reason", type, form: "Required" }] }];
}

export function eventDataOf({ stem, event, args, callbacks }: ServerEvent, scope: Scope): SocketEventData {
  const types = [...args.map((it) => argumentType(it, scope)), ...callbacks.map((it) => callbackType(it, scope))];
  return {
    ...annotationsOf(event, scope),
    name: `On${stem}`,
    type: actionOf(types, scope),
    wireText: wireTextOf(event, namesOf(callbacks)),
  };
}

export function caseOf({ stem, event, args, callbacks }: ServerEvent, scope: Scope): SocketClientData["cases"][number] {
  const reads = args.map((argument) => readOf(argument, "arguments", scope));
  return {
    label: stringLiteral(event.name),
    event: `On${stem}`,
    arguments: [...reads, ...callbacks.map((callback) => lambdaOf(callback, scope))],
    reply: callbacks.length > 0 ? `${scope.support("SocketReply")} reply = arguments.TakeReply(On${stem})` : undefined,
  };
}

export function raiserOf({ stem, args, callbacks }: ServerEvent, scope: Scope): SocketStubData["raisers"][number] {
  const parameters =
    callbacks.length === 0
      ? declarationsOf(args, scope, { isLast: true })
      : [
          ...args.map((it) => `${argumentType(it, scope)} ${namesOf([it])}`),
          ...callbacks.map((it) => `${callbackType(it, scope)} ${it.name}`),
        ];
  return {
    name: `Raise${stem}`,
    event: `On${stem}`,
    parameters: parameters.join(", "),
    arguments: namesOf([...args, ...callbacks]).join(", "),
  };
}

function callbackType({ args }: Callback, scope: Scope): string {
  const types = args.map((argument) => argumentType(argument, scope));
  return actionOf(types, scope);
}

function lambdaOf({ first, args }: Callback, scope: Scope): string {
  const names = namesOf(args).join(", ");
  const steps = args.map((argument) => addOf(argument, scope));
  if (first) steps.unshift(`AddJson("${first}")`);
  return `${args.length === 1 ? names : `(${names})`} => ${["reply.Begin()", ...steps, "Send()"].join(".")}`;
}
