import { readFileSync } from "node:fs";
import { CATALOGUE } from "../../src/model/diagnostics";
import { areDictionaries } from "../../src/verify/ids";
import { CONFIG, Project, ROOT } from "../cli/project";
import { linkLibraries } from "../harness/libraries";
import { buildIfStale } from "../harness/project-cases";

const LEARNED = "export-csharp.learned.d.ts";
const SECRET = "hunter2";
const UUID = "3f2b8c1e-9d4a-4e6b-8a7c-5d1e2f3a4b5c";

beforeAll(buildIfStale);

const json = (value: unknown) => ({ mimeType: "application/json", text: JSON.stringify(value) });

function call(line: string, reply: unknown, body?: unknown, status = 200) {
  const [method, path] = line.split(" ");
  const request = {
    method,
    url: `http://game.test${path}`,
    headers: [],
    ...(body !== undefined && { postData: json(body) }),
  };
  return { request, response: { status, headers: [], content: json(reply) } };
}

/** A frame that starts with ">" goes to the server. */
const socket = (path: string, ...frames: string[]) => ({
  request: { method: "GET", url: `ws://game.test${path}`, headers: [] },
  response: { status: 101, headers: [], content: {} },
  _webSocketMessages: frames.map((it) => ({
    type: it[0] === ">" ? "send" : "receive",
    opcode: 1,
    data: it.replace(/^>/, ""),
  })),
});
const socketIo = (...frames: string[]) =>
  socket("/socket.io/?EIO=4&transport=websocket", '0{"sid":"s"}', ">40", ...frames);

function game(source: string, entries: object[], settings = {}) {
  const project = new Project({ "model.ts": source, [CONFIG]: { inputs: ["model.ts"], edition: 2, ...settings } });
  const play = (played: object[]) => project.write({ "play.har": { log: { version: "1.2", entries: played } } });
  const verify = (flags = "") => project.json(`verify --traffic play.har ${flags}`.trim());
  const findings = (flags = "") =>
    verify(flags)
      .diagnostics.map((it) => it.acceptAs ?? it.message)
      .sort();
  play(entries);
  return { project, play, verify, findings };
}

const SOURCE = `
export interface Hero { name: string; clan?: string; /** @csType int */ level: number; born: Date; extra: unknown;
  /** @csType JToken */ blob: unknown; /** @csIgnore */ hash: string }
export interface Page<T> { items: T[] }
/** @ExportCSharp @route /heroes */
export interface HeroesApi {
  /** @get /:id */ get(id: string): Hero;
  /** @get /top */ top(count?: number): Page<{ best: Hero; /** @csType int */ rank: number }>;
  /** @get /tags */ tags(): Page<string>;
  /** @get /boxed */ boxed(): Hero;
  /** @post / */ add(body: { name: string; age: number }): void;
  /** @get /never */ never(): number;
  /** @get /admin @csIgnore */ admin(): number;
}
type Said = { type: "chat"; data: unknown } | { type: "tick"; data: number };
/** @ExportCSharp @websocket /feed */
export interface FeedChannel { toClient: Said }
/** @ExportCSharp @socketio / */
export interface LobbyChannel {
  toServer: { join: (room: string, done: (error: string | null, hero?: Hero) => void) => void };
  toClient: { seated: (hero: Hero) => void; /** @csIgnore */ debug: () => void };
}`;
const HERO = {
  name: SECRET,
  clan: null,
  level: 1,
  born: "2031-01-02T03:04:05.000Z",
  extra: null,
  blob: { a: 1 },
  hash: "x",
};
const hero = JSON.stringify(HERO);
const HEALTHY = [
  call("GET /heroes/1", HERO),
  call("GET /heroes/2", { error: 1 }, undefined, 404),
  call("POST /heroes", {}, { name: SECRET }),
  call("POST /heroes", {}, { name: 5 }, 400),
  call("GET /heroes/admin", { any: 1 }),
  call("GET /elsewhere", { any: 1 }),
  socket("/feed", '{"type":"tick","data":1}'),
  socketIo(
    '40{"sid":"s","pid":"p"}',
    '>421["join",5]',
    '431["no such room"]',
    `42["seated",${hero},"QKxA1bc"]`,
    '42["debug"]',
  ),
];
const FAULTY = [
  call("GET /heroes/1", { ...HERO, level: 1.5, born: "soon", extra: { [UUID]: { gold: 1 } }, 'a\u001b*/"b': SECRET }),
  call("GET /heroes/top?count=1&lang=fi", { items: [{ best: HERO, rank: 1, streak: 2 }] }),
  call("GET /heroes/tags", { items: ["a", null, 3] }),
  call("GET /heroes/boxed", { data: HERO, total: 1 }),
  call("POST /heroes", { id: 7 }, { name: SECRET, password: SECRET }),
  call(`PUT /heroes/${UUID}/pet`, { kids: [{ kids: [], name: "b" }], name: "a" }, { name: SECRET }),
  socket("/feed", `{"type":"chat","data":{"text":"${SECRET}"}}`, '{"type":"rain","mm":2}', '>{"type":"ping"}'),
  socketIo(
    '40{"sid":"s"}',
    '>421["join","a",2]',
    "431[null,null,7]",
    `42["seated",null]`,
    '42["weather",{"rain":true}]',
    '>422["ask"]',
    "432[null,1]",
  ),
];

test("a healthy server gets one screen, in which what is ignored, refused or not exported is no finding", () => {
  const { status, stdout, stderr } = game(SOURCE, HEALTHY).project.run("verify --traffic play.har");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(
    /^Verified 6 calls and 5 messages: 2 of 6 routes seen, 2 of 4 events seen\.\n(.*\n){2}No findings\.\n$/,
  );
});

test("each kind of finding is reported, can be accepted, and ends with --fix", () => {
  const { project, verify, findings } = game(SOURCE, [...HEALTHY, ...FAULTY]);
  const found = findings();
  expect(found.filter((it) => !it.includes("boxed"))).toEqual([
    "EC7001 GET /heroes/:id $.born",
    "EC7001 GET /heroes/:id $.level",
    "EC7001 GET /heroes/tags $.items[]",
    "EC7001 LobbySocket receives seated $",
    'EC7002 GET /heroes/:id $["a\\u001b*/\\"b"]',
    "EC7002 GET /heroes/top $.items[].streak",
    "EC7002 LobbySocket sends join answer#2",
    "EC7002 POST /heroes $",
    "EC7003 FeedSocket sends ping",
    "EC7003 GET /heroes/top query.lang",
    "EC7003 LobbySocket sends ask",
    "EC7003 LobbySocket sends join $#2",
    "EC7003 POST /heroes body.age",
    "EC7003 POST /heroes body.password",
    "EC7004 FeedSocket receives chat $.data",
    "EC7004 GET /heroes/:id $.extra",
    "EC7005 PUT /heroes/:id/pet",
    "EC7006 FeedSocket receives rain",
    "EC7006 LobbySocket receives weather",
    "EC7006 LobbySocket sends ask answer",
  ]);
  expect(game(SOURCE, [...HEALTHY, ...FAULTY], { acceptedWarnings: found }).verify("--fix")).toMatchObject({
    status: 0,
  });

  const fixed = verify("--fix");
  expect(fixed.diagnostics).toEqual([]);
  const written = project.tree();
  expect(verify("--fix")).toMatchObject({ status: 0, diagnostics: [] });
  expect(project.tree()).toEqual(written);
  expect(JSON.stringify([found, fixed]) + written[CONFIG] + written[LEARNED]).not.toMatch(
    new RegExp(`${SECRET}|${UUID}`),
  );
  expect(project.json("--out out").diagnostics).toEqual([]);
  if (process.env.SHOW) process.stdout.write(written[CONFIG] + written[LEARNED]);
});

test("a server that is not read is learned, later traffic widens that, and a person's edits stay", () => {
  const first = [call("GET /purse", { coins: 3, gems: [] }), socket("/live", '{"type":"hi","n":1}')];
  const { project, play, findings } = game("export {};", first);
  expect(findings()).toEqual(["EC7005 GET /purse", "EC7007 WebSocket /live receives hi"]);
  expect(findings("--fix")).toEqual([]);
  project.write({
    [LEARNED]: project.read(LEARNED).replace("coins: number;", "/** Mine. @csName Gold */ coins: (number); // kept"),
  });

  play([
    call("GET /purse?all=1", { coins: null, gems: ["ruby"], bank: 1 }),
    call("GET /purse", { gems: [] }),
    socket("/live", '{"type":"bye"}'),
  ]);
  expect(findings("--fix")).toEqual([]);
  expect(project.read(LEARNED)).toContain(
    "/** Mine. @csName Gold */ coins?: (number) | null; // kept\n  gems: string[];\n  bank?: number;\n",
  );
  play(first);
  expect(findings()).toEqual([]);

  project.write({ [LEARNED]: project.read(LEARNED).replace("Format 1.", "Format 2.") });
  expect(findings("--fix")).toEqual([expect.stringContaining("a newer export-csharp wrote it")]);
});

test("forms, files and long numbers are judged, and other hosts and a proxy's path are passed over", () => {
  const source = `/** @ExportCSharp */ export interface ShopApi {
    /** @post /buy */ buy(body: { count: number }): { receipt: number };
    /** @get /page/:name */ page(name: string): number }`;
  const form = (path: string, mimeType: string, text: string) => {
    const { request, response } = call(`POST /edge${path}`, 0);
    const content = { mimeType: "application/json", text: '{"receipt":9007199254740993}' };
    return { request: { ...request, postData: { mimeType, text } }, response: { ...response, content } };
  };
  const upload = '--b\r\nContent-Disposition: form-data; name="photo"; filename="a.png"\r\n\r\nx\r\n--b--\r\n';
  const page = call("GET /edge/page/about.html", 0);
  page.response.content = { mimeType: "text/html", text: "<!DOCTYPE html>" };
  const tracker = call("GET /track", { id: 1 });
  tracker.request.url = "http://ads.test/track";
  const buy = form("/buy", "application/x-www-form-urlencoded", "count=2&coupon=x");
  const { project, findings } = game(source, [
    buy,
    form("/buy/avatar", "multipart/form-data; boundary=b", upload),
    page,
    tracker,
  ]);
  expect(findings()).toEqual(["EC7002 POST /buy $.receipt", "EC7003 POST /buy body.coupon", "EC7005 POST /buy/avatar"]);
  expect(findings("--fix")).toEqual([]);
  expect(project.read(LEARNED)).toContain("postBuyAvatar(photo?: Blob)");
});

test("--fix is judged by all the traffic, also what was right before or hidden by a prefix", () => {
  const source = `export interface Hero { id: number; name: string }
    export interface Pet { id: number; name: string }
    /** @ExportCSharp @route /heroes */ export interface HeroesApi {
      /** @get /:id */ one(id: string): Hero; /** @get /:id/pet */ pet(id: string): Pet }`;
  const one = { id: 1, name: "a" };
  const { verify, findings } = game(source, [
    call("GET /api/heroes/1", one),
    call("GET /api/heroes/2", null),
    call("GET /api/heroes/1/pet", { data: one }),
    call("GET /api/heroes/2/pet", one),
  ]);
  expect(verify("--fix")).toMatchObject({ diagnostics: [], summary: { calls: 4, routes: { seen: 2, total: 2 } } });
  expect(findings()).toEqual([]);
});

test("names are told from values, new cases and open requests are learned, and a page is no reply", () => {
  const wide = Array.from({ length: 30 }, (_, index) => `member${index}?: string`).join("; ");
  const source = `export type Reward = { kind: "gold"; amount: number } | { kind: "pet"; name: string };
    export interface Mail { rewards: Reward[] }
    export interface Page<T> { items: T[] }
    /** @ExportCSharp */ export interface GameApi {
      /** @get /mail */ mail(): Mail; /** @get /board */ board(): unknown; /** @get /spa */ spa(): Mail;
      /** @post /save */ save(body: unknown): void;
      /** @get /wide */ wide(): { ${wide}; mail?: Mail } }`;
  const page = call("GET /spa", 0);
  page.response.content = { mimeType: "text/html", text: "<!DOCTYPE html>" };
  const scores = { secretAda: { wins: 1 }, secretBo: { wins: 2, best: 1 }, secretCy: { wins: 0 } };
  const bag = { gold: 1, slot1: { a: 1 }, season2024: true };
  const { project, play, findings } = game(
    source,
    [
      page,
      call("GET /mail", {
        rewards: [
          { kind: "skin", skin: "red" },
          { kind: "hat", skin: "red" },
        ],
        iso3166: "FI",
      }),
      call("GET /board", { scores, bag }),
      call("POST /save", {}, { level: 1 }),
      call("GET /wide", { "a.b": 1 }),
      ...["Ada", "Bo", "Cy"].map((name) => call(`GET /users/secret${name}/profile`, { level: 1 })),
      ...["a", "b", "c", "d"].map((name) => call(`GET /me/${name}`, { data: [{ [name]: 1 }] })),
      call("GET /board/top10", { on: true }),
    ],
    { all: true },
  );
  expect(findings()).toEqual([
    "EC7001 GET /spa $",
    "EC7002 GET /mail $.iso3166",
    'EC7002 GET /wide $["a.b"]',
    "EC7004 GET /board $",
    "EC7004 GET /mail $.rewards[]",
    "EC7004 POST /save body",
    ...["/board/top10", "/me/a", "/me/b", "/me/c", "/me/d", "/users/:id/profile"].map((it) => `EC7005 GET ${it}`),
  ]);
  expect(findings("--fix")).toEqual(["EC7001 GET /spa $"]);
  const [config, learned] = [project.read(CONFIG), project.read(LEARNED)];
  if (process.env.SHOW) process.stdout.write(config + learned);
  expect(config + learned).not.toContain("secret");
  expect(config).not.toContain("member29");
  for (const text of ['kind: "skin";', 'kind: "hat";', "season2024: boolean;", "\n  member29?: string;\n"])
    expect(learned).toContain(text);
  expect(learned).toContain("  level?: number;\n  [key: string]: unknown;\n");
  play([call("POST /save", {}, { other: [1] })]);
  expect(findings()).toEqual([]);
  expect(project.json("--out out").diagnostics).toEqual([]);
});

test.each([
  [[{ KT: { n: 1 }, PW: { n: 2 } }], true],
  [[{ ada: 1, bo1234: 2 }], true],
  [[{ position: { x: 1 }, velocity: { x: 2 } }], false],
  [[{ player: { id: 1, name: "a" }, guild: { id: 2, name: "b", tag: "c" } }], false],
  [[1, 2].map((id) => ({ player: { id }, guild: null })), false],
])("%j is a dictionary: %s", (objects, expected) => {
  expect(areDictionaries(objects)).toBe(expected);
});

test("--fix says so when it cannot keep every shape", () => {
  const source = `/** @ExportCSharp */ export interface BagApi { /** @get /bag */ bag(): Record<string, number> }`;
  const wordOf = (count: number) => String(count).replace(/\d/g, (digit) => "ghijklmnop"[digit]);
  const calls = Array.from({ length: 501 }, (_, index) => call("GET /bag", { [wordOf(index)]: 1 }));
  expect(game(source, calls).verify("--fix").summary.notices).toEqual([expect.stringContaining("more shapes")]);
});

test("a callable function is judged inside its data and result, also at the emulator's address", () => {
  const source = `import { onCall } from "firebase-functions/v2/https";
    /** @ExportCSharp */ export const spin = onCall((request) => ({ prize: (request.data as { bet: number }).bet }));`;
  const spin = call(
    "POST /demo/us-central1/spin",
    { result: { prize: 1, jackpot: true } },
    { data: { bet: 1, lucky: true } },
  );
  const { project, findings } = game(source, [spin]);
  linkLibraries("routers", project.root);
  expect(findings()).toEqual(["EC7002 POST /spin $.result.jackpot", "EC7003 POST /spin body.data.lucky"]);
  expect(findings("--fix")).toEqual([]);
});

test("it says when the source has come to declare what was learned", () => {
  const source = (tile: string) =>
    `interface Tile { ${tile} }\n/** @ExportCSharp */ export interface MapApi {\n/** @get /tile */ tile(): Tile }`;
  const { project, findings } = game(source("rent: number"), [call("GET /tile", { cost: 1 })]);
  expect([findings("--fix"), findings()]).toEqual([[], []]);
  project.write({ "model.ts": source("rent?: number; cost: number") });
  expect(findings()).toEqual(["EC7022 Tile.cost", "EC7022 Tile.rent"]);
});

test("a prefix that the source does not show is one finding, and no traffic and a failed command have their own codes", () => {
  const script = `const server = require("http").createServer((_, reply) => reply.setHeader("content-type", "application/json").end("1"));
    server.listen(0, "127.0.0.1", () => fetch("http://127.0.0.1:" + server.address().port + "/api/heroes/never").then(() => process.exit()));`;
  const { project } = game(SOURCE, []);
  const run = (code: string, ...flags: string[]) => {
    const { status, stdout } = project.run([
      "verify",
      "--format",
      "json",
      ...flags,
      "--",
      process.execPath,
      "-e",
      code,
    ]);
    return [status, ...JSON.parse(stdout).diagnostics.map((it) => it.acceptAs ?? it.code)];
  };
  expect([run(script), run(script, "--fix")]).toEqual([[1, "EC7008 /api"], [0]]);
  expect(JSON.parse(project.read(CONFIG)).api).toEqual({ globalPrefix: "api" });
  expect(run("console.log(1); process.exit(3)")).toEqual([1, "EC7020", "EC7021"]);
  expect(project.json("verify").status).toBe(2);
});

test("every finding of the catalogue is met above", () => {
  const text = readFileSync(`${ROOT}/test/verify/findings.test.ts`, "utf8");
  const codes = Object.values(CATALOGUE).filter((it) => it.severity === "warning" && it.code.startsWith("EC70"));
  expect(codes.map(({ code }) => code).filter((code) => !text.includes(`${code} `))).toEqual([]);
});
