import type { ts } from "ts-morph";
import { valueReply, type Reply } from "../../model/api";
import { nullable } from "../../model/type-refs";
import { ABSENT, membersOf } from "../compiler/types";
import type { Place, Reader } from "../seam/reader";
import { isAlwaysAbsent, isFile } from "./shapes";

/** The reply of a route that sends a value of this type. JSON has no `undefined`, so that is an empty body. */
export function replyOfType(reader: Reader, type: ts.Type, place: Place, envelope?: readonly string[]): Reply {
  if (isAlwaysAbsent(type)) return { kind: "none" };
  if (isFile(type)) return { kind: "file" };
  const present = place.hint ? reader.typeAt(type, place) : reader.describe(type, place).type;
  const mayBeAbsent = membersOf(type).some(({ flags }) => flags & ABSENT);
  return valueReply(mayBeAbsent ? nullable(present) : present, envelope);
}

/** When another success has no body, the client gives null for it. */
export function replyOfSent(
  reader: Reader,
  sent: { type: ts.Type; mayBeEmpty: boolean },
  place: Place,
  envelope?: readonly string[],
): Reply {
  const reply = replyOfType(reader, sent.type, place, envelope);
  return reply.kind === "value" && sent.mayBeEmpty ? { ...reply, type: nullable(reply.type) } : reply;
}
