import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { generate } from "../../src/generator";
import type * as Wire from "../../src/index";
import { compile, run, scratchFolder, writeFiles, type Assembly } from "../harness/csharp";
import { sessionWithParsedFiles } from "../harness/session";

const PACKAGE = join(__dirname, "../../src/index.ts");

export const COMPILER_OPTIONS = {
  strict: true,
  target: "ES2022",
  module: "preserve",
  moduleResolution: "bundler",
  skipLibCheck: true,
  types: ["node"],
  typeRoots: [join(__dirname, "../../node_modules/@types")],
  paths: { "export-csharp": [PACKAGE], zod: [join(__dirname, "../../node_modules/zod/index.d.ts")] },
};

/** Exports `sources` with decoders, from a new folder. Throws on errors. */
export function exportSources(sources: Record<string, string>, options: Partial<Parameters<typeof generate>[0]> = {}) {
  const cwd = scratchFolder();
  const files = { "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS }), ...sources };
  writeFiles(
    cwd,
    Object.entries(files).map(([path, content]) => ({ path, content })),
  );
  const result = generate({
    cwd,
    namespace: "Game",
    tsOut: "decoders.ts",
    session: sessionWithParsedFiles(),
    ...options,
  });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(JSON.stringify(errors, undefined, 1));
  writeFiles(cwd, [result.decoders!]);
  return { ...result, cwd };
}

export type Exported = ReturnType<typeof exportSources>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loaded = typeof Wire & Record<string, any>;

/** Runs the generated decoders. The result also has the exports of the package and of `modules`. */
export function loadDecoders({ cwd, decoders }: Exported, ...modules: string[]): Loaded {
  const contents = [`./${decoders!.path}`, "export-csharp", ...modules]
    .map((it) => `export * from "${it}";`)
    .join("\n");
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: cwd },
    absWorkingDir: cwd,
    bundle: true,
    format: "cjs",
    keepNames: true,
    write: false,
    logLevel: "error",
  });
  const module = { exports: {} as Loaded };
  new Function("module", outputFiles[0].text)(module);
  return module.exports;
}

/** Just enough of the engine for the structs that the models use. */
const ENGINE = `#pragma warning disable 1591
namespace UnityEngine
{
    public struct Vector3 { public float x, y, z; public Vector3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; } }
    public struct Vector2Int { public int x { get; set; } public int y { get; set; } public Vector2Int(int x, int y) { this.x = x; this.y = y; } }
}`;

const typeTable = (types: string[]) => `static partial class Echo
{
    static readonly System.Func<string, bool, byte[], string>[] ByType = { ${types.map((type) => `Answer<global::Game.${type}>`).join(", ")} };
}`;

export interface EchoRequest {
  /** Its full name below the generated namespace. */
  type: string;
  json: string | Buffer;
  /** Also read it as text, as a span and into the last value of its type, and write it in every way. All must agree. */
  crossCheck?: boolean;
  /** "read" writes nothing back, and nor does "drift", which passes a drift handler. */
  mode?: "WireJson" | "JsonConvert" | "drift" | "read";
}

export interface Echo {
  /** "refused" is a WireException, "crashed" any other. */
  outcome: "ok" | "refused" | "crashed";
  /** The JSON written back, or the exception. */
  text: string;
  allocatedBytes: number;
}

/** Has the compiled C# read each request and write it again. */
export async function echoInCSharp({ files }: Exported, requests: EchoRequest[]): Promise<Echo[]> {
  const types = [...new Set(requests.map(({ type }) => type))];
  const library: Assembly = await compile({ files: [...files, { path: "Engine.cs", content: ENGINE }] });
  const executable = await compile({
    files: [
      { path: "Echo.cs", content: readFileSync(join(__dirname, "Echo.cs"), "utf8") },
      { path: "Types.cs", content: typeTable(types) },
    ],
    references: [library],
    executable: true,
  });
  const input = requests.map(
    ({ type, json, mode = "WireJson", crossCheck = false }) =>
      `${types.indexOf(type)} ${mode} ${crossCheck} ${Buffer.from(json).toString("base64")}\n`,
  );
  const runtime = process.env.RUNTIME === "mono" ? "mono" : "dotnet";
  const lines = (await run(executable, { runtime, input: input.join("") })).split("\n").slice(0, -1);
  if (lines.length !== requests.length) throw new Error(`${requests.length} requests got ${lines.length} answers.`);
  return lines.map((line) => {
    const [outcome, allocated, text] = line.split(" ");
    return {
      outcome: outcome as Echo["outcome"],
      allocatedBytes: Number(allocated),
      text: Buffer.from(text, "base64").toString(),
    };
  });
}
