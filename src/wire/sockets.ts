import { optionalReader, type Element } from "./collections";
import { WireError } from "./error";
import { decoderOf, Fault, readerOf, type Decoder, type Run } from "./reading";
import { json } from "./scalars";
import { builtInKind } from "./values";

/** A WebSocket message, in each form that `ws`, Bun, Deno and browsers hand over. */
export type Frame = string | ArrayBuffer | Uint8Array | readonly Uint8Array[];

/** Parses and decodes a message. It throws `WireError` for anything else, broken JSON included. */
export type MessageParser<T> = (frame: Frame) => T;

/** For socket.io's `socket.use()`. It puts the decoded arguments in the packet, or passes a `WireError` to `next`. */
export type EventCheck = (packet: unknown[], next: (failure?: Error) => void) => void;

/** Decodes the `data` of an event of `@nestjs/platform-ws`. */
export type PayloadCheck<Payloads> = <Name extends keyof Payloads>(event: Name, data: unknown) => Payloads[Name];

export interface Event {
  name: string;
  arguments: readonly Element[];
  /** Left out when the handler takes none. */
  callback?: "required" | "optional";
  /** A NestJS gateway takes several arguments as one array. */
  gateway?: boolean;
}

// Each builder takes a function, so that a bundler can drop a check that nobody imports.
export function message<T>(describe: () => Decoder<unknown>): MessageParser<T> {
  const decode = describe();
  return (frame) => decode(parseFrame(frame)) as T;
}

function parseFrame(frame: Frame): unknown {
  try {
    return JSON.parse(textOf(frame));
  } catch {
    // The parser's own message quotes the text, which may hold a secret.
    throw new WireError("The message is not JSON in UTF-8.", []);
  }
}

function textOf(frame: Frame): string {
  if (typeof frame === "string") return frame;
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const pieces = builtInKind(frame) === "Array" ? (frame as Uint8Array[]) : [frame as Uint8Array];
  return pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
}

/** An event that is not listed passes unchecked: it may be one that is kept from C#, for other clients. */
export function events(describe: () => readonly Event[]): EventCheck {
  const decoders = decodersOf(describe());
  return (packet, next) => {
    const decode = decoders.get(String(packet[0]));
    try {
      if (decode) packet.splice(1, Infinity, ...decode(packet.slice(1)));
    } catch (failure) {
      return next(failure as Error);
    }
    next();
  };
}

export function payloads<Payloads>(describe: () => readonly Event[]): PayloadCheck<Payloads> {
  const decoders = decodersOf(describe());
  return <Name extends keyof Payloads>(event: Name, data: unknown): Payloads[Name] => {
    const decode = decoders.get(String(event));
    if (!decode) throw new WireError("The channel has no such event.", []);
    return decode(data === undefined ? [] : [data])[0] as Payloads[Name];
  };
}

function decodersOf(list: readonly Event[]): Map<string, Decoder<unknown[]>> {
  return new Map(list.map((event) => [event.name, eventDecoder(event)]));
}

function eventDecoder(event: Event): Decoder<unknown[]> {
  return decoderOf((sent, run) => {
    const result = readEvent(event, sent as unknown[], run);
    return result instanceof Fault ? result.at(event.name) : result;
  });
}

function readEvent(event: Event, sent: unknown[], run: Run): unknown[] | Fault {
  const callback = typeof sent.at(-1) === "function" ? sent.at(-1) : undefined;
  if (!callback && event.callback === "required") return new Fault("The event needs a callback.");

  const given = callback ? sent.slice(0, -1) : sent;
  const isOnePayload = event.gateway && event.arguments.length === 1 && event.arguments[0]!.arity !== "rest";
  const values = readArguments(event.arguments, isOnePayload && given.length > 1 ? [given] : given, run);
  if (values instanceof Fault) return values;

  // With every argument filled in, the callback stands where the handler declares it.
  if (callback && event.callback) return [...values, callback];
  while (values.length > 0 && values.at(-1) === undefined) values.pop();
  return values;
}

/** Further arguments are dropped, like the unknown keys of an object. */
function readArguments(declared: readonly Element[], given: unknown[], run: Run): unknown[] | Fault {
  const hasRest = declared.at(-1)?.arity === "rest";
  const count = hasRest ? Math.max(declared.length - 1, given.length) : declared.length;
  const values: unknown[] = [];
  for (let index = 0; index < count; index++) {
    const value = readArgument(declared[index] ?? declared.at(-1)!, given[index], run);
    if (value instanceof Fault) return value.at(index);
    values.push(value);
  }
  return values;
}

function readArgument({ type, arity }: Element, given: unknown, run: Run): unknown {
  const isOptional = arity === "optional";
  if (given !== undefined) return (isOptional ? optionalReader(type) : readerOf(type))(given, run);
  return isOptional || type === json ? undefined : new Fault("The required argument is missing.");
}
