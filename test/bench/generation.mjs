// Times whole processes, beside the peers. docs/performance.md explains the cases.
import { execSync, spawn, spawnSync } from "node:child_process";
import { on, once } from "node:events";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { STYLES, writeModel } from "./models.mjs";
import { SERVERS } from "./servers.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLI = here("../../dist/cli.js");
const CASES = { cold, cached, watch, scale, sparse, servers };

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "5" } },
  allowPositionals: true,
});
const runs = Number(values.runs);
if (!(runs >= 1) || !positionals.every((name) => name in CASES)) {
  console.error(`Usage: generation.mjs [--runs N] [${Object.keys(CASES).join("] [")}]`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "export-csharp-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
// With this set, Node reads certificates at every start, which would hide part of the differences.
delete process.env.NODE_EXTRA_CA_CERTS;
process.env.EXPORT_CSHARP_CACHE_DIR = join(scratch, "cache");

console.log(`${availableParallelism()} x ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`);
console.log(`Medians of ${runs} runs, taken in turns after one to warm up`);
for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) await CASES[name]();

function cold() {
  for (const count of [200, 2000]) {
    const withoutBytecode = {
      ...ours(count),
      name: "export-csharp, no compile cache",
      env: { NODE_DISABLE_COMPILE_CACHE: "1" },
    };
    compare(`Cold, ${count} types`, [ours(count), withoutBytecode, colyseus(count), quicktype(count)]);
  }
}

function cached() {
  compare("Nothing changed, 2000 types", [
    { ...ours(2000), args: [CLI, "--out", "out"], keepsOutput: true },
    colyseus(2000),
  ]);
}

function scale() {
  compare(
    "Cold, ten times the types",
    [2000, 20_000].map((count) => ({ ...ours(count), name: `${count} types` })),
  );
}

function sparse() {
  const crowded = ours(20);
  writeModel(crowded.cwd, 29_980, STYLES.untagged, "Other");
  compare("Cold, 20 tagged types", [
    { ...ours(20), name: "alone" },
    { ...crowded, name: "among 3000 files" },
  ]);
}

function servers() {
  for (const [what, { count, source }] of Object.entries(SERVERS)) {
    const programs = [1, count, count * 10].map((size) => {
      const cwd = mkdtempSync(join(scratch, "server-"));
      writeFileSync(join(cwd, "server.ts"), source(size));
      symlinkSync(here("../../node_modules"), join(cwd, "node_modules"), "junction");
      const args = [CLI, "server.ts", "--out", "out", "--namespace", "Game", "--no-cache", "--strict"];
      return { name: `${size} ${what}`, cwd, args, proof: ["out/AppClient.cs", "GetLastAsync"] };
    });
    compare(`Cold, ten times the ${what}`, programs);
  }
}

async function watch() {
  const { cwd } = ours(2000);
  const child = spawn(process.execPath, [CLI, "--out", "out", "--watch"], {
    cwd,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const reports = on(createInterface(child.stdout), "line", { close: ["close"] });
  const times = [];
  try {
    await reports.next();
    for (let edit = 0; edit < 2 * runs + 1; edit++) {
      await setTimeout(500);
      const index = (edit * 137) % 2000;
      const start = performance.now();
      // Declarations merge, so this adds a member.
      appendFileSync(
        join(cwd, `src/type${Math.floor(index / 10)}.ts`),
        `export interface Type${index} { edit${edit}: string }\n`,
      );
      await reports.next();
      times.push(performance.now() - start);
      expectText(join(cwd, `out/Type${index}.cs`), `edit${edit}`);
    }
  } finally {
    child.kill();
  }
  await once(child, "close");
  console.log(`\nOne edit under --watch, 2000 types\n  ${"from save to file".padEnd(32)}${spread(times)}`);
}

function project(count, style) {
  const cwd = mkdtempSync(join(scratch, "project-"));
  return { cwd, sources: writeModel(cwd, count, style), last: `Type${count - 1}` };
}

function ours(count) {
  const { cwd, last } = project(count, STYLES.tagged);
  return {
    name: "export-csharp",
    cwd,
    args: [CLI, "--out", "out", "--no-cache"],
    proof: [`out/${last}.cs`, `class ${last}`],
  };
}

function colyseus(count) {
  const { cwd, sources, last } = project(count, STYLES.colyseus);
  const args = [peer("schema-codegen"), ...sources, "--csharp", "--output", "out", "--namespace", "Game.Shared"];
  return { name: "Colyseus schema-codegen", cwd, args, proof: [`out/${last}.cs`, `class ${last}`] };
}

function quicktype(count) {
  const { cwd, sources, last } = project(count, STYLES.untagged);
  const args = [peer("quicktype"), ...sources, "--lang", "cs", "--framework", "NewtonSoft", "--out", "out.cs"];
  return { name: "quicktype", cwd, args, proof: ["out.cs", `class ${last}`] };
}

function peer(command) {
  if (!existsSync(here("peers/node_modules")))
    execSync("npm ci --ignore-scripts", { cwd: here("peers"), stdio: "inherit" });
  const name = command === "quicktype" ? command : "@colyseus/schema";
  const { bin } = JSON.parse(readFileSync(here(`peers/node_modules/${name}/package.json`), "utf8"));
  return here(`peers/node_modules/${name}/${bin[command] ?? bin}`);
}

/** In turns, so that a busy moment of the machine slows all of them. */
function compare(title, programs) {
  const rounds = Array.from({ length: runs + 1 }, () => programs.map(measure)).slice(1);
  const column = (index, key) => rounds.map((round) => round[index][key]);
  console.log(`\n${title}`);
  programs.forEach(({ name }, index) => {
    const ratio = median(column(index, "milliseconds")) / median(column(0, "milliseconds"));
    const memory = `${median(column(index, "megabytes")).toFixed(0)} MB`.padStart(9);
    console.log(
      `  ${name.padEnd(32)}${spread(column(index, "milliseconds"))}${memory}${ratio.toFixed(2).padStart(8)}x`,
    );
  });
}

function measure({ name, cwd, args, env, proof: [file, text], keepsOutput }) {
  if (!keepsOutput) rmSync(join(cwd, file.split("/")[0]), { recursive: true, force: true });
  const options = { cwd, env: { ...process.env, ...env }, stdio: ["ignore", "ignore", "pipe", "pipe"] };
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", here("peak-memory.cjs"), ...args], options);
  const milliseconds = performance.now() - start;
  if (status !== 0) throw new Error(`${name} failed:\n${output[2]}`);
  expectText(join(cwd, file), text);
  return { milliseconds, megabytes: Number(output[3]) / 1024 };
}

function expectText(path, text) {
  if (!readFileSync(path, "utf8").includes(text)) throw new Error(`${path} lacks "${text}".`);
}

function median(numbers) {
  const sorted = numbers.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function spread(times) {
  const range = `(${Math.min(...times).toFixed(0)} to ${Math.max(...times).toFixed(0)})`;
  return `${median(times).toFixed(0).padStart(6)} ms ${range.padEnd(17)}`;
}
