import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join } from "node:path";
import { text } from "node:stream/consumers";
import type { GeneratedFile } from "../../src/model/files";
import { execute, isQuickRun, scratchFolder, writeFiles } from "../harness/csharp";
import { findChromium, hasEmscripten } from "../harness/toolchain";
import { buildServers, generateChannels, IMPORTS, withServers } from "./project";

const chromium = findChromium();
const C_TYPES: Record<string, string> = { string: "const char *", "byte[]": "char *", void: "void" };
const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

/** The C declarations that IL2CPP would make of a package's imports. */
function declarationsOf(files: GeneratedFile[], prefix: string) {
  const { content } = files.find(({ path }) => path.endsWith("BrowserSocketTransport.cs"))!;
  const inC = (type: string) => C_TYPES[type] ?? "int";
  return [...content.matchAll(IMPORTS)].map(([, symbol, type, name, parameters]) => {
    const types = parameters.split(", ").map((parameter) => inC(parameter.split(" ").at(-2)!));
    return `extern ${inC(type)} ${symbol}(${types});\n#define ${prefix}${name} ${symbol}\n`;
  });
}

async function buildPlayer() {
  const folder = scratchFolder();
  // These two namespaces are alike once their dots have become underscores.
  const [first, second] = ["My.Game", "My_Game"].map((namespace) => generateChannels(namespace));
  const header = [...declarationsOf(first, "First"), ...declarationsOf(second, "Second")].join("");
  writeFiles(folder, [{ path: "imports.h", content: header }]);
  const libraries = writeFiles(
    folder,
    [...first, ...second].filter(({ path }) => path.endsWith(".jslib")),
  );
  expect(new Set(libraries).size).toBe(2);

  // Asyncify lets the program wait for the next frame, as `await Task.Yield()` does.
  const flags = ["-O1", "-sASYNCIFY", "-sENVIRONMENT=web", "-sALLOW_MEMORY_GROWTH", `-I${folder}`];
  const linked = libraries.flatMap((library) => ["--js-library", library]);
  await execute("emcc", [join(__dirname, "browser/player.c"), ...flags, ...linked, "-o", join(folder, "player.js")]);
  copyFileSync(join(__dirname, "browser/index.html"), join(folder, "index.html"));
  return folder;
}

/** Opens the player in Chromium, and gives what it prints. */
async function play(folder: string, server: string) {
  const site = createServer(async (request, response) => {
    const path = join(folder, basename(request.url!.split("?")[0]));
    if (request.method === "POST") site.emit("report", await text(request));
    if (!existsSync(path)) return response.writeHead(404).end();
    response.setHeader("Content-Type", MEDIA_TYPES[extname(path)] ?? "text/plain").end(readFileSync(path));
  });
  await once(site.listen(0, "127.0.0.1"), "listening");
  const page = `http://127.0.0.1:${(site.address() as AddressInfo).port}/index.html?server=${server}`;
  const quiet =
    "--no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-quic";
  const flags = ["--headless", "--disable-gpu", "--no-proxy-server", "--remote-debugging-pipe", ...quiet.split(" ")];
  // A name that does not look local, though it is.
  flags.push("--host-resolver-rules=MAP game.test 127.0.0.1");
  // Chromium does not start as root with its sandbox.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  // It stays open for as long as the two pipes of its debugger do.
  const browser = spawn(chromium!, [...flags, `--user-data-dir=${scratchFolder()}`, page], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const exited = once(browser, "exit");
  try {
    const [report] = await Promise.race([once(site, "report"), exited.then((ending) => [`Chromium ended: ${ending}`])]);
    return report.split("\n");
  } finally {
    browser.kill();
    await exited;
    site.close().closeAllConnections();
  }
}

const canRun = chromium !== undefined && hasEmscripten() && !isQuickRun;

(canRun ? test : test.skip)("the .jslib, built by Emscripten, runs in Chromium against ws and socket.io", async () => {
  const player = await buildPlayer();
  const lines = await withServers(buildServers(), ([url]) => play(player, url.replace("http", "ws")));
  expect(lines).toEqual([
    'hello: {"type":"hello","url":"/arena/offer?token=t","token":"t","protocol":"game.v1"}',
    "a small buffer is told the length: 33",
    'echo: {"type":"echoed","text":"é😀"}',
    "in order: 2000",
    "an oversized frame is cut to: 1001",
    "closed: 1 4001 Adiós",
    "a send after that: 0, buffered 0",
    'handshake: 0{"sid"',
    'connected: 40/lobby/a,{"sid"',
    'event: 451-/lobby/a,["picture",{"_placeholder":true,"num":0}]',
    "attachment: 1",
    "own close: 1000",
    "refused: 0 1006",
    "a bad URL: The browser threw a SyntaxError.",
    "a slow reader: More than MaxUndeliveredBytes came while the game was not reading.",
    "offline: The browser went offline.",
    "offline, but local: 1",
    "freed: 1",
    'two packages: 1 1 {"type":"hello"',
    "after a quit: 1",
    "the end",
  ]);
});
