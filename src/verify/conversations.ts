import type { ChannelEvent, EventChannel } from "../model/channel";
import { NO_NAMESPACE, type Channels } from "./channels";
import { GATEWAY_FAILURE, isRefusal } from "./messages";
import { issuesOf } from "./reading";
import { loses, throws } from "./reading/issues";
import { isJsonObject, ownValue, parseJson } from "./reading/json";
import type { Types } from "./reading/types";
import type { SocketMessage } from "./traffic";

/** A refusal or an answer that comes later than so many further messages to the server is not waited for. */
const MOST_WAITING = 512;

interface Sent {
  message: SocketMessage;
  name: string;
  event?: ChannelEvent;
}

/** Settles what a message means beside the others of its link, so that each can then be judged alone. */
export class Conversations {
  /** Events to the server, which it may yet refuse or answer. */
  private readonly waiting: Sent[] = [];

  constructor(
    private readonly types: Types,
    private readonly channels: Channels,
    private readonly pass: (message: SocketMessage) => void,
  ) {}

  add(given: SocketMessage): void {
    const channels = this.channels.match(given).filter((it) => it.protocol !== "websocket");
    const message = channels[0]?.protocol === "nest-ws" ? this.asEvent(given) : given;
    const { payload, direction } = message;
    if (payload.kind === "event" && direction === "toServer") return this.hold(message, payload.name, channels);
    if (payload.kind === "event" && payload.name === GATEWAY_FAILURE && channels[0]?.gateway)
      this.take(this.refusedBy(message, payload.args[0]));
    if (payload.kind === "ack" && direction === "toClient" && payload.namespace !== NO_NAMESPACE) {
      const isAnswered = ({ message: { payload: sent } }: Sent): boolean =>
        sent.kind === "event" && sent.id === payload.id && sent.namespace === payload.namespace;
      const sent = this.take(this.sentOn(message).find(isAnswered));
      const answer = sent?.event?.acknowledgement;
      if (sent && !(answer && isRefusal(answer, payload.args))) this.pass(sent.message);
    }
    this.pass(message);
  }

  finish(): void {
    for (const { message } of this.waiting.splice(0)) this.pass(message);
  }

  private hold(message: SocketMessage, name: string, channels: readonly EventChannel[]): void {
    const event = channels.flatMap(({ toServer }) => toServer).find((it) => it.name === name);
    this.waiting.push({ message, name, event });
    if (this.waiting.length > MOST_WAITING) this.pass(this.waiting.shift()!.message);
  }

  private sentOn({ link }: SocketMessage): Sent[] {
    return this.waiting.filter(({ message }) => message.link === link);
  }

  private take(sent: Sent | undefined): Sent | undefined {
    if (sent) this.waiting.splice(this.waiting.indexOf(sent), 1);
    return sent;
  }

  /** NestJS's own filter names the event that failed. */
  private refusedBy(message: SocketMessage, failure: unknown): Sent | undefined {
    const cause = isJsonObject(failure) && isJsonObject(failure.cause) ? failure.cause : undefined;
    const candidates = this.sentOn(message).filter(
      ({ name }) => cause?.pattern === undefined || cause.pattern === name,
    );
    const hasItsData = ({ message: { payload } }: Sent): boolean =>
      "args" in payload && JSON.stringify(payload.args[0]) === JSON.stringify(cause?.data);
    return (cause && candidates.find(hasItsData)) ?? candidates.at(-1);
  }

  /** On @nestjs/platform-ws a frame is `{ event, data }`, or else the bare answer of a handler. */
  private asEvent(message: SocketMessage): SocketMessage {
    if (message.payload.kind !== "text") return message;
    const value = parseJson(message.payload.text);
    const name = isJsonObject(value) ? ownValue(value, "event") : undefined;
    if (typeof name === "string") {
      const data = ownValue(value as Record<string, unknown>, "data");
      return {
        ...message,
        payload: { kind: "event", namespace: NO_NAMESPACE, name, args: data === undefined ? [] : [data] },
      };
    }
    // The adapter drops such a frame.
    if (message.direction === "toServer") return { ...message, payload: { kind: "skipped", reason: "unreadable" } };
    const sent = this.answeredBy(message, value);
    if (sent && !sent.event?.acknowledgement?.repeats) this.pass(this.take(sent)!.message);
    return { ...message, payload: { kind: "ack", namespace: NO_NAMESPACE, name: sent?.name, id: 0, args: [value] } };
  }

  /** The oldest call whose answer it fits best, or else the last event, whose handler may return more than it declares. */
  private answeredBy(message: SocketMessage, value: unknown): Sent | undefined {
    const sent = this.sentOn(message);
    const calls = sent.flatMap((it) => {
      const answer = it.event?.acknowledgement;
      if (!answer) return [];
      const issues = issuesOf(this.types, answer.values[0]?.type ?? { kind: "json" }, value, "toClient");
      return [{ sent: it, faults: issues.filter(throws).length, losses: issues.filter(loses).length }];
    });
    calls.sort((left, right) => left.faults - right.faults || left.losses - right.losses);
    return calls[0]?.sent ?? sent.at(-1);
  }
}
