// What is found, named and reported for routers. The project cases hold the clients to real servers.
import { createSession, findBreaks, generate, takeSnapshot, type GenerateOptions } from "../../src/generator";
import { formatPath } from "../../src/model/api";
import { linkLibraries } from "../harness/libraries";
import { project, TAG, type Files } from "../walker/project";

const EXPRESS = 'import express, { Router } from "express";\n';
const OK = "(req: any, res: any) => res.json({ ok: true })";

const quick = createSession();
const thorough = createSession();
Object.assign(thorough.walk, { takesShortcuts: false });

/** Loading less must not change the result, so each project is also exported with all of its files. */
function exported(files: Files, options: Partial<GenerateOptions> = {}, isInstalled = false) {
  const { root } = project({ "tsconfig.json": {}, ...files });
  if (isInstalled) linkLibraries("routers", root);
  const [result, whole] = [quick, thorough].map((session) =>
    generate({ cwd: root, namespace: "Game", session, ...options }),
  );
  expect([result.model, result.diagnostics]).toEqual([whole.model, whole.diagnostics]);
  const routes = result.model.apis.flatMap((api) =>
    api.routes.map((route) => `${api.name}.${route.rename ?? route.name} ${route.method} ${formatPath(route.path)}`),
  );
  const problems = result.diagnostics.map(({ code, location }) => `${code} ${location?.file}:${location?.line}`);
  return { ...result, routes, problems };
}

describe("finding routes", () => {
  test("a tagged router gets the prefix of a file that is no input, and not that of a test", () => {
    const { routes, problems } = exported(
      {
        "heroes.ts": `${EXPRESS}${TAG} export const heroesRouter = Router().get("/:id", ${OK});`,
        "api.ts": `import { heroesRouter } from "./heroes"; export default (app: any, at: string) => app.use(at + "/heroes", heroesRouter);`,
        "main.ts": `${EXPRESS}import mount from "./api"; mount(express(), "/v2");`,
        "a.test.ts": `${EXPRESS}import { heroesRouter } from "./heroes"; express().use("/test", heroesRouter);`,
      },
      { inputs: ["heroes.ts"] },
    );
    expect([routes, problems]).toEqual([["Heroes.getById GET /v2/heroes/:id"], []]);
  });

  test("an app in a function that nothing calls can be tagged, or named by --types", () => {
    const source = (tag: string) =>
      `${EXPRESS}export function start() {\n${tag} const shopApp = express(); shopApp.get("/a", ${OK}); }`;
    const tagged = exported({ "a.ts": source(TAG) });
    const named = exported({ "a.ts": source("") }, { types: ["shopApp"] });
    for (const { routes, problems } of [tagged, named]) expect([routes, problems]).toEqual([["Shop.getA GET /a"], []]);
  });

  test("a package may hand its app to a callback", () => {
    const files = {
      "tools.d.ts":
        'declare module "game-tools" { export function config(options: { setUp(app: import("express").Express): void }): void }',
      "a.ts":
        'import { config } from "game-tools"; config({ setUp: (app) => { app.get("/rooms", (req, res) => void res.json([1])); } });',
    };
    const { routes, problems } = exported(files, { types: ["app"] }, true);
    expect([routes, problems]).toEqual([["App.getRooms GET /rooms"], []]);
  });

  test.each([
    ["4.9.0", "data"],
    ["6.0.0", "data.data"],
  ])("the main entry of firebase-functions %s has the data in `%s`", (version, read) => {
    const { model, problems } = exported({
      "node_modules/firebase-functions/package.json": { name: "firebase-functions", version },
      "a.ts": `import * as functions from "firebase-functions"; ${TAG} export const f = functions.https.onCall((data: any) => ${read} as number);`,
    });
    expect([problems, model.apis[0].routes[0].parameters]).toMatchObject([
      [],
      [{ key: "data", type: { kind: "number" } }],
    ]);
  });

  test("require and module.exports are followed", () => {
    const { routes, problems } = exported(
      {
        "pets.ts": `export {}; const { Router } = require("express"); const router = Router(); router.get("/", ${OK}); module.exports = router;`,
        "main.ts":
          'export {}; const express = require("express"); const app = express(); app.use("/pets", require("./pets"));',
      },
      { all: true },
    );
    expect([routes, problems]).toEqual([["Pets.get GET /pets"], []]);
  });

  test("a factory's routers go by the variables that hold them, and a second mount is a further path", () => {
    const { routes, model } = exported(
      {
        "a.ts": `${EXPRESS}function crud() { const router = Router(); return router.get("/", ${OK}); }
          const swords = crud();
          const shields = crud();
          express().use("/swords", swords).use(["/shields", "/v1/shields"], shields).use("/blades", swords);`,
      },
      { all: true },
    );
    expect(routes).toEqual(["Shields.get GET /shields", "Swords.get GET /swords"]);
    expect(model.apis.map(({ routes }) => routes[0].otherPaths!.map(formatPath))).toEqual([
      ["/v1/shields"],
      ["/blades"],
    ]);
  });

  test("a table of routes and a controller from a container are read", () => {
    const { routes, problems } = exported({
      "a.ts": `${EXPRESS}import { container } from "some-container";
        class Bank { deposit(req: any, res: any) { res.json({ gold: 1 }); } }
        const bank: Bank = container.get(Bank);
        const table = [{ verb: "post", path: "/in", run: bank.deposit }, { verb: "GET", path: "/out", run: ${OK} }];
        ${TAG} const app = express();
        table.forEach(({ verb, path, run }) => (app as any)[verb.toLowerCase()](path, run));`,
    });
    expect([routes, problems]).toEqual([["App.deposit POST /in", "App.getOut GET /out"], []]);
  });

  test("@fastify/autoload gives each folder its prefix", () => {
    const plugin = (path: string) => `export default async function (app: any) { app.get("${path}", async () => 1); }`;
    const { routes, problems } = exported(
      {
        "main.ts": `import Fastify from "fastify"; import load from "@fastify/autoload"; import { join } from "node:path";
          Fastify().register(load, { dir: join(__dirname, "routes"), routeParams: true, options: { prefix: "/api" } });`,
        "routes/guilds/_id/index.ts": plugin("/"),
        "routes/shop.ts": `export const autoPrefix = "/store"; ${plugin("/open")}`,
      },
      { all: true },
    );
    expect([routes, problems]).toEqual([["Id.get GET /api/guilds/:id", "Shop.getOpen GET /api/store/open"], []]);
  });

  test("Firebase deploys what the index exports, under those names", () => {
    const { routes, problems } = exported(
      {
        "index.ts": 'export { buy as purchase } from "./shop"; export * as admin from "./admin";',
        "shop.ts":
          'import { onCall } from "firebase-functions/v2/https";\nexport const buy = onCall(() => 1);\nexport const unused = onCall(() => 2);',
        "admin.ts":
          'import * as functions from "firebase-functions"; exports.x = 1; export const ban = functions.runWith({}).https.onCall((id: string) => id);',
      },
      { all: true },
    );
    expect(routes.sort()).toEqual(["Functions.admin-ban POST /admin-ban", "Functions.purchase POST /purchase"]);
    expect(problems).toEqual(["EC3047 shop.ts:3"]);
  });
});

describe("nothing is left out in silence", () => {
  const app = (lines: string[]) => ({
    "a.ts": `${EXPRESS}${TAG} const app = express(); app.get("/ok", ${OK});\n${lines.join("\n")}`,
  });

  test.each([
    ["a path from a call", `app.get(String(Math.random()), ${OK});`, "EC3044"],
    ["a regular expression", `app.get(/a+/, ${OK});`, "EC3044"],
    ["a prefix without a type", `declare const env: any; app.use(env.PREFIX, Router().get("/", ${OK}));`, "EC3044"],
    [
      "a prefix with a default",
      `declare const env: any; app.use(env.PREFIX ?? "/api", Router().get("/", ${OK}));`,
      "EC3045",
    ],
    ["any verb", `app.all("/any", ${OK});`, "EC3047"],
    ["middleware that answers", `app.use("/health", ${OK});`, "EC3047"],
    ["a verb that is no constant", `declare const verb: string; (app as any)[verb]("/x", ${OK});`, "EC3047"],
    ["a second route on one path", `app.get("/ok", ${OK});`, "EC3047"],
    ["a router that is mounted out of sight", `export const lost = Router().get("/", ${OK});`, "EC3048"],
    ["a function that gets the app out of sight", `export const add = (to: any) => to.get("/x", ${OK});`, "EC3048"],
    [
      "a reply that a package sends",
      'import { proxy } from "proxy"; app.get("/x", (req: any, res: any) => proxy(req, res));',
      "EC3040",
    ],
    [
      "a reply through an unknown method",
      'app.get("/x", (req: any, res: any) => (req.bad ? res.sendStatus(400) : res.done(1)));',
      "EC3040",
    ],
    [
      "a reply that later middleware sends",
      'app.get("/x", (req: any, res: any, next: any) => { res.locals.a = 1; next(); });',
      "EC3040",
    ],
    [
      "an object that is filled later",
      'app.get("/x", (req: any, res: any) => { const a: any = {}; fill(a); res.json(a); }); declare function fill(a: any): void;',
      "EC3040",
    ],
    ["an untyped key of a reply", 'app.get("/x", (req: any, res: any) => res.json({ user: req.user }));', "EC3041"],
    [
      "a body that is stored whole",
      'const all: any[] = []; app.post("/x", (req: any, res: any) => { all.push({ id: req.body.id, ...req.body }); res.end(); });',
      "EC3042",
    ],
    ["an upload without a name", 'app.post("/x", (req: any, res: any) => { void req.file; res.end(); });', "EC3050"],
    [
      "a server without a JSON parser",
      'app.use(express.urlencoded()); app.post("/x", (req: any, res: any) => { req.body as { a: 1 }; res.end(); });',
      "EC3053",
    ],
  ])("%s", (_, line, code) => {
    expect(exported(app([line])).problems).toEqual([`${code} a.ts:3`]);
  });

  test("guards, preflights and the answer to unknown paths are no routes", () => {
    const { routes, problems } = exported(
      app([
        'import cors from "cors"; app.options("*", cors());',
        'app.get("/x", (req: any, res: any, next: any) => next());',
        `app.get("/x", ${OK});`,
        'app.all("/x/*", (req: any, res: any, next: any) => (req.user ? next() : res.sendStatus(401)));',
        'app.get("*", (req: any, res: any) => res.status(404).end());',
      ]),
    );
    expect([routes, problems]).toEqual([["App.getOk GET /ok", "App.getX GET /x"], []]);
  });

  test("a router that nothing mounts, and one without routes", () => {
    const { problems } = exported({
      "a.ts": `${EXPRESS}${TAG} const a = Router().get("/", ${OK});\n${TAG} const b = Router();`,
    });
    expect(problems).toEqual(["EC3046 a.ts:2", "EC3052 a.ts:3"]);
  });

  test("a prefix that depends on the entry file", () => {
    const entry = (prefix: string) => `${EXPRESS}import { shop } from "./shop"; express().use("${prefix}", shop);`;
    const shop = `${EXPRESS}${TAG} export const shop = Router().get("/", ${OK});`;
    const { diagnostics } = exported({ "shop.ts": shop, "lambda.ts": entry("/fn"), "main.ts": entry("/api") });
    expect(diagnostics).toMatchObject([{ code: "EC3057", message: expect.stringContaining("/fn or /api") }]);
    expect(exported({ "shop.ts": shop, "lambda.ts": entry("/api"), "main.ts": entry("/api") }).problems).toEqual([]);
  });

  test("keys beside an envelope, but not what it says of the call", () => {
    const problemsWith = (keys: string) =>
      exported(app([`app.get("/x", (req: any, res: any) => res.json({ data: 1, ${keys} }));`]), {
        api: { envelope: "data" },
      }).problems;
    expect([problemsWith("pagesLeft: 3"), problemsWith('success: true, message: ""')]).toEqual([["EC3058 a.ts:3"], []]);
  });

  test("a step of a schema that is not read", () => {
    const line = `import Joi from "joi"; declare const more: any; app.post("/x", (req: any, res: any) => { Joi.object({ a: Joi.string() }).concat(more).validate(req.body); res.end(); });`;
    expect(exported(app([line])).diagnostics).toMatchObject([
      { code: "EC3054", message: expect.stringContaining("concat()") },
    ]);
  });

  test("a callable function's request out of sight", () => {
    const { problems } = exported({
      "a.ts": `import { onCall } from "firebase-functions/v2/https"; declare function dayOf(request: unknown): number;
        ${TAG} export const claim = onCall((request: any) => dayOf(request));`,
    });
    expect(problems).toEqual(["EC3054 a.ts:2"]);
  });

  test("a hook that replaces the reply", () => {
    const source = (hook: string) => ({
      "a.ts": `import Fastify from "fastify"; ${TAG} const app = Fastify(); app.addHook("preSerialization", ${hook});\napp.get("/", async () => ({ a: 1 }));`,
    });
    const wrapping = source("async (_: any, __: any, data: any) => ({ data })");
    expect(exported(wrapping).problems).toEqual(["EC3049 a.ts:2"]);
    expect(exported(source("(_: any, __: any, data: any, done: any) => done(null, data)")).problems).toEqual([]);
    const { problems, model } = exported(wrapping, { api: { envelope: "data" } });
    expect([problems, model.apis[0].routes[0].reply]).toMatchObject([[], { envelope: "data" }]);
  });

  test("the override that a warning proposes puts it right", () => {
    const files = {
      "hero.ts": "export interface Hero { name: string }",
      "a.ts": `${EXPRESS}declare const env: any; const router = Router(); export default router;
        router.post("/", (req: any, res: any) => res.json(env.save(req.body, req.query)));
        router.get(env.path as string, ${OK});`,
      "b.ts": `${EXPRESS}export const router = Router().get("/b", ${OK});`,
    };
    const overrides: Record<string, object> = {};
    for (const { fix } of exported(files, { all: true }).diagnostics) {
      const [[key, settings]] = Object.entries(JSON.parse(/put (.*) under/.exec(fix)![1].replace("YourType", "Hero")));
      overrides[key] = { ...overrides[key], ...(settings as object) };
    }
    const { routes, problems } = exported(files, { all: true, overrides });
    expect([routes, problems]).toEqual([["A.post POST /", "A.getEnvPath GET /the/path", "B.getB GET /b"], []]);
  });
});

describe("beside what a project had before", () => {
  test("under --all a contract keeps its routes, its name and its prefix", () => {
    const { routes, problems } = exported(
      {
        "api.ts": "export interface HeroesApi { /** @get /heroes */ list(): Promise<string[]> }",
        "main.ts": `${EXPRESS}const heroesRouter = Router().get("/", ${OK}).delete("/", ${OK}); express().use("/api/heroes", heroesRouter);`,
      },
      { all: true, api: { globalPrefix: "api" } },
    );
    expect([routes, problems]).toEqual([["Heroes.list GET /api/heroes", "MainHeroes.delete DELETE /api/heroes"], []]);
  });

  test("two servers may have the same path", () => {
    const { routes, problems } = exported(
      {
        "a.ts": `${EXPRESS}const lobbyApp = express().get("/health", ${OK});`,
        "b.ts": 'import { Hono } from "hono"; const shopApp = new Hono().get("/health", (c: any) => c.text("up"));',
      },
      { all: true },
    );
    expect([routes, problems]).toEqual([
      ["Lobby.getHealth GET /health", "Shop.getHealth GET /health"],
      ["EC3004 b.ts:1"],
    ]);
  });

  test("each file may have a Body of its own", () => {
    const file = (key: string) =>
      `${EXPRESS}interface Body { ${key}: string } export const ${key}App = express().post("/${key}", (req: any, res: any) => res.json(req.body as Body));`;
    const { problems, model } = exported({ "pets.ts": file("pet"), "toys.ts": file("toy") }, { all: true });
    expect([problems.length, model.declarations.map(({ id }) => id)]).toEqual([1, ["Body", "ToysBody"]]);
  });

  test("a project that only imports the type of a request has no routers", () => {
    const source =
      'import type { Request } from "express"; export interface Hero { name: string } export const ip = (request: Request) => request.ip;';
    const { routes, problems } = exported({ "a.ts": source }, { all: true }, true);
    expect([routes, problems]).toEqual([[], []]);
  });
});

describe("requests", () => {
  const parametersOf = (lines: string) =>
    exported({ "a.ts": `${EXPRESS}${TAG} const app = express();\n${lines}` }).model.apis[0].routes[0].parameters;

  test("what shared middleware reads is an optional argument", () => {
    const parameters = parametersOf(`app.use((req: any, res: any, next: any) => { String(req.body.session); next(); });
      app.post("/", (req: any, res: any) => { req.body as { a: number }; res.end(); });`);
    expect(parameters).toMatchObject([
      { place: "body", optional: false },
      { key: "session", type: { kind: "string" }, optional: true },
    ]);
  });

  test("a schema of Joi gives the members", () => {
    const { model, problems } = exported({
      "a.ts": `${EXPRESS}import Joi from "joi"; const validate = (schemas: any) => (req: any, res: any, next: any) => next();
        const login = { body: Joi.object().keys({ name: Joi.string().required(), tags: Joi.array().items(Joi.number()) }) };
        ${TAG} const app = express().post("/", validate(login), (req: any, res: any) => res.end());`,
    });
    const members = [
      { key: "name", optional: false },
      { key: "tags", optional: true, type: { element: { kind: "number" } } },
    ];
    expect([problems, model.declarations]).toMatchObject([[], [{ members }]]);
  });
});

describe("breaking", () => {
  function breaksOf(before: string, after: string) {
    const text = takeSnapshot(exported({ "a.ts": before }).model);
    const { breaks, diagnostics } = findBreaks(exported({ "a.ts": after }).model, [{ file: "old.json", text }]);
    return [...breaks.map(({ id }) => id), ...diagnostics.map(({ code }) => code)];
  }
  const top = '.get("/top", (req: any, res: any) => res.send([1]))';
  const byId = '.get("/:id", (req: any, res: any) => res.send({ name: "Ada" }))';

  test("a route that an earlier one shadows breaks in Express, and not in Fastify", () => {
    const express = `${EXPRESS}${TAG} const app = express()`;
    const fastify = `import Fastify from "fastify"; ${TAG} const app = Fastify()`;
    expect(breaksOf(express + top, express + top + byId)).toEqual([]);
    expect(breaksOf(express + top, express + byId + top)).toEqual([expect.stringContaining("GET /top")]);
    expect(breaksOf(fastify + top, fastify + byId + top)).toEqual([]);
  });

  test("a callable function is judged inside its data and its result", () => {
    const callable = (data: string, result: string) =>
      `import { onCall } from "firebase-functions/v2/https"; ${TAG} export const f = onCall<{ ${data} }>(() => ({ ${result} }));`;
    const before = callable("a: string", "gold: 1");
    expect(breaksOf(before, callable("a: string; b?: string", "gold: 1, gems: 2"))).toEqual([]);
    expect(breaksOf(before, callable("a: string; b: string", "gold: 1"))).toEqual([
      expect.stringContaining("member-required"),
    ]);
    expect(breaksOf(before, callable("a: string", "gems: 1"))).toEqual([expect.stringContaining("member-removed")]);
  });
});
