import type { WarningOptions } from "../../model/diagnostics/acceptance";
import { EDITIONS } from "../../model/editions";
import type { ApiOptions, ChannelOptions, ExtraTemplate, MapOptions, Override, WalkOptions } from "../../model/options";

export const CONFIG_NAME = "export-csharp.config.json";
export const CONFIG_VERSION = 1;
export const DEFAULT_NAMESPACE = "Game.Shared";

/** What the config, a target in it, or the flags can set. */
export interface Settings
  extends Omit<WalkOptions, "cwd" | "withHandles" | "keepsIgnored">, Partial<MapOptions>, WarningOptions {
  out?: string;
  tsOut?: string;
  unity?: string;
  packageName?: string;
  assemblyName?: string;
  assets?: boolean;
  assemblyReferences?: string[];
  templates?: string;
  helpers?: string;
  extraTemplates?: ExtraTemplate[];
  acceptedBreaks?: string[];
}

export interface Config extends Settings {
  $schema?: string;
  version?: number;
  targets?: (Settings & { name?: string })[];
}

/** The part of JSON Schema that the config needs. Editors and `validate` read the same one. */
export interface Schema {
  description?: string;
  type?: "string" | "boolean" | "integer" | "array" | "object";
  enum?: (string | number | boolean)[];
  minimum?: number;
  maximum?: number;
  minLength?: 1;
  pattern?: string;
  /** Completes "must be ...". Editors show it too. */
  patternErrorMessage?: string;
  items?: Schema;
  minItems?: 1;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
  anyOf?: Schema[];
}

const text = (description?: string): Schema => ({ description, type: "string", minLength: 1 });
const flag = (description: string): Schema => ({ description, type: "boolean" });
const list = (description: string, items = text()): Schema => ({ description, type: "array", items });
const map = (description: string, values: Schema): Schema => ({
  description,
  type: "object",
  additionalProperties: values,
});

/** `Shape` makes the compiler report a setting that has no entry here. */
function object<Shape>(properties: Record<keyof Shape, Schema>, more?: Schema): Schema {
  return { ...more, type: "object", properties, additionalProperties: false };
}

const IDENTIFIER = "[A-Za-z_\\u00C0-\\uFFFF][\\w\\u00C0-\\uFFFF]*";

const ENVELOPES = [text(), list('A path of keys, in which "*" is the only key of that object.'), { enum: [false] }];

const OVERRIDE = object<Override>({
  csName: text("The C# name. The JSON key stays."),
  csType: text("The C# type."),
  csIgnore: flag("Leave the member out."),
  converter: text("The full name of a Json.NET JsonConverter that reads and writes csType."),
  valueType: flag("With converter: whether csType is a struct."),
  type: text("On a member: its TypeScript type. A member that the type lacks is added."),
  optional: flag("Whether the member may be missing from the JSON."),
  nullable: flag("Whether the member may be null."),
  csFormerly: {
    description: "The key that the member had before, or the value that the enum member had.",
    anyOf: [text(), list("Several of them.")],
  },
  csKeepUnknown: flag("Keep unknown keys and write them back, in this type and all that it reaches."),
  reply: text("On a route: the TypeScript type of its reply, inside any envelope."),
  body: text("On a route: the TypeScript type of its body."),
  query: text("On a route: the TypeScript type of an object with one member for each key of its query."),
  envelope: {
    description: "On a route or a controller: replaces api.envelope. False when there is none.",
    anyOf: ENVELOPES,
  },
  path: { description: "On a controller: the path that stands before those of its routes.", type: "string" },
});

const API = object<ApiOptions>(
  {
    globalPrefix: { description: "As given to setGlobalPrefix.", type: "string" },
    globalPrefixExclude: list("The paths that go without the global prefix, such as /health or /docs/*."),
    versioning: {
      description: "As given to enableVersioning for URI versioning, or false when paths hold no version.",
      anyOf: [
        { enum: [false] },
        object({
          prefix: { description: 'What stands before the version. Default: "v".', type: "string" },
          defaultVersion: text("The version of routes that name none."),
        }),
      ],
    },
    envelope: {
      description: 'The key, or the path of keys, under which every JSON reply is wrapped: "data" for { "data": ... }.',
      anyOf: ENVELOPES,
    },
    envelopeExclude: list("The paths whose replies go without the envelope."),
    gatewayAdapter: {
      description:
        "The adapter of NestJS gateways: ws for @nestjs/platform-ws. Default: the one that the server imports.",
      enum: ["socket.io", "ws"],
    },
    parameterDecorators: map(
      "Custom parameter decorators that read the request, by name.",
      object(
        {
          in: { description: "The part of the request.", enum: ["query", "header", "path", "body", "file"] },
          key: text("The name in that part. Default: the decorator's argument."),
        },
        { required: ["in"] },
      ),
    ),
  },
  { description: "What the server sets up at its start, which the source of its routes does not show." },
);

const CHANNEL = object<ChannelOptions>({
  protocol: {
    description: "An addition to a gateway or a tagged channel needs none.",
    enum: ["websocket", "socket.io"],
  },
  path: text("The path of the URL, or for socket.io the namespace. Default: /."),
  toServer: text("The TypeScript type of what the game sends: the messages, or for socket.io an event map."),
  toClient: text("The same for what the server sends."),
  port: { description: "The port, if it is not that of the base URL.", type: "integer", minimum: 1, maximum: 65535 },
  enginePath: text("The path option of the socket.io server. Default: /socket.io."),
  answersOnce: list("A gateway's events whose handler returns an Observable of one value."),
});

const EXTRA_TEMPLATE = object<ExtraTemplate>(
  {
    template: text("A Handlebars file."),
    output: text("The path of the result inside the output folder; itself a template, such as Db/{{name}}Row.cs."),
    each: { description: "Render it once for each type, or once for the model.", enum: ["type", "model"] },
  },
  { required: ["template", "output", "each"] },
);

export const SETTINGS: Record<keyof Settings, Schema> = {
  edition: {
    description: "2 gives the better results that would break C# written against edition 1. Default: 1.",
    enum: [...EDITIONS],
  },
  inputs: list("Files, folders or globs. Default: the files of the tsconfig."),
  project: text("The tsconfig, or its folder. Default: the nearest one."),
  all: flag("Export every exported type of the inputs, tagged or not."),
  servers: flag("Export every app, controller and socket of the inputs, tagged or not, and the types that they reach."),
  types: list("Export the types with these names, tagged or not."),
  overrides: map(
    "What the JSDoc tags say, for code that you cannot edit, by Type or Type.member. * fits any text.",
    OVERRIDE,
  ),
  wrappers: list("Generic types that stand for their first argument on the wire, such as an ORM's Relation."),
  keepUnknownKeys: flag("Every class keeps the keys that it does not know, and writes them back."),
  shareShapes: flag("Give equal types without a name one class. It renames classes that were made without it."),
  api: API,
  channels: map("Socket channels of code that you cannot edit, and additions to declared ones, by name.", CHANNEL),
  learned: text("The TypeScript file in which `verify --fix` keeps the types that it has learned."),
  namespace: {
    ...text(`The C# namespace. Default: ${DEFAULT_NAMESPACE}.`),
    pattern: `^${IDENTIFIER}(\\.${IDENTIFIER})*$`,
    patternErrorMessage: "a C# namespace, such as Game.Shared",
  },
  naming: { description: "Keep the TypeScript names of members, or use PascalCase.", enum: ["preserve", "pascal"] },
  strict: flag("Treat warnings as errors."),
  acceptedWarnings: list('The warnings that you have read, each as it prints its entry: "EC2016 Ticker".'),
  out: text("A folder for the C# files."),
  tsOut: text("A .ts file, or its folder, for TypeScript decoders."),
  unity: text("A Unity project that gets the C# as a package."),
  packageName: {
    ...text("The Unity package's name. Default: com. and the namespace in lower case."),
    pattern: "^(?=.{1,214}$)[a-z0-9][a-z0-9_-]*(\\.[a-z0-9_-]+)+$",
    patternErrorMessage: "a reverse domain name in lower case, such as com.studio.shared",
  },
  assemblyName: {
    ...text("The name of the generated asmdef, where another assembly has the namespace's. Default: the namespace."),
    pattern: "^(?!Assembly-CSharp)[\\w\\u00C0-\\uFFFF-]+(\\.[\\w\\u00C0-\\uFFFF-]+)*$",
    patternErrorMessage: "an assembly name of your own, such as Game.Shared.Generated",
  },
  assets: flag("Write under the Unity project's Assets, not as a package."),
  assemblyReferences: list("The assemblies that the generated asmdef refers to."),
  templates: text("A folder of templates and partials that replace built-in ones of the same name."),
  helpers: text("A JavaScript module whose exported functions become Handlebars helpers."),
  extraTemplates: list("Your own templates, rendered from the same model.", EXTRA_TEMPLATE),
  acceptedBreaks: list("The ids of the breaking changes that `export-csharp breaking` lets pass."),
};

export const CONFIG_SCHEMA = object<Config>(
  {
    $schema: text("Where editors find this schema."),
    version: { description: "The version of this file's format.", enum: [CONFIG_VERSION] },
    ...SETTINGS,
    targets: {
      ...list(
        "Several outputs. Each takes the settings above, and replaces those that it sets itself.",
        object({ name: text("The name for --target."), ...SETTINGS }),
      ),
      minItems: 1,
    },
  },
  { description: "The config of export-csharp. Paths are relative to this file." },
);
