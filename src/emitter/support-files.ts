import { posix } from "node:path";
import type { Mapping } from "../mapper";
import type { SupportPart } from "../mapper/context";
import type { Rendering } from "../mapper/data";
import { withHash } from "../mapper/identifiers";
import { supportSources } from "./built-in";

const ALWAYS_NEEDED = "core";
const PLACEHOLDER_NAMESPACE = "ExportCSharp.Generated";
const PLACEHOLDER_SYMBOL = "ExportCSharp_Generated";

let sources: Record<string, string> | undefined;

/** The parts of the support library that the generated code calls, moved into its namespace. */
export function supportRenderings({ namespace, supportParts }: Mapping): Rendering[] {
  const symbol = symbolOf(namespace);
  return Object.entries((sources ??= supportSources())).flatMap(([path, text]) => {
    const [part] = path.split("/");
    if (part !== ALWAYS_NEEDED && !supportParts.has(part as SupportPart)) return [];
    // The folders are not copied: Unity's GUID of a file comes from its path.
    const name = posix.basename(path);
    const source = text
      .replaceAll(PLACEHOLDER_SYMBOL, symbol)
      .replaceAll(PLACEHOLDER_NAMESPACE, () => namespace)
      .trimEnd();
    if (name.endsWith(".jslib"))
      return [{ path: `Support/${symbol}_${name}`, template: "sockets/jslib", data: { source } }];
    const isForUsers = text.includes(`namespace ${PLACEHOLDER_NAMESPACE}\n`);
    return [{ path: isForUsers ? name : `Support/${name}`, template: "support-file", data: { source } }];
  });
}

/** The plug-ins of a WebGL build share one space of file names and symbols. The hash tells `A.B_C` from `A_B.C`. */
function symbolOf(namespace: string): string {
  return withHash(namespace.replace(/\W/g, "_").slice(0, 60), namespace);
}
