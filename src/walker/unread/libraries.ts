/* The servers that are recognised but not read. When a library gets an integration, its row goes. */

/** How a game talks to it, which decides the way in. */
export type Transport = "http" | "websocket" | "socket.io" | "messages";

export interface UnreadLibrary {
  name: string;
  transport: Transport;
  /** `@scope/*` stands for a whole scope. */
  packages?: readonly string[];
  /** Names that need no import, in place of `packages`. */
  globals?: readonly string[];
  /** The exports that make a server when they are called, extended or implemented. */
  makers?: RegExp;
  /** The exported types that mark a handler. */
  types?: RegExp;
  /** For a server that is laid out in files: their paths, the exports that handle a request, and what their text holds. */
  files?: { path: RegExp; exports: RegExp; text?: RegExp };
  /** A file that imports one of these only puts a server that is read behind this library. */
  adapters?: readonly string[];
}

const VERBS = /^(?:GET|POST|PUT|PATCH|DELETE)$/;

/** It is a server of its own only with a handler that the user wrote. */
export const NODE_HTTP: UnreadLibrary = {
  name: "node:http",
  transport: "http",
  packages: ["http", "https", "http2"],
  makers: /^(?:createServer|createSecureServer|Server)$/,
};

const LAMBDA = {
  name: "AWS Lambda",
  transport: "http",
  adapters: ["serverless-http", "aws-serverless-express", "@vendia/*", "@codegenie/*", "@fastify/aws-lambda", "hono"],
} as const;

export const UNREAD_LIBRARIES: readonly UnreadLibrary[] = [
  NODE_HTTP,
  { name: "Koa", transport: "http", packages: ["koa", "@koa/router", "koa-router"], makers: /^(?:default|Router)$/ },
  {
    name: "tRPC",
    transport: "http",
    packages: ["@trpc/server", "@hono/trpc-server", "nestjs-trpc"],
    makers:
      /^(?:initTRPC|[rR]outer|create\w+(?:Middleware|Server|Handler)|\w+RequestHandler|fastifyTRPCPlugin|trpcServer)$/,
  },
  {
    name: "ts-rest",
    transport: "http",
    packages: ["@ts-rest/*"],
    makers: /^(?:initContract|initServer|createExpressEndpoints|[tT]sRestHandler|TsRest)$/,
  },
  {
    name: "tsoa",
    transport: "http",
    packages: ["tsoa", "@tsoa/runtime"],
    makers: /^(?:Route|Controller|Get|Post|Put|Patch|Delete)$/,
  },
  {
    name: "routing-controllers",
    transport: "http",
    packages: ["routing-controllers"],
    makers: /^(?:(?:Json)?Controller|Get|Post|Put|Patch|Delete|(?:create|use)(?:Express|Koa)Server)$/,
  },
  { name: "Elysia", transport: "http", packages: ["elysia"], makers: /^(?:default|Elysia)$/ },
  { name: "Next.js", transport: "http", files: { path: /(?:^|\/)app\/(?:.*\/)?route\.\w+$/, exports: VERBS } },
  { name: "Next.js", transport: "http", files: { path: /(?:^|\/)pages\/api\//, exports: /^default$/ } },
  { name: "Next.js", transport: "http", packages: ["next"], types: /^NextApi(?:Request|Handler)$/ },
  { name: "SvelteKit", transport: "http", files: { path: /\/\+server\.\w+$/, exports: VERBS } },
  { ...LAMBDA, packages: ["aws-lambda"], types: /^(?:APIGateway(?:Proxy|Event$)|LambdaFunctionURL|ALB)/ },
  { ...LAMBDA, files: { path: /./, exports: /^handler$/, text: /\bstatusCode:/ } },
  { name: "Azure Functions", transport: "http", packages: ["@azure/functions"], types: /^HttpRequest$/ },
  {
    name: "Cloudflare Workers",
    transport: "http",
    globals: ["ExportedHandler"],
    types: /^default$/,
    adapters: ["hono"],
  },
  { name: "Bun", transport: "http", globals: ["Bun"], makers: /^serve$/, adapters: ["hono"] },
  { name: "Bun", transport: "http", packages: ["bun"], makers: /^serve$/, adapters: ["hono"] },
  { name: "Deno", transport: "http", globals: ["Deno"], makers: /^serve$/, adapters: ["hono"] },
  { name: "hapi", transport: "http", packages: ["@hapi/hapi"], makers: /^[sS]erver$/ },
  { name: "h3", transport: "http", packages: ["h3"], makers: /^(?:H3|createApp|(?:defineE|e)ventHandler)$/ },
  { name: "Inversify", transport: "http", packages: ["inversify-express-utils"], makers: /^controller$/ },
  {
    name: "GraphQL",
    transport: "http",
    packages: [
      "@apollo/server",
      "apollo-server",
      "apollo-server-express",
      "@as-integrations/*",
      "graphql-yoga",
      "graphql-http",
      "express-graphql",
      "@nestjs/graphql",
      "type-graphql",
    ],
    makers: /^(?:ApolloServer|expressMiddleware|createYoga|createHandler|graphqlHTTP|Resolver)$/,
  },
  { name: "GraphQL", transport: "http", packages: ["mercurius"], makers: /^(?:default|mercurius)$/ },

  { name: "ws", transport: "websocket", packages: ["ws"], makers: /^(?:WebSocket)?Server$/ },
  { name: "websocket", transport: "websocket", packages: ["websocket"], makers: /^server$/ },
  { name: "uWebSockets.js", transport: "websocket", packages: ["uWebSockets.js"], makers: /^(?:SSL)?App$/ },
  {
    name: "PartyKit",
    transport: "websocket",
    packages: ["partykit", "partyserver"],
    makers: /^Server$/,
    types: /^PartyKitServer$/,
  },
  { name: "socket.io", transport: "socket.io", packages: ["socket.io"], makers: /^(?:default|Server|listen)$/ },

  {
    name: "Colyseus",
    transport: "messages",
    packages: ["colyseus", "@colyseus/core", "@colyseus/tools", "@colyseus/arena"],
    makers: /^(?:default|Server|(?:Lobby|Relay)?Room|defineServer|defineRoom|listen)$/,
  },
  {
    name: "Nakama",
    transport: "messages",
    globals: ["nkruntime"],
    types: /^(?:InitModule|Initializer|RpcFunction|MatchHandler)$/,
  },
  {
    name: "Nakama",
    transport: "messages",
    files: { path: /./, exports: /^InitModule$/, text: /\.register(?:Rpc|Match)\(/ },
  },
  { name: "gRPC", transport: "messages", packages: ["@grpc/grpc-js"], makers: /^Server$/ },
  { name: "node:net", transport: "messages", packages: ["net", "tls"], makers: /^(?:createServer|Server)$/ },
];

/** What these listen with, or are handed, is read. */
export const READ_PACKAGES = [
  ...["express", "express-promise-router", "express-ws", "fastify", "hono", "@hono/node-server", "@hono/zod-openapi"],
  ...["@nestjs/*", "firebase-functions"],
];
