/**
 * Small servers, each with the calls that it answers and the warnings that it gets. `1:` or `2:` marks one of that
 * edition alone. With `exact`, each reply is a class whose members are all required.
 */
export type Shape = [title: string, source: string, calls: string[], warnings?: string];

/** JavaScript, which is run but never read. */
export const LEGACY = `
  exports.pageOf = (request) => Number(request.query.page);
  exports.page = function () { return Number(this.query.page); };
  exports.answer = (response) => response.json({ legacy: true });
  exports.stamp = (response) => response.set("x-at", "1");
  exports.addRoutes = (app) => app.get("/old", (request, response) => response.json(1));
  exports.guard = (request, response, next) => (request.query.pass ? next() : response.sendStatus(403));
  exports.plugin = async (app) => app.get("/old", async () => 1);
  exports.wrap = (run) => async (request, response) => response.json({ data: await run(request) });`;

const MANY = Array.from({ length: 60 }, (_, index) => `route("get", "/r${index}", (_, res) => void res.json(true));`);
const LONG = `/* ${"A function this long is taken for the logic of the game. ".repeat(8)} */`;

export const EXPRESS: Shape[] = [
  [
    "an ordinary server with logs and wrappers",
    `const caught = (run: (req: Request, res: Response) => Promise<void>): RequestHandler => (req, res, next) => run(req, res).catch(next);
     app.use(express.static("public"));
     app.use((req, res, next) => { res.on("finish", () => console.assert(true, req.method, res.statusCode)); next(); });
     app.use((req, res, next) => { if (req.method === "OPTIONS") return void res.send("ok"); next(); });
     app.post("/", caught(async (req, res) => { if (!req.body) console.error(req, res); res.status(201).json([req.body as Hero]); }));
     app.use((failure: Error, req: Request, res: Response, next: NextFunction) => void res.status(500).json({ error: req.query.x }));`,
    ['POST / {"id":"h","secret":"x"}'],
  ],
  [
    "a helper that lists sixty routes",
    `const rows: { verb: "get" | "post"; path: string; handlers: RequestHandler[] }[] = [];
     function route(verb: "get" | "post", path: string, handler: RequestHandler, options: { auth?: boolean; limit?: number } = {}) {
       const settings = { auth: options.auth ?? true, limit: options.limit ?? 60 };
       const handlers: RequestHandler[] = [];
       if (settings.auth) handlers.push((req, res, next) => next());
       if (settings.limit > 0) handlers.push((req, res, next) => next());
       rows.push({ verb, path, handlers: [...handlers, handler] });
     }
     ${MANY.join("\n")}
     for (const row of rows) app[row.verb](row.path, ...row.handlers);`,
    ["GET /r0", "GET /r59"],
  ],
  [
    "a table with a switch",
    `const rows = [{ verb: "GET", run: ((_, res) => void res.json(["sword"])) as RequestHandler }, { verb: "POST", run: ((_, res) => void res.json(true)) as RequestHandler }];
     for (const row of rows) switch (row.verb) {
       case "GET": app.get("/", row.run); break;
       case "POST": app.post("/", row.run); break;
       case "PUT": app.put("/", row.run); break;
     }`,
    ["GET /", "POST /"],
    "1:EC3059",
  ],
  [
    "a table that is filtered",
    `const rows = [{ path: "/a", on: true }, { path: "/b", on: false }];
     rows.filter((row) => row.on).forEach((row) => app.get(row.path, (_, res) => void res.json(1)));`,
    ["GET /a"],
    "1:EC3059",
  ],
  [
    "a tree of routers",
    `interface Branch { path: string; children: Branch[] }
     const leaf = (path: string, ...children: Branch[]): Branch => ({ path, children });
     function build(branch: Branch): express.Router {
       const router = express.Router().get("/", (_, res) => void res.json(true));
       for (const child of branch.children) router.use(child.path, build(child));
       return router;
     }
     app.use("/api", build(leaf("/", leaf("/v1", leaf("/guilds", leaf("/members", leaf("/top")))))));`,
    ["GET /api/v1/guilds/members/top"],
  ],
  [
    "versions that count down",
    `function serve(version: number) { app.get("/v" + version, (_, res) => void res.json(1)); if (version > 1) serve(version - 1); } serve(5);`,
    ["GET /v5", "GET /v1"],
  ],
  [
    "a counted loop and path.join",
    `const names = ["a", "b"]; for (let i = 0; i < names.length; i++) app.get(posix.join("/api", names[i]), (_, res) => void res.json(i));`,
    ["GET /api/a", "GET /api/b"],
  ],
  [
    "a while loop with a counter",
    `let version = 1; while (version < 3) { app.get("/v" + version, (_, res) => void res.json(1)); version++; }`,
    ["GET /v2"],
    "EC3044",
  ],
  [
    "a table that is sorted, flattened and reduced",
    `const groups = [[{ at: "/b" }], [{ at: "/a" }]];
     groups.flat().sort((a, b) => a.at.localeCompare(b.at)).reduce((to, { at }) => to.get(at, (_, res) => void res.json(1)), app);`,
    ["GET /a", "GET /b"],
  ],
  [
    "a table in a Map",
    `const all = new Map<string, RequestHandler>(); all.set("/a", (_, res) => void res.json(1)); for (const [path, run] of all) app.get(path, run);`,
    ["GET /a"],
    "EC3044",
  ],
  [
    "a row that is set by its index",
    `const paths = ["/a"]; paths[1] = "/b"; for (const path of paths) app.get(path, (_, res) => void res.json(1));`,
    ["GET /a", "GET /b"],
  ],
  [
    "rows that a static block adds",
    `const paths = ["/a"]; class Shop { static { paths.push("/b"); } } for (const path of paths) app.get(path, (_, res) => void res.json(1));`,
    ["GET /a", "GET /b"],
  ],
  [
    "rows that decorators add",
    `const rows: { path: string; run: RequestHandler }[] = [{ path: "/a", run: (_, res) => void res.json(1) }];
     const Get = (path: string) => (target: any, key: string) => void rows.push({ path, run: target[key] });
     class Shop { @Get("/b") list(req: Request, res: Response) { res.json(2); } }
     for (const { path, run } of rows) app.get(path, run);`,
    ["GET /a", "GET /b"],
    "EC3044",
  ],
  [
    "an app that unseen code adds to",
    `app.get("/", (_, res) => void res.json(1)); legacy.addRoutes(app);`,
    ["GET /old"],
    "EC3055",
  ],
  [
    "unseen middleware of the app",
    `app.use(legacy.guard).get("/", (_, res) => void res.json(1));`,
    ["GET /?pass=1"],
    "EC3055",
  ],
  [
    "unseen middleware of a route",
    `app.get("/", legacy.guard, (_, res) => void res.json(1));`,
    ["GET /?pass=1"],
    "EC3054",
  ],
  ["an unseen wrapper", `app.get("/", legacy.wrap((req: Request) => hero));`, ["GET /"], "EC3040"],
  [
    "middleware that answers a path of its own",
    `app.get("/", (_, res) => void res.json(1)); app.use((req, res, next) => { if (req.path !== "/ping") return next(); res.json({ up: true }); });`,
    ["GET /ping"],
    "EC3055",
  ],
  [
    "a mount by the environment",
    `const shop = express.Router().get("/", (_, res) => void res.json(1)); const isDev = process.env.MODE === "dev";
     if (isDev) app.use("/dev", shop); else app.use("/api", shop);`,
    ["GET /api"],
    "EC3057",
  ],
  [
    "a prefix by a condition",
    `const shop = express.Router().get("/", (_, res) => void res.json(1)); app.use(\`\${Date.now() < 0 ? "/dev" : "/api"}/shop\`, shop);`,
    ["GET /api/shop"],
    "EC3057",
  ],
  [
    "keys in a tagged template and a loop's test",
    `const sql = (_: TemplateStringsArray, ...values: unknown[]) => values.join();
     app.post("/", (req, res) => void res.json({ ran: sql\`set nick = \${req.body.nick}\` }));
     app.get("/", (req, res) => { const rolls: number[] = []; for (let i = 0; i < Number(req.query.count); i++) rolls.push(4); res.json(rolls); });`,
    ['POST / {"nick":"Ada"}', "GET /?count=3"],
    "1:EC3054 1:EC3054",
  ],
  [
    "a request out of sight",
    `app.get("/", (req, res) => void res.json({ page: legacy.pageOf(req) as number }));`,
    ["GET /?page=2"],
    "EC3054",
  ],
  [
    "a request in a context object",
    `class Context { constructor(private req: Request) {} page() { return Number(this.req.query.page); } get size() { return Number(this.req.query.size); } }
     app.get("/", (req, res) => { const context = new Context(req); res.json([context.page(), context.size]); });`,
    ["GET /?page=2&size=1"],
    "1:EC3054",
  ],
  [
    "a request in async storage",
    `const storage = new AsyncLocalStorage<Request>(); app.use((req, res, next) => storage.run(req, () => next()));
     function language() { return String(storage.getStore()!.query.lang); } function greeting() { return "hi " + language(); }
     app.get("/", (_, res) => void res.json({ text: greeting() }));`,
    ["GET /?lang=fi"],
    "EC3054",
  ],
  [
    "a request in storage that is taken apart",
    `const storage = new AsyncLocalStorage<Request>(); app.use((req, res, next) => storage.run(req, next));
     class Pages { static current() { const { query } = storage.getStore()!; return Number(query.page); } }
     app.get("/", (_, res) => void res.json(Pages.current()));`,
    ["GET /?page=2"],
    "EC3054",
  ],
  [
    "middleware that a condition adds",
    `const isLive = Date.now() > 0; const pass: RequestHandler = (req, res, next) => next();
     app.get("/", (isLive && pass) as RequestHandler, ...(isLive ? [pass, express.json()] : []), (_, res) => void res.json(hero));`,
    ["GET /"],
  ],
  [
    "a mount by the setting of the app",
    `if (app.get("env") !== "production") app.use("/debug", express.Router().get("/", (_, res) => void res.json(1)));`,
    ["GET /debug"],
    "EC3057",
  ],
  [
    "a request in a variable of the file",
    `let current: Request; function page() { return Number(current.query.page); } app.get("/", (req, res) => { current = req; res.json(page()); });`,
    ["GET /?page=2"],
    "EC3054",
  ],
  [
    "a key that a getter reads",
    `app.get("/", (req, res) => { const asked = { get page() { return Number(req.query.page); } }; res.json(asked.page); });`,
    ["GET /?page=2"],
    "EC3054",
  ],
  [
    "a query that is taken from the URL",
    `app.get("/", (req, res) => void res.json({ q: new URL(req.url, "http://x").searchParams.get("q") }));`,
    ["GET /?q=a"],
    "1:EC3054",
  ],
  [
    "a header under a key that is no constant",
    `const names = new Set(["x-build"]); app.get("/", (req, res) => { let all = ""; for (const name of names) all += req.get(name); res.json({ all }); });`,
    ["GET / x-build:7"],
    "EC3054",
  ],
  [
    "a key that a declared body lacks, in a helper with a rest parameter",
    `const first = (...all: Request[]) => String(all[0].query.tag); app.get("/", (req, res) => void res.json({ tag: first(req) }));`,
    ["GET /?tag=a"],
  ],
  [
    "a deleted key, also in a list",
    `app.get("/one", (_, res) => { const shown = { ...hero }; delete (shown as any).secret; res.json(shown); });
     app.get("/all", (_, res) => { const all: Hero[] = structuredClone([hero]); all.forEach((it) => delete (it as Partial<Hero>).secret); res.json({ all }); });`,
    ["GET /one", "GET /all"],
  ],
  [
    "a key that a long helper deletes",
    `function shown(it: Hero): Hero { ${LONG} const copy = { ...it }; delete (copy as any).secret; return copy; }
     app.get("/", (_, res) => void res.json(shown(hero)));`,
    ["GET /"],
  ],
  [
    "a spread of what is only an object",
    `const answer = (res: Response, more: object) => res.json({ ok: true, ...more });
     app.get("/a", (_, res) => void answer(res, { gold: 1 })); app.get("/b", (_, res) => void answer(res, structuredClone(hero)));`,
    ["GET /a", "GET /b"],
  ],
  [
    "a spread of unknown keys",
    `const stats = (): Record<string, number> => JSON.parse('{"gold":1}'); app.get("/", (_, res) => void res.json({ ok: true, ...stats() }));`,
    ["GET /"],
    "EC3054",
  ],
  [
    "an added key",
    `app.get("/", (_, res) => { const shown: Hero = structuredClone(hero); (shown as any).rank = 1; res.json(shown); });`,
    ["GET /"],
    "EC3054",
  ],
  [
    "a main reply whose status is no constant",
    `const upsert = (): { status: number; made: { id: string } } => JSON.parse('{"status":201,"made":{"id":"h1"}}');
     app.put("/", (req, res) => { if (req.get("x-dry")) return void res.json({ valid: true }); const { status, made } = upsert(); res.status(status).json(made); });`,
    ["PUT /", "PUT / x-dry:1"],
  ],
  [
    "a side reply whose status is no constant",
    `const queued = (): number => JSON.parse("202");
     app.get("/", (req, res) => { if (req.get("x-later")) return void res.status(queued()).json({ ticket: 1 }); res.json({ gold: 1 }); });`,
    ["GET /", "GET / x-later:1"],
    "1:EC3054",
  ],
  [
    "errors whose status is no constant",
    `const check = (): { ok: boolean; status: number; why: string } => JSON.parse('{"ok":true}');
     app.get("/", (req, res) => { const result = check(); if (!result.ok) return void res.status(result.status).json({ why: result.why }); res.json(hero); });`,
    ["GET /"],
  ],
  [
    "middleware that answers",
    `app.use((req, res, next) => (req.query.closed ? void res.json({ closedUntil: 5 }) : next())); app.get("/", (_, res) => void res.json({ gold: 1 }));`,
    ["GET /", "GET /?closed=1"],
    "1:EC3054",
  ],
  [
    "a cache that answers",
    `const cache = new Map<string, string>(); const cached: RequestHandler = (req, res, next) => (cache.has("k") ? void res.json(JSON.parse(cache.get("k")!)) : next());
     app.get("/", cached, (_, res) => void res.json(hero));`,
    ["GET /"],
  ],
  [
    "a handler that leaves some requests to a later route",
    `app.get("/", (req, res, next) => (req.query.old ? next("route") : void res.json({ gold: 1 }))); app.get("/", (_, res) => void res.json({ coins: 1 }));`,
    ["GET /", "GET /?old=1"],
    "EC3047",
  ],
  [
    "a reply that unseen code may send",
    `app.get("/", (req, res) => void (req.query.old ? legacy.answer(res) : res.json(hero)));`,
    ["GET /", "GET /?old=1"],
    "EC3054",
  ],
  [
    "unseen code that gets the response before the reply is sent",
    `app.get("/", (req, res) => { legacy.stamp(res); if (req.query.bad) return void res.sendStatus(400); res.json(hero); });`,
    ["GET /"],
  ],
  [
    "unseen code that may have sent the reply",
    `app.get("/", (req, res) => { legacy.answer(res); if (res.headersSent) return; res.json(hero); });`,
    ["GET /"],
    "EC3054",
  ],
  [
    "a response that waits in a list",
    `const waiting: Response[] = []; const wake = () => waiting.splice(0).forEach((it) => it.json({ woken: true }));
     app.get("/", (req, res) => { if (!req.query.wait) return void res.json(hero); waiting.push(res); setTimeout(wake, 1); });`,
    ["GET /", "GET /?wait=1"],
    "EC3054",
  ],
  [
    "a replaced send that wraps the text",
    `app.use((req, res, next) => { const send = res.send.bind(res); res.send = (text) => send('{"data":' + text + "}"); next(); }); app.get("/", (_, res) => void res.json(hero));`,
    ["GET /"],
    "EC3049",
  ],
  [
    "a replaced send that only looks",
    `app.use((req, res, next) => { const { send } = res; res.send = function (text) { console.assert(text); return send.call(this, text); }; next(); }); app.get("/", (_, res) => void res.json(hero));`,
    ["GET /"],
  ],
  [
    "a void that hides a value, and one that does not",
    `const board: { draw: () => void } = { draw: () => "..x.." }; function reset() {}
     app.get("/", (_, res) => void res.send(board.draw())); app.post("/", (_, res) => void res.send(reset()));`,
    ["GET /", "POST /"],
    "EC3054",
  ],
  [
    "a header before an empty reply",
    `app.put("/", (_, res) => { res.appendHeader("X-Seen", "1"); res.status(200).send(); });`,
    ["PUT /"],
  ],
  [
    "streams that never end, and one that does",
    `app.get("/events", (_, res) => { res.writeHead(200, { "Content-Type": "text/event-stream" }); setInterval(() => res.write("data: 1"), 100); });
     app.get("/lines", (_, res) => void setInterval(() => res.write("1"), 100));
     app.get("/", (_, res) => { res.write("1"); res.end(); });`,
    ["GET /"],
    "EC3056 EC3056",
  ],
  [
    "a list that is filtered by its texts",
    `["/live", "/ready"].filter((it) => it.startsWith("/l")).forEach((it) => app.get(it, (_, res) => void res.json(1)));`,
    ["GET /live"],
    "1:EC3059",
  ],
  [
    "rows with tags",
    `for (const row of [{ at: "/a", tags: ["public"] }, { at: "/b", tags: ["admin"] }]) if (row.tags.includes("public")) app.get(row.at, (_, res) => void res.json(1));`,
    ["GET /a"],
    "1:EC3059",
  ],
  [
    "a list that loses its first item",
    `const all = ["/a", "/b"]; all.shift(); for (const it of all) app.get(it, (_, res) => void res.json(1));`,
    ["GET /b"],
    "1:EC3059",
  ],
  [
    "a path from a reversed list and +=",
    `const parts = ["b", "a"]; parts.reverse(); let base = "/api"; base += "/"; app.get(base + parts.join("/"), (_, res) => void res.json(1));`,
    ["GET /api/a/b"],
  ],
  [
    "a test without a rule",
    `for (const it of ["/a", "/b"]) if (/a/.test(it)) app.get(it, (_, res) => void res.json(1));`,
    ["GET /a"],
    "EC3060 EC3060",
  ],
  [
    "a route that depends on the environment",
    `if (!["never"].includes(process.env.STAGE ?? "")) app.get("/", (_, res) => void res.json(1));`,
    ["GET /"],
  ],
  [
    "the user's own methods with harmless names",
    `const repo: { all(req: Request): number; info(req: Request): number } = Object.create({ all: legacy.pageOf, info: legacy.pageOf });
     app.get("/a", (req, res) => void res.json(repo.all(req))); app.get("/b", (req, res) => void res.json(repo.info(req)));`,
    ["GET /a?page=1", "GET /b?page=1"],
    "EC3054 EC3054",
  ],
  [
    "keys that are removed in other ways",
    `const load = (): Hero => ({ ...hero }); const HIDDEN = ["secret"];
     function strip<T extends object>(it: T): T { const copy: any = { ...it }; for (const key of HIDDEN) delete copy[key]; return copy; }
     app.get("/a", (_, res) => void res.json(strip(load())));
     app.get("/b", (_, res) => { const it = load(); (it as any).secret = undefined; res.json(it); });
     app.get("/c", (_, res) => { const it = load(); Reflect.deleteProperty(it, "secret"); res.json(it); });`,
    ["GET /a", "GET /b", "GET /c"],
  ],
  [
    "a removed key that is no constant",
    `app.get("/", (_, res) => { const it = { ...hero }; delete (it as any)[process.env.HIDE ?? "secret"]; res.json(it); });`,
    ["GET /"],
    "EC3054",
  ],
  [
    "a replacer for all JSON",
    `app.get("/", (_, res) => void res.json(hero)); app.set("json replacer", (key: string, it: unknown) => (key === "secret" ? undefined : it));`,
    ["GET /"],
    "EC3054",
  ],
  [
    "json() replaced for the whole app",
    `app.response.json = function (data: unknown) { return this.send(JSON.stringify({ data })); }; app.get("/", (_, res) => void res.json(hero));`,
    ["GET /"],
    "EC3054",
  ],
  [
    "the text of the query, compared and parsed",
    `app.get("/a", (req, res) => void res.json(new URL(req.url, "http://x").search === "?signed"));
     app.get("/b", (req, res) => void res.json(new URLSearchParams(new URL(req.url, "http://x").search).has("q")));`,
    ["GET /a", "GET /b?q=1"],
    "EC3054",
  ],
  [
    "a param handler that reads the query",
    `app.get("/a/:id", (_, res) => void res.json(1)); app.get("/b", (_, res) => void res.json(1));
     app.param("id", (req, res, next) => (req.query.pass ? next() : res.sendStatus(403)));`,
    ["GET /b"],
    "1:EC3054",
  ],
  [
    "a param handler that answers",
    `app.param("id", (req, res, next, id) => (id === "me" ? res.json({ me: true }) : next()));
     app.use("/:id", express.Router().get("/", (_, res) => void res.json(hero)));`,
    [],
    "1:EC3054",
  ],
  [
    "methods that change nothing",
    `app.param("id", (req, res, next, id) => (id ? next() : res.status(404).json({ error: 1 }))); app.enabled("etag"); app.on("mount", () => {});
     app.get("/a/:id", (_, res) => void res.json(1)); app.get("/", (req, res) => { req.once("close", () => {}); res.json(Boolean(req.accepts("json"))); });`,
    ["GET /"],
  ],
  [
    "a method of the app without a model",
    `app.get("/", (_, res) => void res.json(1)); app.lock("/", (_, res) => void res.json(1));`,
    ["GET /"],
    "EC3055",
  ],
  [
    "a method of the request without a model",
    `app.post("/", (req, res) => void res.json(String(req.read())));`,
    [],
    "EC3054",
  ],
  [
    "a loop over the request",
    `app.post("/", async (req, res) => { let size = 0; for await (const piece of req) size += piece.length; res.json(true); });`,
    [],
    "EC3054",
  ],
  [
    "a method of all requests",
    `(app.request as any).page = function (this: Request) { return Number(this.query.page); }; app.get("/", (req, res) => void res.json(Number((req as any).page())));`,
    ["GET /?page=2"],
    "1:EC3054",
  ],
  [
    "a key that is added to another object of the same shape",
    `app.get("/", (_, res) => { const shown = { a: 1 }; const other = { a: 2 }; (other as any).b = 1; res.json(shown); });`,
    ["GET /"],
  ],
  [
    "a key that is added to an object inside the reply",
    `app.get("/", (_, res) => { const other = { a: 2 }; (other as any).b = 1; res.json({ inner: other }); });`,
    ["GET /"],
    "EC3054",
  ],
];

export const FASTIFY: Shape[] = [
  [
    "a status and a body that one condition decides",
    `app.get("/", async (_, reply) => { const ok = Date.now() > 0; return reply.code(ok ? 201 : 422).send(ok ? { id: 1 } : { error: "x" }); });
     app.get("/pair", async (_, reply) => { const { status, body } = Date.now() > 0 ? { status: 200, body: { id: 1 } } : { status: 404, body: { error: "x" } }; return reply.code(status).send(body); });
     app.get("/early", async (_, reply) => { if (Date.now() < 0) { reply.statusCode = 422; return { error: "x" }; } return { id: 1 }; });`,
    ["GET /", "GET /pair", "GET /early"],
    "2:exact",
  ],
  [
    "a status and a body from a function that is not followed",
    `const lookup = () => { if (Date.now() > 0) return { status: 200, body: { id: 1 } }; return { status: 404, body: { error: "x" } }; };
     app.get("/", async (_, reply) => { const { status, body } = lookup(); return reply.code(status).send(body); });`,
    ["GET /"],
    "2:EC3054",
  ],
  [
    "a status and a body that two conditions decide",
    `app.get("/", async (_, reply) => reply.code(Date.now() > 0 ? 201 : 422).send(Date.now() > 1 ? { id: 1 } : { error: "x" }));`,
    ["GET /"],
    "2:EC3054",
  ],
  [
    "a hook that answers",
    `app.addHook("onRequest", async (request, reply) => { if ((request.query as any).closed) return reply.send({ closedUntil: 5 }); });
     app.get("/", async () => ({ gold: 1 }));`,
    ["GET /", "GET /?closed=1"],
    "1:EC3054",
  ],
  [
    "a method of the request",
    `app.decorateRequest("page", function (this: any) { return Number(this.query.page); }); app.get("/", async (request) => (request as any).page() as number);`,
    ["GET /?page=2"],
    "1:EC3054",
  ],
  [
    "a plugin under two prefixes",
    `const shop = async (to: FastifyInstance) => void to.get("/a", async () => 1);
     if (process.env.MODE) app.register(shop, { prefix: "/dev" }); else app.register(shop, { prefix: "/api" });`,
    ["GET /api/a"],
    "EC3057 EC3057",
  ],
  [
    "a hook that wraps the replies of earlier routes",
    `app.register(async (shop) => void shop.get("/", async () => hero)); app.addHook("preSerialization", async (_, __, data) => ({ data }));`,
    ["GET /"],
    "EC3049",
  ],
  [
    "a hook that reads a key for earlier routes",
    `app.get("/", async () => hero); app.addHook("onRequest", async (request, reply) => { if (!(request.query as any).pass) return reply.code(403).send(); });`,
    ["GET /?pass=1"],
    "1:EC3054",
  ],
  ["an unseen plugin", `app.get("/", async () => 1); app.register(legacy.plugin);`, ["GET /old"], "EC3055"],
  [
    "a schema with keys in its choices",
    `const body = { type: "object", properties: { kind: { type: "string" } }, oneOf: [{ properties: { gold: { type: "number" } } }] };
     app.post("/", { schema: { body } }, async () => 1);`,
    ['POST / {"kind":"a","gold":1}'],
    "EC3054",
  ],
  [
    "a returned reply whose status is no constant",
    `const made = (): number => JSON.parse("201");
     app.post("/", async (request, reply) => { if (request.headers["x-dry"]) return { valid: true }; reply.code(made()); return hero; });`,
    ["POST /", "POST / x-dry:1"],
  ],
  [
    "a deleted key in what is returned",
    `app.get("/", async () => { const shown = structuredClone(hero); delete (shown as any)["secret"]; return { shown }; });`,
    ["GET /"],
  ],
  [
    "a header of the raw request",
    `app.get("/", async (request) => ({ build: String(request.raw.headers["x-build"]) }));`,
    ["GET / x-build:7"],
    "1:EC3054",
  ],
  [
    "an onRoute hook that moves routes",
    `app.addHook("onRoute", (route) => { route.url = "/old" + route.url; }); app.get("/motd", async () => hero);`,
    ["GET /old/motd"],
    "EC3055",
  ],
  [
    "an onRoute hook that only looks",
    `const urls: string[] = []; app.addHook("onRoute", (route) => { urls.push(route.url); route.logLevel = "warn"; }); app.get("/", async () => hero);`,
    ["GET /"],
  ],
  [
    "a serializer for all replies",
    `app.setReplySerializer((data) => JSON.stringify({ data })); app.get("/", async () => hero);`,
    ["GET /"],
    "EC3054",
  ],
  [
    "a getter of the request",
    `app.decorateRequest("page", { getter() { return (this.query as any).page; } }); app.get("/", async (request) => Number((request as any).page));`,
    ["GET /?page=2"],
    "1:EC3054",
  ],
  [
    "a method of the request that cannot be seen",
    `app.decorateRequest("page", legacy.page); app.get("/", async (request) => Number((request as any).page()));`,
    ["GET /?page=2"],
    "EC3054",
  ],
  [
    "a stream after hijack()",
    `app.get("/", (_, reply) => { reply.hijack(); setInterval(() => reply.raw.write("{}"), 100); });`,
    [],
    "EC3056",
  ],
  [
    "a method of the app without a model",
    `app.get("/", async () => hero); app.setSchemaController({});`,
    ["GET /"],
    "EC3055",
  ],
  [
    "methods that change nothing",
    `app.decorate("motd", () => "hi"); (app as any).motd(); app.hasDecorator("motd"); app.setGenReqId(() => "1"); app.log.info("up");
     app.decorateRequest("at", { getter: () => 1 }); app.get("/", async (request) => Number((request as any).at));`,
    ["GET /"],
  ],
];

export const HONO: Shape[] = [
  [
    "a generic helper for a result",
    `type Result<T> = { ok: true; value: T } | { ok: false };
     const find = (id: string): Result<{ id: string }> => (id ? { ok: true, value: { id } } : { ok: false });
     const respond = <T>(c: import("hono").Context, r: Result<T>) => (r.ok ? c.json(r.value) : c.json({ e: 1 }, 404));
     app.get("/", (c) => respond(c, find(String(Date.now()))));`,
    ["GET /"],
    "1:EC3040 2:exact",
  ],
  [
    "an envelope after next() under a path",
    `app.use("/q/*", async (c, next) => { await next(); c.res = c.json({ data: await c.res.json() }); }); app.get("/q/a", (c) => c.json(hero));`,
    ["GET /q/a"],
  ],
  [
    "an envelope after next()",
    `app.use(async (c, next) => { await next(); c.res = c.json({ ok: true, data: await c.res.json() }); }); app.get("/", (c) => c.json({ gold: 7 }));`,
    ["GET /"],
  ],
  [
    "two changes after next()",
    `app.use(async (c, next) => { await next(); if (!c.res.ok) return; const body: object = await c.res.clone().json(); c.res = Response.json({ ...body, at: 1 }); });
     app.use(async (c, next) => { await next(); c.res = new Response(JSON.stringify({ data: await c.res.json() }), c.res); });
     app.get("/", (c) => c.json(hero));`,
    ["GET /"],
  ],
  [
    "an envelope for some requests",
    `app.use(async (c, next) => { await next(); if (c.req.header("x-wrap")) c.res = c.json({ data: await c.res.json() }); }); app.get("/", (c) => c.json(hero));`,
    ["GET /", "GET / x-wrap:1"],
    "EC3049",
  ],
  [
    "headers and errors after next()",
    `app.use(async (c, next) => { await next(); c.res = new Response(c.res.body, c.res); c.res.headers.set("x-at", "1"); if (c.error) c.res = c.json({ error: 1 }, 500); });
     app.get("/", (c) => c.json(hero));`,
    ["GET /"],
  ],
  [
    "middleware that answers",
    `app.use(async (c, next) => { if (c.req.query("closed")) return c.json({ closedUntil: 5 }); await next(); }); app.get("/", (c) => c.json({ gold: 1 }));`,
    ["GET /", "GET /?closed=1"],
    "1:EC3054",
  ],
  [
    "cookies, and a thrown response",
    `app.get("/", (c) => { if (getCookie(c, "ban")) throw new HTTPException(403, { res: c.json({ banned: true }) }); setCookie(c, "a", "b"); return c.json(hero); });`,
    ["GET /"],
  ],
  [
    "a response that is made elsewhere",
    `const kept = new Map([["a", Response.json({ kept: true })]]); app.get("/", (c) => (c.req.query("kept") ? kept.get("a")!.clone() : c.json(hero)));`,
    ["GET /", "GET /?kept=1"],
    "EC3054",
  ],
  [
    "a query that is taken from the URL",
    `app.get("/", (c) => c.json({ q: new URL(c.req.url).searchParams.get("q") }));`,
    ["GET /?q=a"],
    "1:EC3054",
  ],
  [
    "a header of the raw request",
    `app.get("/", (c) => c.json({ build: c.req.raw.headers.get("x-build") }));`,
    ["GET / x-build:7"],
    "1:EC3054",
  ],
  [
    "a body from a copy of the raw request",
    `app.post("/", async (c) => c.json({ id: ((await c.req.raw.clone().json()) as { id: string }).id }));`,
    ['POST / {"id":"a"}'],
    "EC3054",
  ],
  [
    "a context from storage",
    `app.use(contextStorage()); const page = () => Number(getContext().req.query("page")); app.get("/", (c) => c.json(page()));`,
    ["GET /?page=2"],
    "EC3054",
  ],
  [
    "events",
    `app.get("/events", (c) => streamSSE(c, async (stream) => stream.writeSSE({ data: "1" })));`,
    [],
    "EC3040 EC3056",
  ],
  [
    "a mounted app",
    `const admin = new Hono().get("/bans", (c) => c.json({ bans: 0 })); app.mount("/admin", admin.fetch);`,
    ["GET /admin/bans"],
  ],
  [
    "a mounted function",
    `app.get("/", (c) => c.json(hero)); app.mount("/old", () => Response.json(1));`,
    ["GET /old"],
    "EC3055",
  ],
  [
    "a mounted app that keeps the prefix",
    `app.get("/", (c) => c.json(hero)); const admin = new Hono().get("/admin/bans", (c) => c.json(1)); app.mount("/admin", admin.fetch, { replaceRequest: (it) => it });`,
    ["GET /admin/bans"],
    "EC3055",
  ],
  [
    "the bytes of the body",
    `app.post("/", async (c) => c.json((await c.req.bytes()).length));`,
    ['POST / {"id":"a"}'],
    "EC3054",
  ],
];
