// What generated decoders are built from. Files that users have committed call these, so they keep their meaning.
export { list, map, nullable, orUndefined, record, set, tuple } from "./collections";
export { define, generic, type Generic } from "./named";
export { object } from "./objects";
export {
  bigint,
  boolean,
  buffer,
  bytes,
  date,
  dateString,
  flags,
  json,
  never,
  number,
  oneOf,
  string,
  uuid,
} from "./scalars";
export { tagged, union } from "./unions";
