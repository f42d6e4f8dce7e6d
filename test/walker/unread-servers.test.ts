// Imports are read as they are written, so these need no package. The project cases foreign-* have the real ones.
import type { GenerateOptions } from "../../src/generator";
import { project, TAG, type Files } from "./project";

const DATA = `${TAG} export interface Tick { at: number }`;
const EXPRESS = 'import express from "express";';
const HEALTH = 'app.get("/api/health", (_: any, res: any) => res.json({ up: true }));';
const TRPC = 'import { createExpressMiddleware } from "@trpc/server/adapters/express";';
const WS = 'import { WebSocketServer } from "ws";';
const channel = (tag: string) =>
  `/** @ExportCSharp ${tag} */ export interface ArenaChannel { toServer: { n: number } }`;
const contract = (path: string) => `/** @ExportCSharp */ export interface RpcApi { /** @get ${path} */ get(): string }`;

function run(source: string | Files, options: Partial<GenerateOptions>) {
  const files = typeof source === "string" ? { "server.ts": source } : source;
  return project({ "tsconfig.json": {}, "data.ts": DATA, ...files }).generate(options);
}

/** The library of each such warning or error, and any other problem's code. */
function namedIn(source: string | Files, options: Partial<GenerateOptions> = { all: true }) {
  const { diagnostics } = run(source, options);
  return diagnostics.map(({ code, message }) => /^Servers of (.*) are not read/.exec(message)?.[1] ?? code).join(", ");
}

/** In each, `HERE` stands before the declaration that a user would tag. */
const SERVERS: [library: string, source: string | Files][] = [
  ["node:http", 'import http from "node:http"; HERE const server = http.createServer((req, res) => res.end(req.url));'],
  [
    "node:http",
    'import { createServer } from "https"; function serve() {} HERE export default createServer({}, serve);',
  ],
  [
    "node:http",
    'export function start() { const http = require("http"); \nHERE const s = http.createServer(); s.on("request", () => {}); }',
  ],
  [
    "Koa",
    'import Koa from "koa"; import Router from "@koa/router"; HERE export const app = new Koa(); app.use(new Router().routes());',
  ],
  [
    "tRPC",
    {
      "trpc.ts": 'import { initTRPC } from "@trpc/server"; const t = initTRPC.create(); export const { router } = t;',
      "a.ts": 'import { router } from "./trpc"; HERE export const appRouter = router({});',
    },
  ],
  [
    "tRPC",
    'import * as trpc from "@trpc/server"; const api = trpc.initTRPC.context().create().router({}); HERE export type Api = typeof api;',
  ],
  [
    "ts-rest",
    'import { initContract } from "@ts-rest/core"; const c = initContract(); HERE export const contract = c.router({});',
  ],
  [
    "tsoa",
    'import { Route, Controller } from "tsoa"; HERE @Route("a") export class A extends Controller {} @Route("b") export class B {}',
  ],
  [
    "routing-controllers",
    'import { JsonController as Json } from "routing-controllers"; HERE @Json() export class Users { page = 1 }',
  ],
  ["routing-controllers", 'import { Get } from "routing-controllers"; HERE export class Base { @Get() all() {} }'],
  [
    "node:http",
    'import http from "http"; const safely = (f: any) => f; HERE const s = http.createServer(safely(() => {}));',
  ],
  ["Elysia", 'import { Elysia } from "elysia"; HERE export const app = new Elysia().get("/", () => 1).listen(3000);'],
  ["Next.js", { "src/app/api/heroes/route.ts": "HERE export async function GET() {} export const POST = GET;" }],
  ["Next.js", { "pages/api/heroes.ts": "HERE export default function handler() {}" }],
  [
    "AWS Lambda",
    'import type { APIGatewayProxyHandlerV2 } from "aws-lambda"; HERE export const buy: APIGatewayProxyHandlerV2 = async () => "";',
  ],
  ["AWS Lambda", 'HERE export const handler = async () => ({ statusCode: 200, body: "" });'],
  [
    "PartyKit",
    'import type * as Party from "partykit/server"; HERE export default class Table implements Party.Server { seats = 4 }',
  ],
  [
    "Colyseus",
    {
      "base.ts": 'import { Room } from "colyseus"; export class Base extends Room<{}> {}',
      "a.ts": 'import { Base } from "./base"; HERE export class Table extends Base { seats = 4 }',
    },
  ],
  ["Colyseus", 'import config from "@colyseus/tools"; HERE export default config({});'],
  ["Nakama", "HERE const rpcSwap: nkruntime.RpcFunction = () => '';"],
  ["Nakama", 'HERE function InitModule(c: any, l: any, n: any, setUp: any) { setUp.registerRpc("swap", () => ""); }'],
  ["ws", `${WS} HERE export const wss = new WebSocketServer({ port: 1 });`],
  ["ws", 'import WebSocket from "ws"; HERE const wss = new WebSocket.Server({ noServer: true });'],
  [
    "socket.io",
    'import { Server } from "socket.io"; import http from "http"; HERE export const io = new Server(http.createServer());',
  ],
  ["socket.io", 'export {}; HERE const io = require("socket.io")(3000);'],
  ["Bun", "export {}; HERE const server = Bun.serve({ fetch() {} });"],
  ["node:net", 'import net from "node:net"; HERE const server = net.createServer(() => {});'],
];

function withComment(source: string | Files, comment: string): Files {
  const files = Object.entries(typeof source === "string" ? { "server.ts": source } : source);
  return Object.fromEntries(files.map(([path, text]) => [path, String(text).replace("HERE", `\n${comment}`)]));
}

describe.each(SERVERS)("a server of %s (%#)", (library, source) => {
  test("is named once under --all, and gives no class", () => {
    const { diagnostics, model } = run(withComment(source, ""), { all: true });
    expect(diagnostics).toMatchObject([{ code: "EC3080", acceptAs: `EC3080 ${library}`, location: expect.anything() }]);
    expect(model.declarations.map(({ id }) => id)).toEqual(["Tick"]);
  });

  test("is an error when it is tagged", () => {
    const { diagnostics } = run(withComment(source, TAG), {});
    expect(diagnostics).toMatchObject([{ code: "EC3081", message: expect.stringContaining(`of ${library} are`) }]);
  });
});

test.each<[string, string | Files, string]>([
  [
    "a library without a row that listens",
    'import polka from "polka"; const PORT = 1; polka().get("/", () => {}).listen(PORT);',
    "polka",
  ],
  [
    "also in a field",
    'import geckos from "@geckos.io/server"; class Game { io = geckos(); go(port: number) { this.io.listen(port); } }',
    "@geckos.io/server",
  ],
  [
    "or as a handler",
    'import { createServer } from "http"; import { toListener } from "tiny"; createServer(toListener());',
    "tiny",
  ],
  ["what listens to no port", 'import { createHistory } from "history"; createHistory().listen((report) => {});', ""],
  [
    "an app behind node:http",
    `${EXPRESS} import http from "http"; const app = express(); ${HEALTH} http.createServer(app).listen(1); http.createServer((a, b) => app(a, b));`,
    "",
  ],
  [
    "Koa behind node:http",
    'import Koa from "koa"; import http from "http"; http.createServer(new Koa().callback()).listen(1);',
    "Koa",
  ],
  [
    "an app behind Lambda",
    'import type { APIGatewayProxyHandler } from "aws-lambda"; import wrap from "serverless-http"; export const handler: APIGatewayProxyHandler = wrap({});',
    "",
  ],
  [
    "a client, and a mere type",
    'import WebSocket, { type WebSocketServer } from "ws"; new WebSocket("ws://a"); let server: WebSocketServer;',
    "",
  ],
  [
    "the user's own module of that name",
    {
      "tsconfig.json": { compilerOptions: { paths: { koa: ["./own.ts"] } } },
      "own.ts": "export default function make() {}",
      "a.ts": 'import make from "koa"; make();',
    },
    "",
  ],
  [
    "a server that is only handed over",
    `import type http from "http"; import { Server } from "ws"; export function watch(a: http.Server, b: Server) { a.on("upgrade", () => {}); b.close(); }`,
    "",
  ],
  ["a test", { "a.test.ts": 'import Koa from "koa"; new Koa();' }, ""],
  [
    "@csIgnore",
    `${WS} import Koa from "koa";\n/** @csIgnore */\nnew WebSocketServer({});\n/** @csIgnore */\nconst app = new Koa();`,
    "",
  ],
  ["a contract for the only server", `import Koa from "koa"; new Koa();\n${contract("/a")}`, ""],
  ["a channel for a socket", `${WS} new WebSocketServer({ port: 1 });\n${channel("@websocket /arena")}`, ""],
  [
    "but not one of another protocol",
    `import { Server } from "socket.io"; new Server();\n${channel("@websocket /arena")}`,
    "socket.io",
  ],
  [
    "or another path",
    `${WS} new WebSocketServer({ path: "/arena" }); new WebSocketServer({ path: "/chat" });\n${channel("@websocket /arena")}`,
    "ws",
  ],
  [
    "or one for two",
    `${WS} new WebSocketServer({ port: 1 }); new WebSocketServer({ port: 2 });\n${channel("@websocket /")}`,
    "ws",
  ],
])("under --all: %s", (_, source, named) => expect(namedIn(source)).toBe(named));

test("without --all an untagged server is the user's choice, and --types is as a tag", () => {
  const source = 'import Koa from "koa"; export const app = new Koa();';
  expect(namedIn(source, {})).toBe("");
  expect(run(source, { types: ["app"] }).diagnostics).toMatchObject([{ code: "EC3081" }]);
});

test.each<[string, string, string]>([
  ["a router of the table, beside routes", `${TRPC} app.use("/api", createExpressMiddleware({}));`, "tRPC"],
  [
    "through a constant and a helper",
    `${TRPC} const rpc = createExpressMiddleware({}); function add(to: express.Express) { to.use(rpc); } add(app);`,
    "tRPC",
  ],
  [
    "one that is given the app",
    'import { createExpressEndpoints } from "@ts-rest/express"; createExpressEndpoints({}, {}, app);',
    "ts-rest",
  ],
  [
    "any package with a path of its own",
    'import { monitor } from "@acme/admin"; app.use("/admin", monitor());',
    "@acme/admin",
  ],
  [
    "also as a route",
    'import { toHandler } from "better-auth/node"; app.all("/api/auth/*rest", toHandler());',
    "EC3047, better-auth",
  ],
  ["middleware", 'import guard from "guard"; app.use(guard()); app.use("/api", guard());', ""],
  [
    "pages",
    'import ui from "swagger-ui-express"; app.use("/docs", ui.serve, ui.setup({})); app.use("/art", express.static("art"));',
    "",
  ],
  [
    "one that a contract describes",
    `${TRPC} app.use("/rpc", createExpressMiddleware({}));\n${contract("/rpc/motd")}`,
    "",
  ],
  ["one that is ignored", `${TRPC}\n/** @csIgnore */\napp.use("/rpc", createExpressMiddleware({}));`, ""],
])("mounted in a tagged app: %s", (_, source, named) => {
  expect(namedIn(`${EXPRESS}\n${TAG} export const app = express(); ${HEALTH}\n${source}`, {})).toBe(named);
});

test("what is mounted beside a tagged router is no part of it", () => {
  const source = `${EXPRESS}${TRPC}\n${TAG} export const app = express.Router(); ${HEALTH}
    express().use("/a", app).use("/rpc", createExpressMiddleware({}));`;
  expect(namedIn(source, {})).toBe("");
  expect(namedIn(`${source} app.use("/more", createExpressMiddleware({}));`, {})).toBe("tRPC");
});

describe("--all and a class that is plainly no data", () => {
  const EMITTER = { "events.d.ts": 'declare module "node:events" { export default class Emitter { on(): this } }' };
  const outcomeOf = (source: string, edition: 1 | 2 = 1) => {
    const files = {
      ...EMITTER,
      "a.ts": `import Emitter from "node:events"; import { Pool } from "absent";\n${source}`,
    };
    const { diagnostics, model } = run(files, { inputs: ["a.ts", "data.ts"], all: true, edition });
    return [...diagnostics.map(({ code }) => code), ...model.declarations.map(({ id }) => id)].join(" ");
  };

  test.each([
    ["export class Pump extends (Emitter as new () => { on(): void }) { level = 0 }", "Tick"],
    ["class A {} export class Pump extends (Date.now() ? A : A) { level = 0 }", "A Pump Tick"],
    ["export class Pump extends Emitter { pool?: Pool; level = 0 }", "EC3082 Tick"],
    ["export class Store { constructor(readonly pool: Pool) {} load() {} }", "EC3082 Tick"],
    ["export class Store extends Pool { size = 1; load = () => {} }", "EC3082 Tick"],
    ["class Base { id = 1 } export class Hero extends (Base as new () => Base) { hp = 1 }", "Base Hero Tick"],
  ])("%s", (source, outcome) => expect(outcomeOf(source)).toBe(outcome));

  test.each([
    "export class Hero { pool?: Pool; hp = 1; heal() {} }",
    `${TAG} export class Store { pool?: Pool; load() {} }`,
    "export class Store { pool?: Pool; load() {} } export interface Shop { store: Store }",
  ])("data still fails: %s", (source) => expect(outcomeOf(source)).toMatch(/^EC1007 (?!EC)/));

  test("so does a parent whose members a cast hides", () => {
    expect(outcomeOf("class Base { id = 1 } export class Hero extends (Base as any) { hp = 1 }")).toMatch(/^EC1008/);
  });

  test("an emitter that could be exported stays in edition 1", () => {
    const source = "export class Pump extends Emitter { level = 0 }";
    expect([outcomeOf(source, 1), outcomeOf(source, 2)]).toEqual([expect.stringContaining("Pump"), "Tick"]);
  });
});
