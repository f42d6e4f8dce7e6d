import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { buildSync } from "esbuild";
import { generate } from "../../src/generator";
import { scratchFolder } from "../harness/csharp";
import { linkLibraries } from "../harness/libraries";

/** An import from the .jslib: its symbol, and its result, name and parameters in C#. */
export const IMPORTS =
  /\[DllImport\("__Internal", EntryPoint = "(.+)"\)\]\s+private static extern (\w+) (\w+)\((.*)\);/g;

/** The gateways need the libraries, and so the folder that `buildServers` gives. */
export function generateChannels(namespace: string, folder?: string) {
  const inputs = folder ? ["channels.ts", "shop.ts", "bank.ts"] : ["channels.ts"];
  const { files, diagnostics } = generate({
    cwd: folder ?? join(__dirname, "servers"),
    inputs,
    namespace,
    acceptedWarnings: folder ? ["EC3114 twice"] : [],
  });
  expect(diagnostics).toEqual([]);
  return files;
}

/** A folder with the servers, ready to start, that can import the socket libraries. */
export function buildServers() {
  const folder = scratchFolder();
  cpSync(join(__dirname, "servers"), folder, { recursive: true });
  linkLibraries("sockets", folder);
  buildSync({
    entryPoints: [join(folder, "main.ts"), join(folder, "game.ts")],
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -days 2 -keyout key.pem -out cert.pem";
  execFileSync("openssl", request.split(" "), { cwd: folder, stdio: "ignore" });
  return folder;
}

/** Gives `use` the URLs that servers/main.ts prints, and ends the servers after it. */
export async function withServers<Result>(folder: string, use: (urls: string[]) => Promise<Result>) {
  const servers = spawn(process.execPath, [join(folder, "main.mjs"), folder], { stdio: ["pipe", "pipe", "inherit"] });
  try {
    const started = once(createInterface(servers.stdout), "line");
    const [line] = await Promise.race([started, once(servers, "exit").then(() => [""])]);
    expect(line).toContain("http://");
    return await use(line.split(" "));
  } finally {
    servers.stdin.end();
  }
}
