import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RecordingWriter } from "../../src/verify/sources/recording-writer";
import { ATTACHMENT, type Traffic } from "../../src/verify/traffic";
import { read, scratchFolder } from "./record";

const folder = scratchFolder();
const path = join(folder, "traffic");

function readText(content: string | Buffer) {
  writeFileSync(path, content);
  return read(path);
}

function recordingOf(traffic: object[]) {
  const file = join(folder, "kept.jsonl");
  const writer = new RecordingWriter(file);
  for (const it of traffic) writer.add(it as Traffic);
  writer.end();
  return readFileSync(file, "utf8");
}

const json = (text: string) => ({ kind: "json", mediaType: "application/json", text });
const exchange = (parts: object) => ({
  kind: "http",
  method: "GET",
  path: "/heroes",
  query: [],
  headerNames: [],
  request: { kind: "none" },
  status: 200,
  reply: { kind: "none" },
  ...parts,
});
const message = (payload: object) => ({ kind: "socket", link: "1", path: "/", direction: "toServer", payload });
const event = (name: string, ...args: unknown[]) => message({ kind: "event", namespace: "/", name, args });
const form = (...fields: string[][]) => ({ kind: "form", mediaType: "multipart/form-data", fields, files: [] });
const JWT = "eyJhbGciOiJIUzI1NiJ9.eyJpZCI6MX0.c2ln";

describe("a kept recording has no credentials", () => {
  const reply = (text: string, path = "/heroes") => exchange({ path, reply: json(text) });
  test.each([
    [
      "members",
      reply('{"name":"Ada","newPassword":"a\\"b","access_token":"t","pin":1234,"hasToken":true,"secret":null}'),
      reply('{"name":"Ada","newPassword":"***","access_token":"***","pin":0,"hasToken":true,"secret":null}'),
    ],
    [
      "all below a secret key",
      reply('[{"tokens":{"a":["t",1],"b":"u"},"after":["x"]},2]'),
      reply('[{"tokens":{"a":["***",0],"b":"***"},"after":["x"]},2]'),
    ],
    ["an escaped key", reply('{"\\u0074oken" : "t"}'), reply('{"\\u0074oken" : "***"}')],
    [
      "tokens by their looks",
      reply(`["${JWT}","Bearer abcdefgh1","https://game.test/?token=t","pg://ada:pw@db"]`),
      reply('["***","***","***","***"]'),
    ],
    ["JSON in a string", reply('{"data":"{\\"apiKey\\":\\"k\\"}"}'), reply('{"data":"{\\"apiKey\\":\\"***\\"}"}')],
    [
      "random text from a login",
      reply('{"access":"0123456789abcdef","role":"cook"}', "/login"),
      reply('{"access":"***","role":"cook"}', "/login"),
    ],
    ["the bare reply to a login", reply('"t"', "/login"), reply('"***"', "/login")],
    [
      "text",
      exchange({ reply: { kind: "text", mediaType: "", text: "t" } }),
      exchange({ reply: { kind: "text", mediaType: "", text: "***" } }),
    ],
    [
      "the query",
      exchange({
        query: [
          ["key", "k"],
          ["page", "2"],
          ["api_key", "12"],
        ],
      }),
      exchange({
        query: [
          ["key", "***"],
          ["page", "2"],
          ["api_key", "0"],
        ],
      }),
    ],
    ["the path", exchange({ path: "/reset-password/0123456789abcdef" }), exchange({ path: "/reset-password/***" })],
    [
      "a form",
      exchange({ request: form(["user[pass]", "p"], ["nick", "Ada"]) }),
      exchange({ request: form(["user[pass]", "***"], ["nick", "Ada"]) }),
    ],
    [
      "a frame",
      message({ kind: "text", text: '{"type":"hi","jwt":"t"}' }),
      message({ kind: "text", text: '{"type":"hi","jwt":"***"}' }),
    ],
    ...[
      ['{"type":"auth","data":"t","seq":2}', '{"type":"auth","data":"***","seq":2}'],
      ['["login","ada","login",12,{"stay":"long"}]', '["login","***","***",0,{"stay":"long"}]'],
      ['{"method":"signIn","params":["ada","p"]}', '{"method":"signIn","params":["***","***"]}'],
      ['{"type":"chat","data":"login"}', '{"type":"chat","data":"login"}'],
    ].map(([sent, kept]): [string, Traffic, Traffic] => [
      `the frame ${sent}`,
      message({ kind: "text", text: sent }),
      message({ kind: "text", text: kept }),
    ]),
    [
      "an event",
      event("join", "north", { token: "t", face: ATTACHMENT }),
      event("join", "north", { token: "***", face: ATTACHMENT }),
    ],
    [
      "the bare arguments of a login",
      event("login", "Ada", "p", { stay: "long" }),
      event("login", "***", "***", { stay: "long" }),
    ],
  ])("%s", async (_name, sent, kept) => {
    expect((await readText(recordingOf([sent]))).traffic).toEqual([kept]);
  });

  test("other values stay to the digit", async () => {
    const sent = [
      reply('{ "id": 9007199254740993, "a": [1.0, -2e3], "author": "Zoë \\u00eb", "key": "k" }', "/auth/refresh"),
    ];
    expect((await readText(recordingOf(sent))).traffic).toEqual(sent);
  });
});

const entry = (url: string, request: object, response: object, rest: object = {}) => ({
  startedDateTime: "2026-01-01T10:00:01.000Z",
  time: 5,
  request: { method: "GET", url, headers: [], ...request },
  response: { status: 200, headers: [], content: { size: 0, mimeType: "x-unknown" }, ...response },
  ...rest,
});
const content = (text: string, rest: object = {}) => ({
  content: { size: text.length, mimeType: "application/json", text, ...rest },
});
const frames = (...messages: [string, number, string][]) => ({
  _webSocketMessages: messages.map(([type, opcode, data]) => ({ type, time: 1, opcode, data })),
});
const harOf = (entries: unknown[]) =>
  JSON.stringify(
    { log: { version: "1.2", creator: { name: "WebInspector" }, pages: [{ id: "page_1" }], entries } },
    undefined,
    2,
  );
const POLL = "https://game.test/socket.io/?EIO=4&transport=polling&sid=s";

const HAR = harOf([
  entry(
    "https://game.test/heroes/a%2Fb?x=1",
    {
      method: "POST",
      headers: [
        { name: ":path", value: "/" },
        { name: "X-Shard", value: "3" },
      ],
      postData: { mimeType: "application/json", text: "[1]" },
    },
    { headers: [{ name: "content-encoding", value: "gzip" }], ...content('{"name":"Zoë"}') },
  ),
  entry("https://game.test/base64", {}, content("WzJd", { encoding: "base64" })),
  entry("https://game.test/left-out", {}, { content: { size: 9, mimeType: "application/json" } }),
  entry(
    "https://game.test/form",
    { method: "POST", postData: { mimeType: "multipart/form-data", params: [{ name: "nick", value: "Ada" }] } },
    {},
  ),
  entry("https://game.test/blocked", {}, { status: 0 }),
  entry("data:text/plain,hi", {}, {}),
  entry(
    "wss://game.test:8443/chat",
    {},
    { status: 101 },
    frames(["send", 1, "[3]"], ["error", -1, "gone"], ["receive", 2, "AQ=="]),
  ),
  entry(
    POLL.replace("https", "wss").replace("polling", "websocket"),
    {},
    { status: 101 },
    frames(["send", 1, "2probe"], ["receive", 1, '451-["face",{"_placeholder":true,"num":0}]'], ["receive", 2, "AQ=="]),
  ),
  entry(POLL, {}, content('437["ok"]\x1e2'), { time: 900 }),
  entry(POLL, { method: "POST", postData: { mimeType: "text/plain", text: '427["join"]' } }, content("ok"), {
    startedDateTime: "2026-01-01T10:00:01.500Z",
  }),
]);

test("a HAR file", async () => {
  const { errors, exchanges, messages, notices } = await readText(HAR);
  const host = "game.test";
  expect([errors, notices]).toEqual([[], []]);
  expect(exchanges).toEqual([
    exchange({
      host,
      method: "POST",
      path: "/heroes/a%2Fb",
      query: [["x", "1"]],
      headerNames: ["x-shard"],
      request: json("[1]"),
      reply: json('{"name":"Zoë"}'),
    }),
    exchange({ host, path: "/base64", reply: json("[2]") }),
    exchange({
      host,
      path: "/left-out",
      reply: { kind: "skipped", mediaType: "application/json", reason: "unreadable" },
    }),
    exchange({ host, method: "POST", path: "/form", request: form(["nick", "Ada"]) }),
  ]);
  expect(messages.map((it) => [it.link, it.port, it.direction, it.payload])).toEqual([
    ["1", 443, "toServer", { kind: "event", namespace: "/", name: "join", id: 7, args: [] }],
    ["1", 443, "toClient", { kind: "ack", namespace: "/", name: "join", id: 7, args: ["ok"] }],
    ["2", 8443, "toServer", { kind: "text", text: "[3]" }],
    ["2", 8443, "toClient", { kind: "binary" }],
    ["1", 443, "toClient", { kind: "event", namespace: "/", name: "face", args: [ATTACHMENT] }],
  ]);
});

/** Version 1 as it was released. Every later release has to read it. */
const VERSION_1 = String.raw`{"format":"export-csharp recording","version":1}
{"kind":"http","method":"GET","path":"/heroes","query":[],"headerNames":[],"request":{"kind":"none"},"status":200,"reply":{"kind":"json","mediaType":"application/json","text":"[\"Zo\u00eb\"]"}}
{"kind":"socket","link":"1","path":"/","direction":"toServer","payload":{"kind":"event","namespace":"/","name":"face","args":[{"$attachment":true}]}}
{"kind":"end"}
`;

test("a recording of version 1 is written and read", async () => {
  const traffic = [exchange({ reply: json('["Zoë"]') }), event("face", ATTACHMENT)];
  expect(recordingOf(traffic)).toBe(VERSION_1);
  expect((await readText(VERSION_1 + VERSION_1)).traffic).toEqual([...traffic, ...traffic]);
});

describe.each([
  ["a recording", VERSION_1],
  ["a HAR file", HAR],
])("%s", (_name, text) => {
  test.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["empty lines", `\n${text.replaceAll("\n", "\n\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16, big-endian and unmarked", Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
  ])("is the same with %s", async (_form, saved) => {
    const { exchanges, messages } = await readText(text);
    expect(await readText(saved)).toMatchObject({ errors: [], exchanges, messages });
  });

  test("is read up to a cut, wherever that is, and says so", async () => {
    const whole = await readText(text);
    const bytes = Buffer.from(text.trimEnd());
    let count = 0;
    for (let end = 170; end < bytes.length; end += 13) {
      const { errors, notices, exchanges } = await readText(bytes.subarray(0, end));
      expect([errors, notices]).toEqual([[], [expect.stringContaining("read up to the cut")]]);
      expect(exchanges).toEqual(whole.exchanges.slice(0, Math.max(count, exchanges.length)));
      count = exchanges.length;
    }
    expect(count).toBe(whole.exchanges.length);
  });
});

test.each([
  ["an empty file", "", /^EC7054 .* it is empty/],
  ["a page", "<html>", /^EC7055/],
  ["other JSON", '{"log":5}', /^EC7055/],
  ["a HAR file that is cut before its entries", HAR.slice(0, 30), /^EC7055/],
  ["a HAR file with a fault in the middle", HAR.replace('"pages"', "hunter2"), /^EC7056 .* at line 7\.$/],
  ["a HAR file with a comma too many", HAR.replace(/\}$/, ",}"), /^EC7056/],
  ["a HAR file with something else for an entry", harOf([{ request: 1 }]), /^EC7057 .* entry 1 /],
  ["a recording with a broken line", VERSION_1.replace('"GET"', "hunter2"), /^EC7056 .* at line 2\.$/],
  ["a recording with something else on a line", VERSION_1.replace('"toServer"', "5"), /^EC7056 .* at line 3\.$/],
  ["a newer recording", VERSION_1.replace(":1}", ":2}"), /^EC7058 .* version 2/],
])("%s is refused", async (_name, text, expected) => {
  expect((await readText(text)).errors).toEqual([expect.stringMatching(expected)]);
});

test("a missing file and a folder are refused", async () => {
  expect((await read(join(folder, "none"))).errors).toEqual([expect.stringMatching(/^EC7054 .* not found/)]);
  expect((await read(folder)).errors).toEqual([expect.stringMatching(/^EC7054 .* is a folder/)]);
});
