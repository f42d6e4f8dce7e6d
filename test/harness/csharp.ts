import { spawn } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { GeneratedFile } from "../../src/model/files";
import { findToolchain, type Toolchain } from "./toolchain";

export interface Assembly {
  path: string;
  /** Every assembly that it needs, Json.NET included. */
  dependencies: string[];
}

export interface CompileOptions {
  files: GeneratedFile[];
  /** Of the assembly. Two that meet in one program need different names. */
  name?: string;
  references?: Assembly[];
  defines?: string[];
  /** Has a `Main` or top-level statements. Only libraries have their XML docs checked. */
  executable?: boolean;
  /** "unity", the default, is C# 9 on .NET Standard 2.1; "dotnet" is the SDK's own language and libraries. */
  profile?: "unity" | "dotnet";
  /** Use a compiler as old as the oldest supported Unity. It is slow to start. */
  oldCompiler?: boolean;
  /** Codes such as "CS0436". Any other warning is an error. */
  ignoredWarnings?: string[];
  /** Paths of source generators. */
  analyzers?: string[];
}

export interface RunOptions {
  runtime?: "dotnet" | "mono";
  args?: string[];
  /** Sent to the standard input, as UTF-8. */
  input?: string;
  env?: Record<string, string>;
}

export const UNITY_DEFINES = ["UNITY_5_3_OR_NEWER", "UNITY_2021_3_OR_NEWER", "NET_STANDARD_2_1", "ENABLE_IL2CPP"];

/** A decimal comma and a far time zone show what depends on the machine. */
export const FOREIGN_MACHINE = { LANG: "de_DE.UTF-8", LC_ALL: "de_DE.UTF-8", TZ: "Asia/Tokyo" };

/** The runtime's defaults suit a long-lived service. These settings spare a compiler a quarter of its CPU time. */
export const SHORT_LIVED = {
  DOTNET_TieredPGO: "0",
  DOTNET_gcServer: "0",
  DOTNET_gcConcurrent: "0",
  DOTNET_GCgen0size: "4000000",
};

/** Set by `npm run test:quick`. */
export const isQuickRun = process.env.QUICK_TESTS === "true";

export const toolchain: Toolchain | undefined = process.env.EXPORT_CSHARP_TOOLCHAIN
  ? JSON.parse(process.env.EXPORT_CSHARP_TOOLCHAIN)
  : findToolchain();

const describeIf = (isAvailable: boolean | undefined) => (name: string, body: () => void) =>
  (isAvailable ? describe : describe.skip)(name, body);

/** `describe`, skipped where the tool is missing. The global setup has said so, or failed under CI. */
export const describeCSharp = describeIf(toolchain !== undefined);
export const describeMono = describeIf(toolchain?.hasMono && !isQuickRun);
export const describeAot = describeIf(toolchain?.hasClang && !isQuickRun);
export const describeOldCompiler = describeIf(toolchain && !isQuickRun);

const SCRATCH = process.env.EXPORT_CSHARP_SCRATCH ?? tmpdir();

/** For EXPORT_CSHARP_CACHE_DIR, so that only the first run of the command compiles TypeScript's own code. */
export const SHARED_CACHE = join(SCRATCH, "command-cache");

/** A new empty folder, removed when jest ends unless KEEP_CSHARP is set. */
export function scratchFolder(): string {
  return mkdtempSync(join(SCRATCH, "csharp-"));
}

export function writeFiles(folder: string, files: GeneratedFile[]): string[] {
  return files.map(({ path, content }) => {
    const target = join(folder, path);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content);
    return target;
  });
}

/** Moves files into a folder, so that several outputs can be compiled together. */
export function under(folder: string, files: GeneratedFile[]): GeneratedFile[] {
  return files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));
}

/** Compiles the .cs files among `files`. Any warning rejects, with the compiler's output. */
export async function compile(options: CompileOptions): Promise<Assembly> {
  if (!toolchain) throw new Error("The .NET SDK is not installed.");
  const { executable = false, profile = "unity", name = executable ? "Program" : "Generated" } = options;
  const folder = scratchFolder();
  const path = join(folder, `${name}.dll`);
  const referenced = (options.references ?? []).flatMap((assembly) => [assembly.path, ...assembly.dependencies]);
  const dependencies = [...new Set([toolchain.jsonNet, ...referenced])];
  const frameworkFolder = toolchain.references[profile];
  const framework = readdirSync(frameworkFolder)
    .filter((file) => (profile === "unity" ? file === "netstandard.dll" : file.endsWith(".dll")))
    .map((file) => join(frameworkFolder, file));
  const sources = options.files.filter((file) => file.path.endsWith(".cs"));
  const flags = [
    "-nologo -nostdlib -optimize -deterministic -warnaserror -warn:9999 -nullable:enable -preferreduilang:en",
    // Unity and MSBuild silence these too: Json.NET was built against .NET Standard 2.0.
    "-nowarn:1701,1702",
    `-langversion:${profile === "unity" ? "9.0" : "latest"} -out:"${path}"`,
    executable ? "-target:exe" : `-target:library -doc:"${join(folder, `${name}.xml`)}"`,
    ...(options.defines ?? []).map((symbol) => `-define:${symbol}`),
    ...(options.ignoredWarnings ?? []).map((code) => `-nowarn:${code}`),
    ...(options.analyzers ?? []).map((analyzer) => `-analyzer:"${analyzer}"`),
    ...[...framework, ...dependencies].map((reference) => `-reference:"${reference}"`),
    ...writeFiles(join(folder, "src"), sources).map((source) => `"${source}"`),
  ];
  const flagFile = join(folder, "csc.rsp");
  writeFileSync(flagFile, flags.join("\n"));
  // The compiler server stays warm between calls, and ends itself a minute after the last.
  const current = [toolchain.compiler, "-shared", "-keepalive:60"];
  const compiler = options.oldCompiler ? ["exec", "--roll-forward", "Major", toolchain.oldCompiler] : current;
  await execute("dotnet", [...compiler, "-noconfig", `@${flagFile}`], { env: SHORT_LIVED });

  if (executable) {
    for (const dependency of dependencies) copyFileSync(dependency, join(folder, basename(dependency)));
    const runtime = { name: "Microsoft.NETCore.App", version: `${toolchain.runtimeVersion}.0` };
    const config = { runtimeOptions: { framework: runtime } };
    writeFileSync(join(folder, `${name}.runtimeconfig.json`), JSON.stringify(config));
  }
  return { path, dependencies };
}

/** Runs a program under de-DE and Asia/Tokyo, and gives its standard output. Rejects unless it exits with 0. */
export function run(program: Assembly, { runtime = "dotnet", args = [], ...options }: RunOptions = {}) {
  return execute(runtime, [program.path, ...args], { ...options, env: { ...FOREIGN_MACHINE, ...options.env } });
}

/** Compiles generated files as a library and `source` as a program that uses it, and runs that. */
export async function compileAndRun(files: GeneratedFile[], source: string, options?: RunOptions): Promise<string> {
  const references = [await compile({ files })];
  return run(
    await compile({ files: [{ path: "Program.cs", content: source }], references, executable: true }),
    options,
  );
}

export function execute(command: string, args: string[], { input, env }: RunOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { env: { ...process.env, ...env }, timeout: 280_000 });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
    // A program may end without reading its input; its exit code tells whether that is a failure.
    child.stdin.on("error", () => {}).end(input);
    child.on("error", reject).on("close", (code, signal) => {
      if (code === 0) resolve(stdout);
      else reject(new Error(`${command} ended with ${signal ?? code}:\n${stdout.slice(0, 8000)}${stderr}`));
    });
  });
}
