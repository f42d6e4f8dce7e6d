import { posix } from "node:path";
import { ts } from "ts-morph";
import type { TracedDisk } from "../../disk/traced-disk";
import { decodeText } from "../../model/text-encoding";

/* Deno and Yarn Plug'n'Play find packages without a node_modules folder. */

const DENO_CONFIGS = ["deno.json", "deno.jsonc"];
const REMOTE = /^(?:npm|jsr|https?):/;

/** What Deno would import in its place, as far as that can be on disk: a path, or a package in node_modules. */
export function denoTargetOf(disk: TracedDisk, specifier: string, importer: string): string | undefined {
  if (specifier.startsWith(".") || importer.includes("/node_modules/")) return undefined;
  const target = mappedByDeno(disk, specifier, importer) ?? specifier;
  if (target.startsWith("npm:")) return target.replace(/^npm:\/?(@?[^@]+)(?:@[^/]*)?/, "$1");
  return target === specifier || REMOTE.test(target) ? undefined : target;
}

/** Why an import that cannot be found may well be installed. */
export function runtimeBehind(disk: TracedDisk, specifier: string, importer: string): "deno" | "pnp" | undefined {
  if (specifier.startsWith(".")) return undefined;
  if (REMOTE.test(mappedByDeno(disk, specifier, importer) ?? specifier)) return "deno";
  return filesAbove(disk, importer, [".pnp.cjs", ".pnp.js"]).length > 0 ? "pnp" : undefined;
}

/** The members of a workspace see the imports of its root too. */
function mappedByDeno(disk: TracedDisk, specifier: string, importer: string): string | undefined {
  for (const config of filesAbove(disk, importer, DENO_CONFIGS)) {
    const { importMap } = readJson(disk, config);
    const path = typeof importMap === "string" ? posix.join(posix.dirname(config), importMap) : config;
    const imports = Object.entries(readJson(disk, path).imports ?? {});
    const fits = (key: string): boolean =>
      key === specifier || specifier.startsWith(key.endsWith("/") ? key : `${key}/`);
    const [key, target] =
      imports.filter(([it]) => fits(it)).sort(([left], [right]) => right.length - left.length)[0] ?? [];
    if (key === undefined || typeof target !== "string") continue;
    const mapped = target + specifier.slice(key.length);
    return mapped.startsWith(".") ? posix.join(posix.dirname(path), mapped) : mapped;
  }
  return undefined;
}

function readJson(disk: TracedDisk, path: string): { importMap?: unknown; imports?: object } {
  const bytes = disk.read(path);
  return (Buffer.isBuffer(bytes) && ts.parseConfigFileTextToJson(path, decodeText(bytes).text).config) || {};
}

/** Nearest first. */
function filesAbove(disk: TracedDisk, file: string, names: readonly string[]): string[] {
  const found: string[] = [];
  for (let folder = posix.dirname(file), last = ""; folder !== last; last = folder, folder = posix.dirname(folder)) {
    found.push(...names.map((name) => posix.join(folder, name)).filter((path) => disk.kind(path) === "file"));
  }
  return found;
}
