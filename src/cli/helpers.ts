import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { diagnose } from "../model/diagnostics";
import type { Helpers } from "../model/options";
import { reasonOf } from "../output/failures";
import { displayPath } from "../output/paths";
import type { TracedDisk } from "../disk/traced-disk";
import { UsageError } from "./exit-codes";
import { allowModuleSyntax } from "./module-syntax";

const { cache } = createRequire(__filename);
let loads = 0;

/** Loads the module anew on every call, for `--watch`. Node cannot unload what an ES module imports. */
export async function loadHelpers(path: string, disk: TracedDisk): Promise<Helpers> {
  const refusal = (reason: string): UsageError =>
    new UsageError([diagnose("badHelpers", { path: displayPath(path), reason })]);
  const source = disk.read(path);
  if (!Buffer.isBuffer(source)) throw refusal("there is no such file");
  allowModuleSyntax(path, source.toString());

  const loadedBefore = new Set(Object.keys(cache));
  let exported: Record<string, unknown>;
  try {
    exported = await import(`${pathToFileURL(path).href}?load=${++loads}`);
  } catch (failure) {
    throw refusal(reasonOf(failure));
  } finally {
    for (const file of Object.keys(cache)) {
      if (loadedBefore.has(file) || (file !== disk.realPath(path) && file.includes("node_modules"))) continue;
      disk.read(file);
      delete cache[file];
    }
  }
  const helpers = Object.entries({ ...(exported.default as object), ...exported }).filter(
    ([name, value]) => name !== "default" && typeof value === "function",
  );
  if (helpers.length === 0) throw refusal("it exports no named function");
  return Object.fromEntries(helpers) as Helpers;
}
