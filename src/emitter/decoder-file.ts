import { dirname, join, relative, resolve } from "node:path";
import { mapDecoders } from "../mapper/decoders";
import type { Rendering } from "../mapper/data";
import type { Model, Origin, PackageExport } from "../model/declarations";
import { decodeText } from "../model/text-encoding";
import { SOURCE_FILE, toPosix, type TracedDisk } from "../disk/traced-disk";

interface Surroundings {
  cwd: string;
  disk: TracedDisk;
  packageExportsFor: (importer: string) => ReadonlyMap<Origin, PackageExport>;
}

/** The module of TypeScript decoders for `tsOut`, which is a file or its folder. Its path is relative to `cwd`. */
export function decoderRendering(
  model: Model,
  tsOut: string,
  { cwd, disk, packageExportsFor }: Surroundings,
): Rendering {
  const given = resolve(cwd, toPosix(tsOut));
  const path = SOURCE_FILE.test(given) ? given : join(given, "decoders.ts");
  const shown = toPosix(relative(cwd, path));
  const data = mapDecoders(model, {
    packageExports: packageExportsFor(shown),
    pathTo: (file) => toPosix(relative(dirname(path), resolve(cwd, file))),
    isEsm: path.endsWith(".mts") || (!path.endsWith(".cts") && isInEsmPackage(dirname(path), disk)),
  });
  return { path: shown, template: "decoders/module", data };
}

function isInEsmPackage(folder: string, disk: TracedDisk): boolean {
  const manifest = disk.read(toPosix(join(folder, "package.json")));
  if (!Buffer.isBuffer(manifest)) return dirname(folder) !== folder && isInEsmPackage(dirname(folder), disk);
  return /"type"\s*:\s*"module"/.test(decodeText(manifest).text);
}
