// What generated decoders are built from. Files that users have committed call these, so they keep their meaning.
export { buffer, bytes, typedArray } from "./binary";
export { list, map, nullable, orUndefined, record, set, tuple } from "./collections";
export { define, generic, type Generic } from "./named";
export { object } from "./objects";
export {
  bigint,
  boolean,
  date,
  dateString,
  decimalText,
  flags,
  json,
  never,
  number,
  numberOrText,
  oneOf,
  string,
  uuid,
} from "./scalars";
export { events, message, payloads, type EventCheck, type MessageParser, type PayloadCheck } from "./sockets";
export { tagged, typedOrRaw, union } from "./unions";
