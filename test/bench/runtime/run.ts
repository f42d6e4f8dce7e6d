// The generated C# beside Json.NET's reflection and System.Text.Json. docs/runtime-performance.md has the method.
import { generate } from "export-csharp/generator";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { compile, run, scratchFolder, toolchain, writeFiles, type Assembly } from "../../harness/csharp";
import { baselineGenerator } from "../baseline";
import { PAYLOADS } from "./payloads";

const FOLDER = "test/bench/runtime";
const PROCESSES = 21;
const BASELINE = baselineGenerator();
const OTHER_PEERS = ["converter", "tokenizer", "stj", ...(BASELINE ? ["baseline", "baseline-converter"] : [])];
const PEERS = ["generated", "reflection", ...(process.env.PEERS?.split(",") ?? OTHER_PEERS)];

type Runtime = "dotnet" | "mono";
type Sample = { work: string; peer: string; time: number; bytes: number };

async function main() {
  if (!toolchain) throw new Error("The benchmark needs the .NET SDK.");
  const { files, diagnostics } = generate({ inputs: [`${FOLDER}/model.ts`], namespace: "Game" });
  if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics));
  // Without a baseline the program is compiled against a second copy of the same code, which it never times.
  const before = (BASELINE?.generate ?? generate)({ inputs: [`${FOLDER}/model.ts`], namespace: "Before" });
  const references = [await compile({ files }), await compile({ files: before.files, name: "Before" })];
  const sources = ["Bench.cs", "Plain.cs"].map((path) => ({ path, content: readFileSync(join(FOLDER, path), "utf8") }));
  const payloads = Object.entries(PAYLOADS).map(([name, value]) => ({
    path: `${name}.json`,
    content: JSON.stringify(value),
  }));
  const data = scratchFolder();
  writeFiles(data, payloads);
  console.log(
    `${cpus()[0].model}; ${payloads.map(({ path, content }) => `${path} ${content.length} bytes`).join(", ")}`,
  );

  const sourceGenerator = join(
    toolchain.references.dotnet,
    "../../analyzers/dotnet/cs/System.Text.Json.SourceGeneration.dll",
  );
  const profiles = { dotnet: { profile: "dotnet", defines: ["NET"], analyzers: [sourceGenerator] }, mono: {} } as const;
  for (const runtime of ["dotnet", "mono"] as const) {
    if (runtime === "mono" && !toolchain.hasMono) console.log("\nMono is not installed.");
    else if (!process.env.RUNTIME || process.env.RUNTIME === runtime) {
      const program = await compile({ files: sources, references, executable: true, ...profiles[runtime] });
      print(runtime, await measure(program, runtime, data));
    }
  }
}

async function measure(program: Assembly, runtime: Runtime, data: string): Promise<Sample[]> {
  const samplesOf = async (...args: string[]) => {
    // Without a background collector, the thread's own time includes all collection.
    const env = { DOTNET_gcConcurrent: "0", PEERS: PEERS.join() };
    const output = await run(program, { runtime, args: [data, ...args], env });
    const rows = output
      .split(/\r?\n/)
      .filter((line) => line !== "")
      .map((line) => line.split("\t"));
    return rows.map(([work, peer, time, bytes]) => ({ work, peer, time: Number(time), bytes: Number(bytes) }));
  };
  const hasFirstCall = process.env.WORK?.split(",").some((name) => "first call".includes(name)) ?? true;
  const callers = ["generated", "baseline", "reflection", ...(runtime === "dotnet" ? ["stj"] : [])];
  const peers = callers.filter((peer) => hasFirstCall && PEERS.includes(peer));
  const firsts: Sample[] = [];
  for (let round = 0; round < PROCESSES; round++) for (const peer of peers) firsts.push(...(await samplesOf(peer)));
  const median = (peer: string) =>
    firsts.filter((it) => it.peer === peer).sort((a, b) => a.time - b.time)[PROCESSES >> 1];
  return [...(await samplesOf()), ...peers.map(median)];
}

function print(runtime: Runtime, samples: Sample[]) {
  const time = (ns: number) => (ns < 1e5 ? `${(ns / 1e3).toPrecision(3)} µs` : `${(ns / 1e6).toPrecision(3)} ms`);
  const rows = [...new Set(samples.map(({ work }) => work))].map((work) => {
    const of = (peer: string) => samples.find((it) => it.work === work && it.peer === peer);
    const [ours, reflection] = [of("generated")!, of("reflection")!];
    const times = PEERS.flatMap((peer) => (of(peer) ? [[peer, time(of(peer)!.time)]] : []));
    const speed = `${(reflection.time / ours.time).toFixed(1)}x`;
    const allocation = `${Math.round((100 * ours.bytes) / reflection.bytes)}% (${ours.bytes} B)`;
    return [work, { speed, allocation, ...Object.fromEntries(times) }];
  });
  console.log(`\n${runtime}: speed and allocation of the generated code against Json.NET's reflection`);
  console.table(Object.fromEntries(rows));
}

const scratch = (process.env.EXPORT_CSHARP_SCRATCH = mkdtempSync(join(tmpdir(), "export-csharp-bench-")));
void main().finally(() => rmSync(scratch, { recursive: true, force: true }));
