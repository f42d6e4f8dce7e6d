import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../src/model/diagnostics";
import type { GeneratedFile } from "../../src/model/files";
import type { CaseHost } from "./case-host";
import type { CaseLine, MarkedFile } from "./cases";
import { scratchFolder, SHARED_CACHE, writeFiles } from "./csharp";

const ROOT = process.cwd();
const CLI = join(ROOT, "dist/cli.js");

/** A case as a folder of a user's, after the command has run in it. */
export interface GeneratedProject {
  folder: string;
  exitCode: number | null;
  diagnostics: Diagnostic[];
  files: GeneratedFile[];
}

/** `npm test` has built the package. A run of one test file should not judge the build of an earlier edit. */
export function buildIfStale() {
  // The build writes this last, so one that failed is stale too.
  const lastWritten = join(ROOT, "dist/THIRD-PARTY-LICENSES.txt");
  const builtAt = existsSync(lastWritten) ? statSync(lastWritten).mtimeMs : 0;
  const sources = ["src", "templates"].flatMap((folder) => filesIn(join(ROOT, folder)).map((it) => join(folder, it)));
  if (sources.some((path) => statSync(path).mtimeMs > builtAt)) execFileSync(process.execPath, ["esbuild.config.mjs"]);
}

/** Saves the case as model.ts, beside its other files and the packages in `modules`, and runs the built command. */
export function generateProject(each: MarkedFile, modules: string): GeneratedProject {
  const parent = realpathSync(scratchFolder());
  const folder = join(parent, each.name);
  const others = each.textsOf("+").map((text) => /^(\S+) ?(.*)/s.exec(text)!);
  writeFiles(folder, [
    { path: "model.ts", content: readFileSync(each.file, "utf8").replace(/^\/\/\+.*/gm, "") },
    ...others.map(([, path, content]) => ({ path, content })),
  ]);
  symlinkSync(modules, join(folder, "node_modules"), "junction");
  mkdirSync(join(parent, "node_modules"));
  symlinkSync(ROOT, join(parent, "node_modules/export-csharp"), "junction");

  const env = { ...process.env, EXPORT_CSHARP_CACHE_DIR: SHARED_CACHE };
  for (const text of each.textsOf("b")) execFileSync(process.execPath, [CLI, ...text.split(" ")], { cwd: folder, env });

  if (each.textsOf("t").length > 0) verifyProject(each, folder, env);

  const given = each.textsOf("@").flatMap((text) => text.split(" "));
  const flags = ["--out", "out", "--namespace", each.namespace, "--format", "json"];
  const args = [CLI, ...(given.length > 0 ? given : ["model.ts"]), ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
  if (!stdout.startsWith("{"))
    throw new Error(`The command ended with ${status} for ${each.name}:\n${stdout}${stderr}`);
  const out = join(folder, "out");
  const files = filesIn(out).map((path) => ({ path, content: readFileSync(join(out, path), "utf8") }));
  return { folder, exitCode: status, diagnostics: JSON.parse(stdout).diagnostics, files };
}

/** `verify` must print each text of the case, and find nothing after `--fix`. A second `--fix` changes nothing. */
function verifyProject(each: MarkedFile, folder: string, env: NodeJS.ProcessEnv) {
  const script = [
    process.execPath,
    join(__dirname, "case-traffic.cjs"),
    each.textsOf("t").join("\n"),
    ...each.textsOf("s").filter(Boolean),
  ];
  const verify = (...flags: string[]) => {
    const ran = spawnSync(process.execPath, [CLI, "verify", ...flags], { cwd: folder, env, encoding: "utf8" });
    return { status: ran.status, output: ran.stderr + ran.stdout };
  };
  const texts = each.textsOf("v").filter(Boolean);
  const first = verify("--record", "../traffic", "--", ...script);
  expect(first).toMatchObject({ status: texts.length > 0 ? 1 : 0, output: expect.stringContaining("Verified") });
  for (const text of texts) expect(first.output).toContain(text);
  if (texts.length === 0) return;
  const clean = { status: 0, output: expect.stringContaining("No findings.") };
  expect(verify("--fix", "--", ...script)).toEqual(clean);
  expect(verify("--fix", "--traffic", "../traffic")).toEqual({ ...clean, output: expect.stringMatching(/^Verified/) });
}

/** The line with the JSON of the case's export in place of `$name`. */
export async function withExportedJson(line: CaseLine, folder: string, host: CaseHost): Promise<CaseLine> {
  if (line.mark === "#" || !line.input.startsWith("$")) return line;
  const input = await host.ask({ folder, stringify: line.input.slice(1) });
  return { ...line, input, expected: line.expected === line.input ? input : line.expected };
}

/** Starts the case's server, if it has one, and gives the environment variable in which CaseRunner.cs finds it. */
export async function serve(each: MarkedFile, folder: string, host: CaseHost): Promise<Record<string, string>> {
  const [kind] = each.textsOf("s");
  if (kind === undefined) return {};
  const url = await host.ask({ folder, serve: kind === "nest" ? "nest" : "plain" });
  return { [`URL_OF_${each.name.replaceAll("-", "_")}`]: url, no_proxy: "127.0.0.1" };
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((it) => statSync(join(folder, it)).isFile());
}
