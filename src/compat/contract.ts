import type { SourceLocation } from "../model/declarations";
import type { Edition } from "../model/editions";
import type { Literal, NumberFormat } from "../model/types";

/**
 * What a build speaks: the model without anything that JSON does not show. Snapshots store it, less the locations,
 * so a change to these types needs a new snapshot version.
 */
export interface Contract {
  /** Version 1 lacks the channels, and each field that is marked "Since version 2". */
  version: 1 | 2 | 3;
  /** Of the shipped C#. All that version 3 adds, so a build of edition 1 still writes version 2. */
  edition?: Edition;
  routes: RouteContract[];
  channels?: ChannelContract[];
  types: Definition[];
}

/** `number-text`, since version 2, is a number that may be sent as a decimal string. */
export const TEXT_SCALARS = [
  "string",
  "uuid",
  "date",
  "bytes",
  "bigint",
  "bigint-int64",
  "bigint-uint64",
  "number-text",
] as const;

export type Scalar = (typeof TEXT_SCALARS)[number] | NumberFormat | "boolean" | "json" | "never";

export type Shape =
  | Scalar
  | { literal: Literal }
  | { nullable: Shape }
  | { list: Shape }
  | MapShape
  | { tuple: Element[] }
  | ObjectShape
  | Reference
  | { parameter: number };

export interface MapShape {
  map: Shape;
  key: Shape;
  /** Every value of the key's enum is present. */
  total?: true;
}

export interface Element {
  type: Shape;
  arity?: "optional" | "rest";
  /** Its label, or the name of an event's argument. Since version 2. */
  name?: string;
}

export interface ObjectShape {
  members: Field[];
  rest?: Shape;
}

export interface Field {
  key: string;
  type: Shape;
  optional?: true;
  /** A reader fills it in when it is missing. */
  hasDefault?: true;
  onlyIn?: "request" | "reply";
  /** A query parameter that is sent as JSON text. */
  asJson?: true;
  /** A list that is sent as one text, with this between its items. Since version 2. */
  separator?: string;
  /** Optional, but a validator refuses a request without it. Since version 2. */
  requiredByValidator?: true;
  /** Keys that a reader takes in place of `key`. Since version 2. */
  formerly?: string[];
  location?: SourceLocation;
}

export interface Reference {
  ref: string;
  args?: Shape[];
}

/** The values of an enum, or of the tag of a union. */
export interface ValueList {
  values: Literal[];
  /** For the values that have a name or former values. Since version 2. */
  meanings?: Meaning[];
}

/** The name is not on the wire, but shows that a value has come to mean something else. */
export interface Meaning {
  value: Literal;
  name?: string;
  /** Values that a reader takes for this one. */
  formerly?: Literal[];
}

export interface EnumBody extends ValueList {
  /** A value may combine the bits of several. Since version 2. */
  flags?: true;
}

export interface UnionBody {
  cases: Shape[];
  /** The member that tells the object cases apart, and its known values. */
  tag?: ValueList & { key: string };
}

export type Body = ObjectShape | EnumBody | UnionBody | { alias: Shape };

export type Definition = Body & {
  name: string;
  parameters?: number;
  /** The name was made up from the place of its use. */
  inline?: true;
  /** Exported although no route or channel uses it, so it may travel in either direction. */
  standalone?: true;
  /** Routes use it in the other direction only, but its own tag suggests that it travels alone too. Since version 2. */
  alsoAs?: "request" | "reply";
  /** The C# writes back the keys that it does not know. Since version 2. */
  keepsUnknown?: true;
  location?: SourceLocation;
};

export interface RouteContract {
  /** As routers write it: `GET /players/:id`. */
  route: string;
  /** With the names of the parameters left out. */
  pattern: string;
  api: string;
  path?: Field[];
  query?: Shape;
  headers?: Shape;
  files?: Shape;
  body?: { type: Shape; optional?: true };
  /** The body is a multipart form without files. Since version 2. */
  form?: true;
  /** Missing when the client reads none. */
  reply?: "file" | { type: Shape };
  /** The patterns of other routes that may have been tried first for its URLs. Since version 2. */
  behind?: string[];
  location?: SourceLocation;
}

/** All that travels over one socket address. Several gateways may share one. */
export interface ChannelContract {
  /** The protocol and the address: `socket.io /rooms/:id`. */
  channel: string;
  /** With the names of the parameters left out. */
  pattern: string;
  /** The names of the channels that it is made of. */
  names: string[];
  /** The parameters of the path, in order. */
  keys?: string[];
  /** The messages of a plain WebSocket. */
  toServer?: Shape;
  toClient?: Shape;
  events?: EventContract[];
  location?: SourceLocation;
}

export interface EventContract {
  event: string;
  direction: "toServer" | "toClient";
  arguments: Element[];
  answer?: AnswerContract;
  /** NestJS handles it, which finds the callback after any number of arguments and can do without one. */
  gateway?: true;
  location?: SourceLocation;
}

export interface AnswerContract {
  form: "plain" | "errorFirst" | "flagFirst";
  values: Element[];
  reason?: Shape;
  /** The sender may do without it. */
  optional?: true;
}
