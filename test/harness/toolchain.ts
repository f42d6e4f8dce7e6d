import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Toolchain {
  compiler: string;
  /** Roslyn 4.0, of 2021. Its flow analysis and warnings differ from today's, even for the same language version. */
  oldCompiler: string;
  /** The folders of the reference assemblies. */
  references: { unity: string; dotnet: string };
  jsonNet: string;
  /** Such as "10.0". */
  runtimeVersion: string;
  hasMono: boolean;
  /** Native AOT links with clang. */
  hasClang: boolean;
}

const PROJECT = join(process.cwd(), "test/harness/toolchain");
const isInstalled = (command: string) => spawnSync(command, ["--version"]).status === 0;
const byVersion = (left: string, right: string) => left.localeCompare(right, "en", { numeric: true });

export const hasEmscripten = () => isInstalled("emcc");
export const findChromium = () => ["chromium", "chromium-browser", "google-chrome"].find(isInstalled);

/** Finds the newest .NET SDK and restores what Unity code compiles against. Undefined without an SDK. */
export function findToolchain(): Toolchain | undefined {
  const sdks = spawnSync("dotnet", ["--list-sdks"], { encoding: "utf8" }).stdout ?? "";
  const [, version, folder] = [...sdks.matchAll(/^(\S+) \[(.+)\]/gm)].at(-1) ?? [];
  if (!version || !folder) return undefined;

  const packs = join(dirname(folder), "packs");
  const { jsonNet, netStandard, oldCompiler } = restoredFiles(packs) ?? restore(packs);
  const runtimePacks = join(packs, "Microsoft.NETCore.App.Ref");
  const runtime = readdirSync(runtimePacks).sort(byVersion).at(-1)!;
  const runtimeVersion = runtime.split(".", 2).join(".");
  return {
    compiler: join(folder, version, "Roslyn/bincore/csc.dll"),
    references: { unity: netStandard, dotnet: join(runtimePacks, runtime, "ref", `net${runtimeVersion}`) },
    oldCompiler,
    jsonNet,
    runtimeVersion,
    hasMono: isInstalled("mono"),
    hasClang: isInstalled("clang"),
  };
}

function restore(packs: string) {
  const { stdout, stderr } = spawnSync("dotnet", ["restore", PROJECT, "--disable-build-servers"], { encoding: "utf8" });
  const files = restoredFiles(packs);
  if (!files) throw new Error(`"dotnet restore ${PROJECT}" did not bring the packages:\n${stdout}${stderr}`);
  return files;
}

function restoredFiles(packs: string) {
  const assets = join(PROJECT, "obj/project.assets.json");
  if (!existsSync(assets)) return undefined;
  const [packages] = Object.keys(JSON.parse(readFileSync(assets, "utf8")).packageFolders);
  const jsonNet = join(packages, "newtonsoft.json/13.0.2/lib/netstandard2.0/Newtonsoft.Json.dll");
  // Some SDKs come with the reference assemblies; the others download them.
  const netStandard = [join(packs, "NETStandard.Library.Ref"), join(packages, "netstandard.library.ref")]
    .map((root) => join(root, "2.1.0/ref/netstandard2.1"))
    .find((path) => existsSync(path));
  const oldCompiler = join(packages, "microsoft.net.compilers.toolset/4.0.1/tasks/netcoreapp3.1/bincore/csc.dll");
  return netStandard && [jsonNet, oldCompiler].every(existsSync) ? { jsonNet, netStandard, oldCompiler } : undefined;
}
