import { extname } from "node:path";
import { hashOf } from "./stamps";

const SCRIPT_IMPORTER = [
  "MonoImporter:",
  "  externalObjects: {}",
  "  serializedVersion: 2",
  "  defaultReferences: []",
  "  executionOrder: 0",
  "  icon: {instanceID: 0}",
];
/** On for WebGL, and off for every other platform and the Editor. */
const WEBGL_PLUGIN_IMPORTER = [
  "PluginImporter:",
  "  externalObjects: {}",
  "  serializedVersion: 2",
  "  iconMap: {}",
  "  executionOrder: {}",
  "  defineConstraints: []",
  "  isPreloaded: 0",
  "  isOverridable: 0",
  "  isExplicitlyReferenced: 0",
  "  validateReferences: 1",
  "  platformData:",
  ...["  - first:", "      Any: ", "    second:", "      enabled: 0", "      settings: {}"],
  ...["  - first:", "      Editor: Editor", "    second:", "      enabled: 0", "      settings:"],
  "        DefaultValueInitialized: true",
  ...["  - first:", "      WebGL: WebGL", "    second:", "      enabled: 1", "      settings: {}"],
];
const TEXT_EXTENSIONS = new Set([".md", ".xml", ".json", ".txt", ".csv", ".yaml", ".html", ".htm", ".bytes"]);

export interface Asset {
  /** Relative to the package; "" is its own folder. */
  path: string;
  isFolder: boolean;
}

/** Unity imports neither these nor what is inside them, and deletes a `.meta` that it finds for one. */
export function isHiddenFromUnity(path: string): boolean {
  return /(?:^|\/)(?:\.|cvs(?:$|\/))|~(?:$|\/)|\.(?:tmp|meta)$/i.test(path);
}

/** The `.meta` that `asset` should have. A sound one stays as Unity left it; a damaged one keeps its GUID. */
export function metaFor(asset: Asset, packageName: string, existing = ""): string {
  const guid = /^guid: *([0-9a-f]{32}) *$/im.exec(existing)?.[1];
  if (guid !== undefined && !/^<{7}/m.test(existing)) return existing;
  return [
    "fileFormatVersion: 2",
    `guid: ${guid ?? hashOf(`${packageName}/${asset.path}`)}`,
    ...importerOf(asset),
    "  userData: ",
    "  assetBundleName: ",
    "  assetBundleVariant: ",
    "",
  ].join("\n");
}

function importerOf({ path, isFolder }: Asset): string[] {
  const plain = (importer: string): string[] => [`${importer}:`, "  externalObjects: {}"];
  const extension = extname(path).toLowerCase();
  if (isFolder) return ["folderAsset: yes", ...plain("DefaultImporter")];
  if (extension === ".cs") return SCRIPT_IMPORTER;
  if (extension === ".jslib") return WEBGL_PLUGIN_IMPORTER;
  if (extension === ".asmdef") return plain("AssemblyDefinitionImporter");
  if (path === "package.json") return plain("PackageManifestImporter");
  return plain(TEXT_EXTENSIONS.has(extension) ? "TextScriptImporter" : "DefaultImporter");
}
