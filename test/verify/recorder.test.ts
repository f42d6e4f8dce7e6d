import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { withRecorder } from "../../src/verify/recorder/preload-flag";
import { ATTACHMENT } from "../../src/verify/traffic";
import { read, record, serversFolder } from "./record";

type Recorded = Awaited<ReturnType<typeof record>>;

let folder: string;
beforeAll(() => void (folder = serversFolder()));

const json = (text: string) => ({ kind: "json", mediaType: "application/json", text });
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
const pathsOf = ({ exchanges }: Recorded) => exchanges.map((it) => it.path).sort();
const onPosix = process.platform === "win32" ? test.skip : test;

describe("HTTP", () => {
  let recorded: Recorded;
  beforeAll(async () => void (recorded = await record(folder, ["node", "http.cjs"])));
  const at = (path: string) => recorded.exchanges.filter((it) => it.path === path);

  test("the clients get what the servers sent, and each call is recorded once", () => {
    expect(recorded.outcome).toEqual({ errors: [] });
    expect(recorded.traffic).toHaveLength(24);
  });

  test.each(["identity", "gzip", "deflate", "br"])("a reply in %s", (encoding) => {
    expect(at(`/mounted/${encoding}`)).toMatchObject([
      { method: "GET", request: { kind: "none" }, status: 200, reply: json('{"name":"Zoë"}') },
    ]);
  });

  test.each(["/chunked", "/https", "/http2"])("a reply in parts, from a buffer that is filled again: %s", (path) => {
    expect(at(path)).toMatchObject([{ status: 201, reply: json("[1,2]") }]);
  });

  test("a request is as it was sent", () => {
    const query = [
      ["tag", "x y"],
      ["tag", "ë"],
    ];
    expect(at("/mounted/a%2Fb")).toMatchObject([
      { method: "PUT", query, headerNames: expect.arrayContaining(["x-shard"]), request: json("[true]") },
    ]);
  });

  test("forms", () => {
    expect(at("/mounted/form")[0].request).toMatchObject({ kind: "form", fields: [["nick", "a&b"]], files: [] });
    expect(at("/mounted/upload")[0].request).toMatchObject({
      fields: [["nick", "Zoë"]],
      files: [{ field: "face", mediaType: "image/png" }],
    });
  });

  test("replies that are not JSON", () => {
    expect(["/mounted/head", "/empty", "/picture", "/events"].map((path) => at(path)[0].reply)).toEqual([
      { kind: "none" },
      { kind: "none" },
      { kind: "bytes", mediaType: "image/png" },
      { kind: "text", mediaType: "text/event-stream", text: "" },
    ]);
  });

  test("a body past the limit is skipped, compressed or not, and one below it is whole", () => {
    const skipped = { kind: "skipped", mediaType: "application/json", reason: "tooLarge" };
    expect([at("/mounted/large")[0].request, ...at("/large").map((it) => it.reply)]).toEqual([
      skipped,
      skipped,
      skipped,
    ]);
    expect(at("/filler").map(({ reply }) => reply.kind === "text" && reply.text.length)).toEqual(
      Array(7).fill(3_000_000),
    );
  });
});

describe("sockets", () => {
  let recorded: Recorded;
  beforeAll(async () => void (recorded = await record(folder, ["node", "sockets.cjs"], "kept/sockets.jsonl")));
  const at = (path: string) => recorded.messages.filter((it) => it.path === path);
  const payloadsAt = (path: string) => at(path).map((it) => [it.direction, it.payload]);

  test("the clients get what the servers sent, and polls and refusals are no traffic", () => {
    expect(recorded.outcome).toEqual({ errors: [] });
    expect([recorded.exchanges, recorded.notices, at("/refused")]).toEqual([[], [], []]);
    expect(new Set(recorded.messages.map((it) => `${it.link} ${it.path} ${it.port}`)).size).toBe(9);
    expect(recorded.messages.every((it) => it.port! > 0)).toBe(true);
  });

  test.each(["/plain", "/packed"])("a WebSocket with fragments, bytes and a message past the limit: %s", (path) => {
    const say = { kind: "text", text: '{"say":"Zoë"}' };
    const payloads = [say, { kind: "binary" }, { kind: "skipped", reason: "tooLarge" }, say];
    expect(payloadsAt(path)).toEqual(
      payloads.flatMap((it) => [
        ["toServer", it],
        ["toClient", it],
      ]),
    );
  });

  test.each(["websocket", "polling", "upgrading", "websocket-2", "polling-2", "base64-2"])("socket.io: %s", (name) => {
    const namespace = "/lobby";
    expect(payloadsAt(`/${name}/`)).toEqual([
      ["toServer", { kind: "event", namespace, name: "join", id: 0, args: ["north"] }],
      ["toClient", { kind: "ack", namespace, name: "join", id: 0, args: [{ room: "north", face: ATTACHMENT }] }],
      ["toServer", { kind: "event", namespace, name: "leave", args: [] }],
      ["toClient", { kind: "event", namespace, name: "left", args: ["Zoë", 2] }],
    ]);
  });

  test("a server that recovers connections is known to add an offset", () => {
    expect(at("/recovering/").at(-1)!.payload).toMatchObject({
      args: ["Zoë", 2, expect.any(String)],
      mayEndInOffset: true,
    });
  });

  test("the kept recording reads as the same traffic, and lacks the tokens", async () => {
    const path = join(folder, "kept/sockets.jsonl");
    expect(await read(path)).toMatchObject({ errors: [], traffic: recorded.traffic });
    expect(readFileSync(path, "utf8")).not.toContain("hunter2");
  });
});

describe("runners", () => {
  const imports =
    'import Fastify from "fastify"; import { Hono } from "hono"; import callThree from "./call-three.cjs";';
  const vitest = (pool: string) => [
    "node",
    "node_modules/vitest/vitest.mjs",
    "run",
    "--silent",
    "--reporter=./quiet.mjs",
    `--pool=${pool}`,
    "it.spec.ts",
  ];

  beforeAll(() => {
    write(
      "package.json",
      JSON.stringify({ jest: { transform: {}, reporters: [], testMatch: ["**/*.jest.cjs"], watchman: false } }),
    );
    write(
      "tsconfig.json",
      JSON.stringify({ compilerOptions: { module: "commonjs", target: "es2022", esModuleInterop: true } }),
    );
    write("main.mjs", `${imports} await callThree("it", Fastify, Hono); process.exit();`);
    write("main.ts", `${imports} const name: string = "it"; callThree(name, Fastify, Hono);`);
    write(
      "it.spec.ts",
      `${imports} import { test } from "vitest"; test("it", () => callThree("it", Fastify, Hono), 100_000);`,
    );
    write(
      "it.jest.cjs",
      'test("it", () => require("./call-three.cjs")("it", require("fastify"), require("hono").Hono), 100_000);',
    );
    write("quiet.mjs", "export default class {}");
  });

  test.each([
    ["node", ["node", "main.mjs"]],
    ["tsx", ["node", "node_modules/tsx/dist/cli.mjs", "main.ts"]],
    ["ts-node", ["node", "node_modules/ts-node/dist/bin.js", "--transpile-only", "main.ts"]],
    ["jest", ["node", resolve("node_modules/jest/bin/jest.js")]],
    ["vitest in processes", vitest("forks")],
    ["vitest in threads", vitest("threads")],
  ])("a socket, inject() and app.request() under %s", async (_name, command) => {
    const { outcome, exchanges } = await record(folder, command);
    const answered = { method: "POST", request: json("[1]"), status: 200, reply: json('{"got":[1]}') };
    expect(outcome).toEqual({ errors: [] });
    expect(exchanges).toMatchObject([
      { path: "/it/socket" },
      { path: "/it/fastify", ...answered },
      { path: "/it/hono", ...answered },
    ]);
  });

  test("Hono on its Node server is recorded once", async () => {
    write(
      "served.cjs",
      `const app = new (require("hono").Hono)().get("/*", (c) => c.json([1]));
      require("@hono/node-server").serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, async ({ port }) => {
        await fetch("http://127.0.0.1:" + port + "/served");
        await (await app.request("/requested")).json();
        process.exit();
      });`,
    );
    const { exchanges } = await record(folder, ["node", "served.cjs"]);
    expect(exchanges).toMatchObject([
      { path: "/served", reply: json("[1]") },
      { path: "/requested", reply: json("[1]") },
    ]);
  });
});

describe("the command", () => {
  onPosix("scripts and children that set their own environment keep the recorder", async () => {
    write(
      "parent.cjs",
      'require("node:child_process").spawn(process.execPath, ["one-call.cjs", "child"], { env: {} });',
    );
    const all =
      "node one-call.cjs script && A=1 NODE_OPTIONS='--title=mine --no-warnings' node one-call.cjs set && node parent.cjs";
    write("package.json", JSON.stringify({ scripts: { all } }));
    expect(pathsOf(await record(folder, ["npm", "run", "--silent", "all"]))).toEqual([
      "/child/plain",
      "/script/plain",
      "/set/mine",
    ]);
  });

  test("the user's NODE_OPTIONS hold, and a line in quotes goes to the shell", async () => {
    const before = process.env.NODE_OPTIONS;
    process.env.NODE_OPTIONS = "--title=mine";
    const recorded = await record(folder, ["node one-call.cjs a && node one-call.cjs b"]);
    process.env.NODE_OPTIONS = before ?? "";
    expect(pathsOf(recorded)).toEqual(["/a/mine", "/b/mine"]);
  });

  test("a path of Windows is quoted as Node reads it", () => {
    expect(withRecorder("--a", "C:\\My Game\\r.js")).toBe('--require "C:\\\\My Game\\\\r.js" --a');
  });

  onPosix(
    "a server that is killed as it answers has lost nothing, and its spool is private, unreadable and gone",
    async () => {
      write(
        "killed.cjs",
        `const fs = require("node:fs");
      const server = require("node:http").createServer((request, response) => {
        response.end("hunter2");
        const { folder } = JSON.parse(process.env.EXPORT_CSHARP_SPOOL);
        const texts = fs.readdirSync(folder).map((name) => fs.readFileSync(folder + "/" + name, "latin1"));
        fs.writeFileSync("spool.json", JSON.stringify({ folder, texts, mode: fs.statSync(folder).mode & 0o777 }));
        process.kill(process.pid, "SIGKILL");
      });
      server.listen(0, "127.0.0.1", () => fetch("http://127.0.0.1:" + server.address().port));`,
      );
      const { outcome, exchanges } = await record(folder, ["node", "killed.cjs"]);
      expect(outcome.failure).toBe("the signal SIGKILL");
      expect(exchanges).toMatchObject([{ reply: { text: "hunter2" } }]);
      const spool = JSON.parse(readFileSync(join(folder, "spool.json"), "utf8"));
      expect(spool).toMatchObject({ texts: [expect.not.stringMatching(/hunter2|GET/)], mode: 0o700 });
      expect(existsSync(spool.folder)).toBe(false);
    },
  );

  test("a recorder that cannot write leaves the server alone, and that is said", async () => {
    const script =
      'fs.rmSync(JSON.parse(process.env.EXPORT_CSHARP_SPOOL).folder, { recursive: true }); require("./one-call.cjs")';
    const { outcome, notices } = await record(folder, ["node", "-e", script]);
    expect(outcome).toEqual({ errors: [] });
    expect(notices).toEqual([expect.stringContaining("missed some traffic")]);
  });

  test("calls to a server that is not watched are left out", async () => {
    const server = (await import("node:http")).createServer((_request, response) => response.end());
    await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
    const { port } = server.address() as { port: number };
    const { outcome, traffic } = await record(folder, [
      "node",
      "-e",
      `http.get("http://127.0.0.1:${port}", () => process.exit(3))`,
    ]);
    server.close();
    expect([outcome.failure, traffic]).toEqual(["exit code 3", []]);
  });

  test.each(["", "one-call.cjs/below"])("the program %j cannot start", async (program) => {
    expect((await record(folder, [program])).outcome.errors).toMatchObject([{ code: "EC7050" }]);
  });

  test("a command that cannot start keeps the older recording, and no other file is replaced", async () => {
    const older = '{"format":"export-csharp recording","version":1}\n';
    write("older.jsonl", older);
    const codesOf = async (file: string) =>
      (await record(folder, ["no-such-program"], file)).outcome.errors.map((it) => it.code);
    expect([
      await codesOf("older.jsonl"),
      await codesOf("one-call.cjs"),
      await codesOf("one-call.cjs/below"),
      await codesOf("."),
    ]).toEqual([["EC7050"], ["EC7053"], ["EC7052"], ["EC7052"]]);
    expect(readFileSync(join(folder, "older.jsonl"), "utf8")).toBe(older);
  });
});
