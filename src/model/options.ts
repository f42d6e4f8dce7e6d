import type { Edition } from "./editions";

/** What the JSDoc tags say, for code that one cannot edit. */
export interface Override {
  csName?: string;
  csType?: string;
  csIgnore?: boolean;
  /** The full name of a Json.NET `JsonConverter` that reads and writes `csType`. */
  converter?: string;
  /** With `converter`: whether `csType` is a struct. When left out, a nullable one becomes `Maybe<T>`. */
  valueType?: boolean;
  /** On a member: its TypeScript type, such as `string | null`. A member that the type lacks is added. */
  type?: string;
  /** Whether the member may be missing from the JSON, whatever its declaration says. */
  optional?: boolean;
  /** Whether the member may be null, whatever its declaration says. */
  nullable?: boolean;
  /** The keys that the member had before, or the values that the enum member had. */
  csFormerly?: string | string[];
  /** Keys that no member has are kept and written back, in this type and all that it reaches. */
  csKeepUnknown?: boolean;
  /** On a route: the TypeScript type of its reply, inside any envelope, such as `Page<Hero>` or `void`. */
  reply?: string;
  /** On a route: the TypeScript type of its body. */
  body?: string;
  /** On a route: the TypeScript type of an object with one member for each key of its query. */
  query?: string;
  /** On a route or a controller: replaces `api.envelope`. False or an empty list: there is none. */
  envelope?: string | string[] | false;
  /** On a controller: the path that stands before those of its routes. */
  path?: string;
}

/** What a server sets up at its start, which the source of its routes does not show. */
export interface ApiOptions {
  /** As given to NestJS's `setGlobalPrefix`. It stands before the routes of contracts too. */
  globalPrefix?: string;
  /** The paths that go without `globalPrefix`, such as `/health` or `/docs/*`. */
  globalPrefixExclude?: string[];
  /** As given to NestJS's `enableVersioning` for URI versioning. `prefix` is "v" unless set. False: paths hold no version. */
  versioning?: false | { prefix?: string; defaultVersion?: string };
  /**
   * The key under which an interceptor wraps every JSON reply: "data" for `{ "data": ... }`.
   * A list is a path of keys, in which "*" is the only key of that object. False: there is none.
   */
  envelope?: string | string[] | false;
  /** The paths whose replies go without `envelope`, written as in `globalPrefixExclude`. */
  envelopeExclude?: string[];
  /** Custom parameter decorators that read the request, by name. Without a `key`, the decorator's argument is the key. */
  parameterDecorators?: Record<string, { in: "query" | "header" | "path" | "body" | "file"; key?: string }>;
  /** The adapter of NestJS gateways: "ws" for `@nestjs/platform-ws`. Defaults to the one that the server imports. */
  gatewayAdapter?: "socket.io" | "ws";
}

/** A socket channel, for code that one cannot edit. Under the name of a NestJS gateway it adds to what is read there. */
export interface ChannelOptions {
  /** A gateway needs none. */
  protocol?: "websocket" | "socket.io";
  /** The path of the URL, or for socket.io the namespace. Defaults to `/`. */
  path?: string;
  /** A TypeScript type: that of the messages, or for socket.io and gateways an event map. */
  toServer?: string;
  toClient?: string;
  /** Where the server listens for sockets, if not on the port of the base URL. */
  port?: number;
  /** socket.io's own `path` option. */
  enginePath?: string;
  /** A gateway's events whose handler returns an Observable of one value. */
  answersOnce?: string[];
}

/** Decides what the model holds. */
export interface WalkOptions {
  /** Paths are relative to it, in the options and in the results. Defaults to the process's. */
  cwd?: string;
  /** 2 gives the better results that would break C# written against edition 1. Defaults to 1. */
  edition?: Edition;
  /** Files, folders or globs. Without any: the files of the tsconfig. */
  inputs?: string[];
  /** A tsconfig file or its folder. Defaults to the nearest one. */
  project?: string;
  /** Export every exported type of the inputs, tagged or not. */
  all?: boolean;
  /** Export every app, controller and socket of the inputs, tagged or not, and the types that they reach. */
  servers?: boolean;
  /** Export the types with these names, tagged or not. */
  types?: string[];
  /** Keyed by `Type`, `Namespace.Type` or `Type.member`, with or without `path/to/file.ts#` in front. `*` fits any text. */
  overrides?: Record<string, Override>;
  /** Generic types that stand for their first argument on the wire, such as an ORM's `Relation<T>`. */
  wrappers?: string[];
  /** As `@csKeepUnknown` on every type. */
  keepUnknownKeys?: boolean;
  /** A nameless type that is the same as a named one is that type, and repeated ones share one short name. */
  shareShapes?: boolean;
  api?: ApiOptions;
  /** By the name of the client, less `Socket`. */
  channels?: Record<string, ChannelOptions>;
  /** The TypeScript file in which `verify --fix` keeps the types that it has learned. It is read beside the inputs. */
  learned?: string;
  /** @internal The model also says how the config names its parts. */
  withHandles?: boolean;
  /** @internal `@csIgnore` does nothing, which shows what it covers. */
  keepsIgnored?: boolean;
}

/** Decides how the model is spelt in C#. */
export interface MapOptions {
  namespace: string;
  naming?: "preserve" | "pascal";
}

/** Handlebars passes the template's arguments, and then its own options. */
export type Helpers = Record<string, (...args: never[]) => unknown>;

export interface ExtraTemplate {
  /** The path of a Handlebars file. */
  template: string;
  /** Where its text goes, inside the output folder. It is a template too: `Tables/{{name}}.sql`. */
  output: string;
  /** "type" sees a `TypeData`, "model" the `ModelData`. A rendering that is blank writes no file. */
  each: "type" | "model";
}

export interface TemplateOptions {
  /** A folder of templates and partials. One with the name of a built-in replaces it. */
  templates?: string;
  helpers?: Helpers;
  extraTemplates?: ExtraTemplate[];
}
