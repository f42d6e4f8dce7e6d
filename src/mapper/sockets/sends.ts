import type { Acknowledgement, Channel, ChannelEvent } from "../../model/channel";
import { annotationsOf } from "../annotations";
import { TOKEN } from "../clients/signatures";
import type { Context } from "../context";
import { escaped, freeName, OBJECT_MEMBERS, pascalCase } from "../identifiers";
import { docLines, stringLiteral } from "../literals";
import type { Scope } from "../scope";
import { lanesOf } from "./answer-lanes";
import { answerTypeOf, expectOf, type ExpectedAnswer } from "./answer-tests";
import { addOf, argumentsOf, argumentType, declarationsOf, readOf, type SocketArgument } from "./arguments";
import type { SocketSendData } from "./data";
import { ANSWER_FORMS, checkArgumentCount, stemsOf, wireTextOf } from "./members";

/** A method that sends to the server, whichever file it is written in. */
export interface Send {
  name: string;
  /** The stub's property that it calls. */
  property: string;
  /** Missing for the one message of a plain WebSocket. */
  event?: ChannelEvent;
  args: SocketArgument[];
  /** Set when it waits for the acknowledgement. */
  answer?: Acknowledgement;
  /** A gateway's event that can also be sent as a call. */
  isUnawaited?: boolean;
  /** Set on @nestjs/platform-ws when an answer may come, awaited or not. */
  expected?: ExpectedAnswer;
  /** The call on `SocketMessage` that says what else the gateway's handler may do. */
  caution?: string;
}

/** `typeNames` are those of the channel's classes, which no member may share. */
export function sendsOf(channel: Channel, typeNames: readonly string[], context: Context): Send[] {
  if (channel.protocol === "websocket") {
    if (!channel.toServer) return [];
    const args = argumentsOf([{ name: "message", type: channel.toServer.type, arity: "required" }], []);
    return [{ name: "Send", property: "HandleSend", args }];
  }

  // `SendSaveAsync` belongs to a call named `save`, before an event named `saveAsync`.
  const calls = channel.toServer.filter(({ acknowledgement }) => acknowledgement);
  const ofCalls = new Set(calls.map(({ name, rename }) => `${rename ?? pascalCase(name)}Async`));
  const isTaken = (stem: string): boolean =>
    ofCalls.has(stem) || typeNames.includes(`Send${stem}`) || typeNames.includes(`Handle${stem}`);
  const stems = stemsOf(channel.toServer, context, isTaken);
  const lanes =
    channel.protocol === "nest-ws"
      ? lanesOf(
          calls.map((it) => answerTypeOf(it.acknowledgement!)),
          context,
        )
      : [];

  return channel.toServer.flatMap((event, index): Send[] => {
    checkArgumentCount(event, context);
    const stem = stems[index]!;
    const args = argumentsOf(event.arguments, [TOKEN, "Compose", `Handle${stem}`, `Handle${stem}Async`]);
    const common = { event, args, caution: cautionOf(channel, event) };
    const plain = { name: `Send${stem}`, property: `Handle${stem}`, ...common };
    const answer = event.acknowledgement;
    if (!answer) return [plain];
    const lane = lanes[calls.indexOf(event)];
    const expected = lane === undefined ? undefined : { lane, answer };
    const call = { name: `Send${stem}Async`, property: `Handle${stem}Async`, ...common, answer, expected };
    return answer.optional ? [{ ...plain, expected, isUnawaited: channel.gateway }, call] : [call];
  });
}

function cautionOf({ protocol }: Channel, { keepsState, acknowledgement }: ChannelEvent): string | undefined {
  if (protocol === "nest-ws") return keepsState && "MayKeepState()";
  return (acknowledgement?.repeats ?? acknowledgement?.goesOn) && "MayFailAfterAnswer()";
}

export function sendDataOf({ name, event, args, answer }: Send, scope: Scope): SocketSendData {
  const parameters = declarationsOf(args, scope, { isLast: !answer });
  if (answer) parameters.push(`${tokenType(scope)} ${TOKEN} = default`);
  return {
    ...annotationsOf(event ?? { docs: "Queues a message. The socket must be open." }, scope),
    name,
    wireText: event ? wireTextOf(event) : "",
    returnType: answer ? taskType(answer, scope) : "void",
    parameters: parameters.join(", "),
    parameterDocs: args.flatMap((it) => (it.docs ? [{ name: it.name, text: docLines(it.docs).join(" ") }] : [])),
  };
}

/** The body of the client's method: a chain of calls on `SocketMessage`. */
export function sendBodyOf(send: Send, scope: Scope): { start: string; steps: string[] } {
  const { event, args, answer, expected, caution, isUnawaited } = send;
  const expects = expected ? [expectOf(expected, args, scope)] : [];
  const finish = answer ? callOf(answer, args, scope) : isUnawaited ? "SendUnawaited()" : "Send()";
  return {
    start: `Compose(${event ? stringLiteral(event.name) : ""})`,
    steps: [...args.map((argument) => addOf(argument, scope)), ...(caution ? [caution] : []), ...expects, finish],
  };
}

export function tokenType(scope: Scope): string {
  return scope.framework("System.Threading", "CancellationToken", true);
}

export function taskType(answer: Acknowledgement, scope: Scope): string {
  const task = scope.framework("System.Threading.Tasks", "Task", true);
  return answer.values.length === 0 ? task : `${task}<${resultType(answer, scope)}>`;
}

/** Several values are a tuple, whose elements cannot have the names of its own members. */
function resultsOf({ values }: Acknowledgement): SocketArgument[] {
  const items = values.map(({ name }) => name).filter((name) => /^Item\d+$/.test(name));
  return argumentsOf(values, [...OBJECT_MEMBERS, "Rest", "CompareTo", "Deconstruct", ...items]);
}

function resultType(answer: Acknowledgement, scope: Scope): string {
  const results = resultsOf(answer);
  if (results.length === 1) return argumentType(results[0]!, scope);
  return `(${results.map((it) => `${argumentType(it, scope)} ${escaped(it.name)}`).join(", ")})`;
}

function callOf(answer: Acknowledgement, args: readonly SocketArgument[], scope: Scope): string {
  const form = `${scope.support("SocketAnswerForm")}.${ANSWER_FORMS[answer.form].name}`;
  if (answer.values.length === 0) return `CallAsync(${form}, ${TOKEN})`;
  const source = freeName("answer", "_", (it) => args.some(({ name }) => name === it));
  const reads = resultsOf(answer).map((result) => readOf(result, source, scope));
  const result = reads.length === 1 ? reads[0]! : `(${reads.join(", ")})`;
  return `CallAsync<${resultType(answer, scope)}>(${form}, ${source} => ${result}, ${TOKEN})`;
}
