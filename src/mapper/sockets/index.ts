import type { Channel } from "../../model/channel";
import { annotationsOf } from "../annotations";
import { TOKEN } from "../clients/signatures";
import { codecOf } from "../codecs";
import type { Context } from "../context";
import type { Annotations, FileData, Rendering } from "../data";
import { upperFirst } from "../identifiers";
import { stringLiteral } from "../literals";
import { Scope } from "../scope";
import type { DeclaredName } from "../type-names";
import { addressOf } from "./address";
import { actionOf, argumentType, namesOf } from "./arguments";
import type { SocketClientData, SocketFileData, SocketStubData } from "./data";
import { caseOf, DISPATCH_LOCALS, eventDataOf, raiserOf, serverEventsOf, type ServerEvent } from "./events";
import { isKnownOf, messageDataOf, messageEventsOf, serverMessageOf, type ServerMessage } from "./messages";
import { sendBodyOf, sendDataOf, sendsOf, taskType, tokenType, type Send } from "./sends";

/** What a client or a stub has from its base class, or for itself. Each would hide a type of that name. */
const COMMON_MEMBERS =
  `State StateChanged ProblemReported CloseReason Id IsRecovered Options ConnectAsync CloseAsync Dispose
  Connection Channel Dispatch RequireOpenLink RaiseStateChanged ReportHandlerFailure Report Compose Notify
  Refusal SetState Received Raise connection message it frame answer reason`.split(/\s+/);

/** A channel's members, whichever file they are written in. */
interface Members {
  channel: Channel;
  sends: Send[];
  events: ServerEvent[];
  message?: ServerMessage;
}

/** What one of a channel's files has that the others do not. */
type Own<Data> = Omit<Data, keyof FileData | keyof Annotations | "identifier" | "events" | "channel">;

export function mapSockets(context: Context): Rendering[] {
  return (context.model.channels ?? []).flatMap((channel) => mapChannel(channel, context));
}

function mapChannel(channel: Channel, context: Context): Rendering[] {
  context.needs("http");
  context.needs("sockets");
  const claim = (before: string, after = ""): DeclaredName =>
    context.names.claim(channel.namespace, `${before}${upperFirst(channel.name)}Socket${after}`, channel.location);
  const [client, contract, stub] = [claim(""), claim("I"), claim("", "Stub")];
  const members = membersOf(channel, [client.name, stub.name], context);

  const file = <Data>(name: DeclaredName, template: string, own: (scope: Scope) => Own<Data>): Rendering => {
    const scope = new Scope(context, name.namespace);
    scope.hide(namesIn(members));
    const events = members.message
      ? messageEventsOf(members.message, scope)
      : members.events.map((event) => eventDataOf(event, scope));
    const data = { ...own(scope), ...annotationsOf(channel, scope), identifier: name.identifier, events, channel };
    const frame: FileData = { namespace: name.namespace, usings: scope.usings() };
    return { path: name.path, template: `sockets/${template}`, data: { ...data, ...frame } };
  };

  return [
    file<SocketFileData>(contract, "interface", (scope) => ({
      baseList: scope.support("ISocketClient"),
      sends: members.sends.map((send) => sendDataOf(send, scope)),
    })),
    file<SocketClientData>(client, "client", (scope) => clientOf(members, contract, scope)),
    file<SocketStubData>(stub, "stub", (scope) => stubOf(members, contract, stub, scope)),
  ];
}

function membersOf(channel: Channel, typeNames: string[], context: Context): Members {
  const sends = sendsOf(channel, typeNames, context);
  if (channel.protocol !== "websocket") return { channel, sends, events: serverEventsOf(channel, typeNames, context) };
  const message = channel.toClient && serverMessageOf(channel.toClient.type, typeNames, context);
  return { channel, sends, events: [], message };
}

function namesIn({ sends, events, message }: Members): string[] {
  const args = [...sends, ...events, ...events.flatMap(({ callbacks }) => callbacks)].flatMap((it) => it.args);
  return [
    ...COMMON_MEMBERS,
    ...DISPATCH_LOCALS,
    ...args.map(({ name }) => name),
    ...sends.flatMap(({ name, property }) => [name, property]),
    ...events.flatMap(({ stem }) => [`On${stem}`, `Raise${stem}`]),
    ...(message?.tags ?? []).map(({ event }) => event),
  ];
}

function clientOf(
  { channel, sends, events, message }: Members,
  contract: DeclaredName,
  scope: Scope,
): Own<SocketClientData> {
  return {
    ...addressOf(channel, message?.tagKey, scope),
    baseList: `${scope.support("SocketClient")}, ${scope.type(contract)}`,
    sends: sends.map((send) => ({ ...sendDataOf(send, scope), ...sendBodyOf(send, scope) })),
    argumentsType: scope.support("SocketArguments"),
    cases: events.map((event) => caseOf(event, scope)),
    message: message && {
      ...messageDataOf(message, scope),
      read: `arguments.Required(${codecOf(message.type, scope)})`,
      isKnown: isKnownOf(message.type, "message", scope) ?? "true",
    },
    cachedCodecs: scope.cachedCodecs,
  };
}

function stubOf(
  { sends, events, message }: Members,
  contract: DeclaredName,
  stub: DeclaredName,
  scope: Scope,
): Own<SocketStubData> {
  return {
    baseList: `${scope.support("SocketStub")}, ${scope.type(contract)}`,
    sends: sends.map((send) => ({ ...sendDataOf(send, scope), ...stubbed(send, stub.name, scope) })),
    raisers: events.map((event) => raiserOf(event, scope)),
    message: message && messageDataOf(message, scope),
  };
}

/** A plain send may go unheard, but a call needs someone to give its result. */
function stubbed(
  { name, property, args, answer }: Send,
  stubName: string,
  scope: Scope,
): { handler: string; property: string; body: string } {
  const types = args.map((argument) => argumentType(argument, scope));
  if (!answer)
    return { property, handler: actionOf(types, scope), body: `${property}?.Invoke(${namesOf(args).join(", ")})` };

  const exception = scope.framework("System", "InvalidOperationException", true);
  const whenUnset = `new ${exception}(${stringLiteral(`${name} was called, but ${stubName}.${property} is not set.`)})`;
  return {
    property,
    handler: `${scope.framework("System", "Func", true)}<${[...types, tokenType(scope), taskType(answer, scope)].join(", ")}>`,
    body: `(${property} ?? throw ${whenUnset})(${[...namesOf(args), TOKEN].join(", ")})`,
  };
}
