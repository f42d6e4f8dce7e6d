import type { Documented, SourceLocation } from "./declarations";
import type { ApiHandle, RouteHandle } from "./handles";
import type { TypeRef, Value } from "./types";

/** The routes of one controller or contract. */
export interface ApiDeclaration extends Documented {
  /** Unique among the model's APIs, and free of machine paths. */
  id: string;
  /** What the client is named after: `Players` for `PlayersController`. Unique within `namespace`. */
  name: string;
  namespace: string[];
  /** The keys of the path parameters in the prefix that all routes share, in order. */
  prefixKeys: string[];
  /** In source order. */
  routes: Route[];
  /** Which route answers a URL that several fit: the first of `routes`, or the one with fixed text. Unknown for a contract. */
  matching?: "firstDeclared" | "mostSpecific";
  /** Those under `@csIgnore`. The server answers them, but they get no method and their types are not read. */
  ignoredRoutes?: IgnoredRoute[];
  /** @internal */
  handle?: ApiHandle;
}

export interface IgnoredRoute extends Pick<Route, "method" | "path" | "otherPaths"> {
  /** How many of the API's `routes` are declared before it. */
  position: number;
  location: SourceLocation;
}

export type HttpMethod = "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "HEAD" | "OPTIONS";

export interface Route extends Documented {
  /** The TypeScript method. */
  name: string;
  /** From `@csName` or the config. */
  rename?: string;
  method: HttpMethod;
  /** The whole path, with the global prefix and the version. It starts with a slash. */
  path: PathPart[];
  /** Further paths and versions that the server answers it on. The client does not use them. */
  otherPaths?: PathPart[][];
  /** Only what is on the wire, in source order. */
  parameters: RouteParameter[];
  reply: Reply;
  /** The body is a multipart form, though no parameter is a file. */
  form?: true;
  /** The body always has this key, with null where no argument gives it a value. */
  nullKey?: string;
  /** @internal */
  handle?: RouteHandle;
}

/**
 * Text that is not escaped yet, or the place of a path parameter. A wildcard's value may hold slashes.
 * An optional one may be left out, together with the slash before it.
 * `pattern` is the regular expression that the router holds the value to, as in `:id(\d+)`.
 */
export type PathPart = { text: string } | { key: string; wildcard?: true; optional?: true; pattern?: string };

export interface RouteParameter {
  /** The TypeScript name, or the key where there is none. */
  name: string;
  /** A `file` with a key makes the request a multipart form, whose other fields are the `body`. */
  place: "path" | "query" | "header" | "body" | "file";
  /** Its name on the wire. Without one it is the whole body, or an object that is spread over a `place` which others may share. */
  key?: string;
  /** Never includes `undefined`. A `file` is `bytes`, or a list of them. A whole body of `bytes` is sent raw. */
  type: TypeRef;
  optional: boolean;
  /** What the server uses when the parameter is left out. */
  default?: Value;
  /** The members of a spread query or form that the server parses from JSON text. Other nested values go in brackets. */
  jsonKeys?: string[];
  /** The members of an object that the server splits into lists, each with the text that it splits on. */
  separators?: Record<string, string>;
  /** Its own key, or those of its members, under which the server takes a single value as a list of one. */
  listKeys?: string[];
  /** A part of the body that the server takes for absent when a request has no body at all. */
  toleratesNoBody?: true;
  /** The method does not take it; only the server's API documentation names it. */
  documentedOnly?: true;
  docs?: string;
}

export type Reply =
  | { kind: "none" }
  | { kind: "file" }
  | {
      kind: "value";
      type: TypeRef;
      /** The reply is an object that holds the value under this key. */
      envelope?: string;
      /** In place of `envelope`, when the value is under several keys. They go from the outside in. */
      envelopePath?: string[];
    };

export type ValueReply = Extract<Reply, { kind: "value" }>;

/** In an envelope, the only key of that object, whatever it is. */
export const ONLY_KEY = "*";

export function valueReply(type: TypeRef, envelopeKeys: readonly string[] = []): ValueReply {
  if (envelopeKeys.length > 1) return { kind: "value", type, envelopePath: [...envelopeKeys] };
  const [envelope] = envelopeKeys;
  return { kind: "value", type, ...(envelope !== undefined && { envelope }) };
}

export function envelopeKeysOf({ envelope, envelopePath }: ValueReply): string[] {
  return envelopePath ?? (envelope === undefined ? [] : [envelope]);
}

/** The path as routers write it: `/players/:id`. */
export function formatPath(path: readonly PathPart[]): string {
  return path.map((part) => ("text" in part ? part.text : `${part.wildcard ? "*" : ":"}${part.key}`)).join("");
}

/** Equal for two routes exactly when a server cannot tell them apart, whatever their parameters are named. */
export function routeKey({ method, path }: Pick<Route, "method" | "path">): string {
  return `${method} ${formatPath(path.map((part) => ("text" in part ? part : { ...part, key: "" })))}`;
}
