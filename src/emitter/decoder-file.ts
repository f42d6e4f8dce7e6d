import { dirname, join, relative, resolve } from "node:path";
import { mapDecoders } from "../mapper/decoders";
import type { Rendering } from "../mapper/data";
import type { Model } from "../model/declarations";
import { decodeText } from "../model/text-encoding";
import { SOURCE_FILE, toPosix, type TracedDisk } from "../walker/traced-disk";

/** The module of TypeScript decoders for `tsOut`, which is a file or its folder. Its path is relative to `cwd`. */
export function decoderRendering(model: Model, tsOut: string, cwd: string, disk: TracedDisk): Rendering {
  const given = resolve(cwd, toPosix(tsOut));
  const path = SOURCE_FILE.test(given) ? given : join(given, "decoders.ts");
  const data = mapDecoders(model, {
    pathTo: (file) => toPosix(relative(dirname(path), resolve(cwd, file))),
    isEsm: path.endsWith(".mts") || (!path.endsWith(".cts") && isInEsmPackage(dirname(path), disk)),
  });
  return { path: toPosix(relative(cwd, path)), template: "decoders/module", data };
}

function isInEsmPackage(folder: string, disk: TracedDisk): boolean {
  const manifest = disk.read(toPosix(join(folder, "package.json")));
  if (!Buffer.isBuffer(manifest)) return dirname(folder) !== folder && isInEsmPackage(dirname(folder), disk);
  return /"type"\s*:\s*"module"/.test(decodeText(manifest).text);
}
