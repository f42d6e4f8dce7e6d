import { accepted, all, edit, override, printed, type Rows, set, tag, TAG } from "./rows";

const YOUR_TYPE = "export interface YourType { gold: number }";
const OK = "(_: any, res: any) => res.json({ ok: true })";
const app = (lines: string) =>
  `import express, { Router } from "express"; declare const env: any; ${YOUR_TYPE}
  ${TAG} const app = express(); app.get("/ok", ${OK});\n${lines}`;
const route = (verb: string, body: string) => app(`app.${verb}("/x", (req: any, res: any) => { ${body} });`);

const PLUGIN = 'async (to: any) => { to.get("/a", async () => 1); }';

export const routerRows: Rows = {
  EC3040: {
    source: route("get", "res.json(env.hero);"),
    subject: "GET /x",
    fixes: [printed, edit("env.hero", "env.hero as YourType")],
  },
  EC3041: {
    source: route("get", "res.json({ hero: env.hero });"),
    subject: "GET /x",
    fixes: [printed, edit("env.hero", "env.hero as YourType")],
  },
  EC3042: {
    source: route("post", "env.save(req.body); res.end();"),
    subject: "POST /x",
    fixes: [printed, edit("req.body", "req.body as YourType")],
  },
  EC3043: {
    source: route("post", "const { gold } = req.body; env.save(gold); res.end();"),
    subject: "POST /x",
    fixes: [printed, edit("req.body", "req.body as YourType")],
  },
  EC3044: [
    {
      source: app(`function list(_: any, res: any) { res.end(); } app.get(env.PATH, list);`),
      subject: "app.list",
      fixes: [printed, edit("env.PATH", '"/x"')],
    },
    {
      source: app(`const shop = Router().get("/", ${OK}); app.use(env.PATH, shop);`),
      subject: "shop",
      fixes: [printed, edit("env.PATH", '"/x"')],
    },
  ],
  EC3045: {
    source: app(`const shop = Router().get("/", ${OK}); app.use(env.PATH ?? "/shop", shop);`),
    subject: "shop",
    fixes: [printed],
  },
  EC3046: {
    source: `import { Router } from "express"; ${TAG} export const shop = Router().get("/", ${OK});`,
    subject: "shop",
    fixes: [
      printed,
      (it) => ({
        ...it,
        others: {
          "app.ts": 'import express from "express"; import { shop } from "./model"; express().use("/shop", shop);',
        },
        options: { inputs: ["model.ts", "app.ts"] },
      }),
    ],
  },
  EC3047: {
    source: app(`app.all("/any", ${OK});`),
    subject: "ALL /any",
    fixes: [printed],
  },
  EC3048: [
    {
      source: app(`export const lost = Router().get("/", ${OK});`),
      subject: "lost",
      fixes: [tag("@csIgnore", "export const lost")],
    },
    {
      source: app(`export const add = (to: any) => {\nto.get("/x", ${OK}); };`),
      subject: "add",
      fixes: [tag("@csIgnore", "to.get")],
    },
  ],
  EC3049: {
    source: `import Fastify from "fastify"; import { scrub } from "scrub"; ${YOUR_TYPE} ${TAG} const app = Fastify();
      app.addHook("preSerialization", async (_: any, __: any, data: any) => scrub(data)); app.get("/x", async () => ({ a: 1 }));`,
    subject: "GET /x",
    fixes: [printed, set({ api: { envelope: "data" } }), set({ api: { envelope: false } })],
  },
  EC3050: {
    source: `import multer from "multer"; ${route("post", "void req.file; res.end();")}`,
    subject: "POST /x",
    fixes: [edit('"/x",', '"/x", multer().single("photo"),')],
  },
  EC3051: {
    source: `import { onCall } from "firebase-functions/v2/https"; ${YOUR_TYPE}
      ${TAG} export const spin = onCall(() => ({ at: new Date() }));`,
    subject: "spin",
    fixes: [printed, edit("new Date()", "new Date().toISOString()")],
  },
  EC3052: {
    source: app(`${TAG} export const shop = Router(); app.use("/shop", shop);`),
    subject: "shop",
    fixes: [
      edit(`${TAG} export const shop`, "export const shop"),
      (it) => ({
        ...it,
        others: { "routes.ts": `import { shop } from "./model"; shop.get("/", ${OK});` },
        options: { inputs: ["model.ts", "routes.ts"] },
      }),
    ],
  },
  EC3053: {
    source: app(
      'app.use(express.urlencoded()); app.post("/x", (req: any, res: any) => { req.body as YourType; res.end(); });',
    ),
    subject: "POST /x",
    fixes: [edit("app.post", "app.use(express.json()); app.post")],
  },
  EC3054: {
    source: `import { audit } from "audit"; ${route("get", "audit(req); res.json({ ok: true });")}`,
    subject: "GET /x",
    fixes: [printed, override("app.getX", { query: "never" })],
  },
  EC3055: {
    source: `import { addRoutes } from "./more"; ${app("addRoutes(app);")}`,
    others: { "more.d.ts": "export function addRoutes(app: unknown): void;" },
    subject: "app",
    fixes: [
      accepted,
      (it) => ({ ...it, others: { "more.ts": `export const addRoutes = (app: any) => app.get("/x", ${OK});` } }),
    ],
  },
  EC3056: {
    source: route(
      "get",
      'res.writeHead(200, { "Content-Type": "text/event-stream" }); setInterval(() => res.write("1"), 9);',
    ),
    subject: "GET /x",
    fixes: [printed],
  },
  EC3057: [
    {
      source: app(
        `const shop = Router().get("/", ${OK}); if (process.env.DEV) app.use("/dev", shop); else app.use("/api", shop);`,
      ),
      subject: "shop",
      fixes: [printed],
    },
    {
      source: `import Fastify from "fastify"; ${TAG} export const app = Fastify();
      app.register(${PLUGIN}, { prefix: process.env.X ? "/prod" : "/dev" });`,
      libraries: "routers",
      subject: "model.ts",
      fixes: [all(edit(`app.register(${PLUGIN}`, `const yourRouter = ${PLUGIN}; app.register(yourRouter`), printed)],
    },
  ],
  EC3058: {
    source: route("get", "res.json({ data: [1], pagesLeft: 3 });"),
    options: { api: { envelope: "data" } },
    subject: "GET /x",
    fixes: [printed],
  },
  EC3059: {
    source: app(
      `for (const { verb } of [{ verb: "GET" }]) { if (verb === "GET") app.get("/x", ${OK}); else app.put("/x", ${OK}); }`,
    ),
    subject: "PUT /x",
    fixes: [printed, set({ edition: 2 })],
  },
  EC3060: {
    source: app(`for (const path of ["/x"]) if (/y/.test(path)) app.get(path, ${OK});`),
    subject: "GET /x",
    fixes: [printed, accepted],
  },
};
