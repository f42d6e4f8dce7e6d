// An Express server alone, and under `verify`. docs/verify.md has the method.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { cpus, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { buildSync } from "esbuild";

const FOLDER = resolve("test/bench/verify");
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const CONNECTIONS = 16;

const scratch = mkdtempSync(join(tmpdir(), "export-csharp-bench-"));
const measured = ["--require", join(FOLDER, "usage.cjs")];
const server = [...measured, join(scratch, "server.cjs")];
const verified = [...measured, resolve("dist/cli.js"), "verify", "--", process.execPath, ...server];

async function load(port, calls) {
  const agent = new Agent({ keepAlive: true });
  const options = { host: "127.0.0.1", port, agent, method: "POST", headers: { "content-type": "application/json" } };
  let started = 0;
  const connection = async () => {
    while (started++ < calls) {
      const [reply] = await once(request({ ...options, path: `/heroes/${started}` }).end('{"name":"Ada"}'), "response");
      if (reply.statusCode !== 200) throw new Error(`The server answered ${reply.statusCode}.`);
      await once(reply.resume(), "end");
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  agent.destroy();
}

async function measure(args, calls) {
  const start = performance.now();
  const env = { ...process.env, EXPORT_CSHARP_CACHE_DIR: join(scratch, "cache") };
  const child = spawn(process.execPath, args, { cwd: scratch, env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = [];
  const output = createInterface(child.stdout).on("line", (line) => lines.push(line));
  const { port } = JSON.parse((await once(output, "line"))[0]);
  const loadStart = performance.now();
  await load(port, calls);
  const loadEnd = performance.now();
  child.stdin.end();
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`It ended with ${code}:\n${lines.join("\n")}`);
  const [ofServer, ofVerify] = lines.filter((it) => it.startsWith("usage ")).map((it) => JSON.parse(it.slice(6)));
  return {
    "calls/s": (calls / (loadEnd - loadStart)) * 1000,
    "start to end, s": (performance.now() - start) / 1000,
    "server CPU, s": ofServer.seconds,
    "verify CPU, s": ofVerify?.seconds ?? 0,
    "server MB": ofServer.megabytes,
    "verify MB": ofVerify?.megabytes ?? 0,
  };
}

function medians(samples) {
  const median = (key) => samples.map((sample) => sample[key]).sort((left, right) => left - right)[samples.length >> 1];
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, Number(median(key).toPrecision(3))]));
}

try {
  const entry = join(FOLDER, "server.ts");
  buildSync({ entryPoints: [entry], outfile: server.at(-1), bundle: true, platform: "node" });
  const config = { inputs: [entry], edition: 2, out: "out", namespace: "Game" };
  writeFileSync(join(scratch, "export-csharp.config.json"), JSON.stringify(config));

  // These two also fill the cache of compiled code, as any earlier run would have.
  const few = await measure(verified, 10_000);
  const many = await measure(verified, 100_000);
  const samples = { alone: [], verified: [] };
  for (let round = 0; round < ROUNDS; round++) {
    samples.alone.push(await measure(server, 20_000));
    samples.verified.push(await measure(verified, 20_000));
  }
  console.log(
    `${cpus()[0].model}, ${cpus().length} cores, load ${loadavg()[0]}; 20,000 calls: the median of ${ROUNDS}`,
  );
  console.table({
    "20,000 alone": medians(samples.alone),
    "20,000 verified": medians(samples.verified),
    "10,000 verified": medians([few]),
    "100,000 verified": medians([many]),
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
