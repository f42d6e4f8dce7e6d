import { ts } from "ts-morph";
import type { ChannelDirection, ChannelEvent, EventChannel } from "../../../model/channel";
import { configuredType, entryFor } from "../../channels/configured";
import { constantNames, doubtfulEmits, socketIoEmits, type Emit } from "../../channels/emits";
import { draftsOf, eventsOfMap, type DeclaredEvents, type Written } from "../../channels/event-maps";
import { finishEvents, isLocalEvent, signatureOf, type DraftEvent } from "../../channels/events";
import { sentEvents } from "../../channels/sent-events";
import { callsNamed } from "../../channels/server-files";
import { callsOf } from "../../channels/slots";
import { isSocketCall } from "../../channels/sockets";
import { filledFrom, withUntypedReported } from "../../channels/untyped";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { compareLocations } from "../../source/locations";
import type { Reporter } from "../../source/problems";
import { wsEmits } from "./frames";
import type { Gateway } from "./gateways";
import type { Subscription } from "./handlers";
import { reshapingInterceptor } from "./interceptors";
import { gatewaysBehind } from "./senders";
import { eventMapsOf, NEST } from "./sockets";

/** What socket.io raises on a server's own objects. */
const SERVER_EVENTS = ["connection", "new_namespace", "error"];

/** What the events of one client are read from. */
export interface EventSource {
  /** The first of `gateways`, which gives the name. */
  channel: Gateway;
  gateways: readonly Gateway[];
  protocol: EventChannel["protocol"];
  subscriptions: readonly Subscription[];
}

/** The config wins over a handler. The event map of a `Server` or `Socket` gives the types that a handler lacks. */
export function receivedEvents(reader: Reader, source: EventSource): ChannelEvent[] {
  const { typed, configured } = declaredEvents(reader, source, "toServer");
  const events: DeclaredEvents = new Map();
  const listeners = source.protocol === "socket.io" ? listenersOf(reader, source) : [];
  const handled = [...listeners.map((event) => ({ event, ignored: false })), ...source.subscriptions];
  for (const { event, ignored } of handled) {
    if (isLocalEvent(event.name) || configured.has(event.name)) continue;
    const declared = typed.get(event.name);
    const isIgnoredInMap = typed.has(event.name) && !declared;
    if (ignored || isIgnoredInMap) events.set(event.name, undefined);
    else events.set(event.name, withUntypedReported(reader, declared ? filledFrom(event, declared) : event, declared));
    if (events.get(event.name)?.answer) reportInterceptor(reader, source, event);
  }
  const drafts = draftsOf(new Map([...events, ...configured]));
  const checked = drafts.map((event) => withRepeatsChecked(reader, source, event));
  return finishEvents(reader, { channel: source.channel, direction: "toServer" }, checked);
}

function reportInterceptor(reporter: Reporter, { gateways }: EventSource, { name, node }: DraftEvent): void {
  const gateway = gateways.find(({ classes }) => classes.some((it) => it === node.parent));
  const interceptor = gateway && reshapingInterceptor(reporter.checker, gateway, node);
  if (interceptor) reporter.problems.report("answerIntercepted", { event: name, interceptor }, node);
}

/** On `@nestjs/platform-ws`, further values of an answer cost the link. The config may know that none come. */
function withRepeatsChecked(reporter: Reporter, { channel, protocol }: EventSource, event: DraftEvent): DraftEvent {
  if (!event.answer?.repeats) return event;
  const isSingle = entryFor(reporter, channel)?.answersOnce?.includes(event.name);
  if (isSingle) return { ...event, answer: { ...event.answer, repeats: false } };
  if (protocol === "nest-ws")
    reporter.problems.report("answerMayRepeat", { name: channel.name, event: event.name }, event.node);
  return event;
}

/** `client.on("move", (to: Position) => ...)`, as in `handleConnection`. */
function listenersOf(reporter: Reporter, { channel, gateways }: EventSource): DraftEvent[] {
  const { checker } = reporter;
  const calls = ["on", "once"].flatMap((method) => callsNamed(reporter, method));
  return calls.flatMap((call) => {
    const [name, listener] = call.arguments;
    if (!name || !listener || !isSocketCall(reporter, NEST, call) || isIgnored(reporter, [call])) return [];
    if (!gatewaysBehind(reporter, [call])?.some((it) => gateways.includes(it))) return [];
    const names = constantNames(reporter, name);
    if (!names && entryFor(reporter, channel)?.toServer === undefined)
      reporter.problems.report("eventNameUnknown", { channel: channel.name }, name);
    const signature = signatureOf(checker, callsOf(checker, checker.getTypeAtLocation(listener), listener));
    const onTheWire = (names ?? []).filter((it) => !SERVER_EVENTS.includes(it));
    return onTheWire.map((it) => ({ name: it, node: name, ...signature }));
  });
}

/** What is declared wins over what the code is seen to send, unless that shows a `Server`'s event map to be stale. */
export function emittedEvents(reader: Reader, source: EventSource): ChannelEvent[] {
  const { checker, problems, sources } = reader;
  const { channel, subscriptions } = source;
  const { typed, configured } = declaredEvents(reader, source, "toClient");
  const declared = new Map([...typed, ...configured]);
  const emits = [...emitsOf(reader, source), ...subscriptions.flatMap(({ responses }) => responses)];
  emits.sort((left, right) => compareLocations(sources.locate(left.node), sources.locate(right.node)));
  // An event map is the user's answer to names that cannot be read.
  const unnamed = declared.size > 0 ? [] : emits.filter(({ names }) => names.length === 0);
  for (const { node } of unnamed) problems.report("eventNameUnknown", { channel: channel.name }, node);

  const sent = sentEvents(checker, emits);
  for (const event of sent) {
    if (!configured.has(event.name) && hasMoreArguments(event, typed.get(event.name))) declared.delete(event.name);
  }
  const undeclared = sent.filter(({ name }) => !declared.has(name));
  const drafts = [...draftsOf(declared), ...undeclared.map((event) => withUntypedReported(reader, event))];
  return finishEvents(reader, { channel, direction: "toClient" }, drafts);
}

function hasMoreArguments(sent: DraftEvent, declared: DraftEvent | undefined): boolean {
  if (!declared || declared.arguments.some(({ arity }) => arity === "rest")) return false;
  return sent.arguments.filter(({ arity }) => arity !== "rest").length > declared.arguments.length;
}

/** Warns of those that may belong to any gateway, until the config says what the server sends. */
function emitsOf(reporter: Reporter, { gateways, protocol }: EventSource): Emit[] {
  const isKept = ({ calls }: Emit): boolean => !isIgnored(reporter, calls);
  const emits = (protocol === "nest-ws" ? wsEmits(reporter) : socketIoEmits(reporter, NEST)).filter(isKept);
  const isAnswered = Object.values(reporter.options.channels ?? {}).some(({ toClient }) => toClient !== undefined);
  if (!isAnswered) {
    const doubtful = protocol === "nest-ws" ? [] : doubtfulEmits(reporter, NEST).filter(isKept);
    for (const { names, node } of [...emits.filter(({ calls }) => !gatewaysBehind(reporter, calls)), ...doubtful])
      reporter.problems.report("eventWithoutGateway", { event: names[0] ?? node.getText() }, node);
  }
  return emits.filter(({ calls }) => gatewaysBehind(reporter, calls)?.some((it) => gateways.includes(it)));
}

/** Whether one of the calls stands in a method or a class that is marked `@csIgnore`. */
function isIgnored({ annotations }: Code, calls: readonly ts.Node[]): boolean {
  const isMarked = (node: ts.Node): boolean =>
    (ts.isMethodDeclaration(node) || ts.isClassDeclaration(node)) && annotations.of(node).ignored;
  return calls.some((call) => ts.findAncestor(call, isMarked));
}

function declaredEvents(
  reader: Reader,
  { channel, gateways }: EventSource,
  direction: ChannelDirection,
): Record<"typed" | "configured", DeclaredEvents> {
  const eventsIn = (maps: readonly (Written | undefined)[]): DeclaredEvents =>
    new Map(maps.flatMap((map) => (map ? [...eventsOfMap(reader, { channel, direction }, map)] : [])));
  const entry = entryFor(reader, channel);
  return {
    typed: eventsIn(gateways.flatMap((gateway) => eventMapsOf(reader, gateway)).map((maps) => maps[direction])),
    configured: eventsIn([entry && configuredType(reader, entry, direction, channel.node)]),
  };
}
