import { ATTACHMENT, type Traffic } from "../traffic";
import { among, isNumber, isText, kinds, listOf, objectOf, optional } from "./checks";

/*
 * A kept recording has a JSON value on each line: the header, each piece of traffic as traffic.ts describes it, and the
 * end. Users store it, so a change to those types needs a new version here, and a reader for the old one.
 */

export const FORMAT = "export-csharp recording";
export const VERSION = 1;
export const HEADER_LINE = JSON.stringify({ format: FORMAT, version: VERSION });
/** Without it, a file that was cut between two lines would pass for whole. */
export const END_LINE = JSON.stringify({ kind: "end" });

export function isRecording(start: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"export-csharp recording"/.test(start);
}

const ATTACHMENT_KEY = "$attachment";

/** JSON has no bytes, so an attachment is written as `{ "$attachment": true }`. */
export function withAttachmentsNamed(traffic: Traffic): Traffic {
  return mapArguments(traffic, (value) => (value instanceof Uint8Array ? { [ATTACHMENT_KEY]: true } : undefined));
}

export function withAttachmentsInPlace(traffic: Traffic): Traffic {
  return mapArguments(traffic, (value) => (ATTACHMENT_KEY in value ? ATTACHMENT : undefined));
}

function mapArguments(traffic: Traffic, replacementOf: (value: object) => object | undefined): Traffic {
  if (traffic.kind !== "socket" || !("args" in traffic.payload)) return traffic;
  const map = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(map);
    return replacementOf(value) ?? Object.fromEntries(Object.entries(value).map(([key, it]) => [key, map(it)]));
  };
  return { ...traffic, payload: { ...traffic.payload, args: traffic.payload.args.map(map) } };
}

const isPairs = listOf((pair) => listOf(isText)(pair) && (pair as string[]).length === 2);
const isReason = among("tooLarge", "unreadable");
const isBody = kinds({
  none: {},
  json: { mediaType: isText, text: isText },
  text: { mediaType: isText, text: isText },
  form: { mediaType: isText, fields: isPairs, files: listOf(objectOf({ field: isText, mediaType: isText })) },
  bytes: { mediaType: isText },
  skipped: { mediaType: isText, reason: isReason },
});
const isPayload = kinds({
  text: { text: isText },
  binary: {},
  skipped: { reason: isReason },
  event: { namespace: isText, name: isText, id: optional(isNumber), args: Array.isArray },
  ack: { namespace: isText, name: optional(isText), id: isNumber, args: Array.isArray },
});

export const isTraffic = kinds({
  http: {
    method: isText,
    path: isText,
    query: isPairs,
    headerNames: listOf(isText),
    request: isBody,
    status: isNumber,
    reply: isBody,
  },
  socket: {
    link: isText,
    path: isText,
    port: optional(isNumber),
    direction: among("toServer", "toClient"),
    payload: isPayload,
  },
  notice: { text: isText },
}) as (value: unknown) => value is Traffic;
