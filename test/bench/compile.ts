// How long the C# compiler takes for the generated code, and how large it is. docs/runtime-performance.md has the method.
import * as generator from "export-csharp/generator";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { GeneratedFile } from "../../src/model/files";
import { toolchain, writeFiles } from "../harness/csharp";
import { baselineGenerator } from "./baseline";
import { STYLES, writeModel } from "./models.mjs";

const TYPES = Number(process.env.TYPES ?? 1000);
const RUNS = Number(process.env.RUNS ?? 3);
const PEERS = resolve("test/bench/peers");

const scratch = mkdtempSync(join(tmpdir(), "export-csharp-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function generated({ generate }: typeof generator): GeneratedFile[] {
  const cwd = join(scratch, "tagged");
  const { files, diagnostics } = generate({ cwd, inputs: writeModel(cwd, TYPES, STYLES.tagged), namespace: "Game" });
  if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics));
  return files;
}

function quicktype(): GeneratedFile[] {
  if (!existsSync(join(PEERS, "node_modules"))) execFileSync("npm", ["ci", "--ignore-scripts"], { cwd: PEERS });
  const cwd = join(scratch, "untagged");
  const sources = writeModel(cwd, TYPES, STYLES.untagged);
  const options = ["--lang", "cs", "--framework", "NewtonSoft", "--out", "out.cs"];
  execFileSync(join(PEERS, "node_modules/.bin/quicktype"), [...sources, ...options], { cwd });
  return [{ path: "out.cs", content: readFileSync(join(cwd, "out.cs"), "utf8") }];
}

function bareClasses(): GeneratedFile[] {
  return Array.from({ length: TYPES }, (_, index) => ({
    path: `Type${index}.cs`,
    content: `using System;
using System.Collections.Generic;
public class Type${index}
{
    public string id, name, note;
    public double level;
    public List<string> tags;
    public Dictionary<string, double> stats;
    public DateTime createdAt;
    public double? score;
    public List<Type${Math.max(index - 1, 0)}> children;
}`,
  }));
}

/** On Linux the CPU time of all finished child processes, which other work disturbs less than the wall clock. */
function seconds(): number {
  if (process.platform !== "linux") return performance.now() / 1000;
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

function prepare(name: string, files: GeneratedFile[]) {
  const folder = mkdtempSync(join(scratch, "output-"));
  const assembly = join(folder, "Game.dll");
  const references = [join(toolchain!.references.unity, "netstandard.dll"), toolchain!.jsonNet];
  const flags = [
    `-nologo -nostdlib -optimize -deterministic -langversion:9.0 -target:library -out:"${assembly}"`,
    ...references.map((path) => `-reference:"${path}"`),
    ...writeFiles(folder, files).map((path) => `"${path}"`),
  ];
  writeFileSync(join(folder, "csc.rsp"), flags.join("\n"));
  const compile = () => {
    const start = seconds();
    execFileSync("dotnet", [toolchain!.compiler, "-noconfig", `@${join(folder, "csc.rsp")}`], { encoding: "utf8" });
    return seconds() - start;
  };
  const lines = files.reduce((count, { content }) => count + content.split("\n").length, 0);
  return { name, lines, compile, size: () => statSync(assembly).size };
}

if (!toolchain) throw new Error("The benchmark needs the .NET SDK.");
const baseline = baselineGenerator();
const makers: Record<string, (() => GeneratedFile[]) | undefined> = {
  generated: () => generated(generator),
  baseline: baseline && (() => generated(baseline)),
  quicktype,
  bare: bareClasses,
};
const wanted = process.env.PEERS?.split(",") ?? Object.keys(makers);
const outputs = wanted.flatMap((name) => (makers[name] ? [prepare(name, makers[name]())] : []));

// In turns, so that a busy moment of the machine slows all of them.
const rounds = Array.from({ length: RUNS }, () => outputs.map(({ compile }) => compile()));
const rows = outputs.map(({ name, lines, size }, index) => {
  const times = rounds.map((round) => round[index]).sort((left, right) => left - right);
  return [name, { lines, seconds: Number(times[RUNS >> 1].toFixed(1)), kB: Math.round(size() / 1000) }];
});
console.log(`${cpus()[0].model}; ${TYPES} types; medians of ${RUNS} runs`);
console.table(Object.fromEntries(rows));
