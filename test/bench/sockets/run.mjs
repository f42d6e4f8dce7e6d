// A generated socket beside SocketIOClient. docs/sockets.md has the method.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

const FOLDER = "test/bench/sockets";
const CLIENTS = ["generated", "SocketIOClient"];
const PROCESSES = 7;

const scratch = mkdtempSync(join(tmpdir(), "export-csharp-bench-"));
const server = spawn(process.execPath, [`${FOLDER}/server.cjs`], { stdio: ["pipe", "pipe", "inherit"] });
const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8" });

function medians(samples) {
  const median = (key) => samples.map((sample) => sample[key]).sort((left, right) => left - right)[PROCESSES >> 1];
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, Math.round(median(key))]));
}

try {
  const [url] = await once(createInterface(server.stdout), "line");
  cpSync(FOLDER, scratch, { recursive: true });
  run(process.execPath, "dist/cli.js", `${FOLDER}/channel.ts`, "--namespace", "Game", "--out", join(scratch, "Game"));
  run("dotnet", "build", scratch, "-c", "Release", "-o", join(scratch, "bin"), "--disable-build-servers");

  const samples = Object.fromEntries(CLIENTS.map((client) => [client, []]));
  for (let round = 0; round < PROCESSES; round++) {
    for (const client of CLIENTS)
      samples[client].push(JSON.parse(run("dotnet", join(scratch, "bin/Bench.dll"), client, url)));
  }
  if (samples.generated.some(({ outOfOrder }) => outOfOrder > 0)) throw new Error("Events came out of order.");
  console.log(`${cpus()[0].model}; 100,000 events, the median of ${PROCESSES} processes`);
  console.table(Object.fromEntries(CLIENTS.map((client) => [client, medians(samples[client])])));
} finally {
  server.stdin.end();
  rmSync(scratch, { recursive: true, force: true });
}
