import type { Mapping } from "../mapper";
import type { SupportPart } from "../mapper/context";
import type { Rendering } from "../mapper/data";
import { supportSources } from "./built-in";

const PLACEHOLDER_NAMESPACE = "ExportCSharp.Generated";

let sources: Record<string, string> | undefined;

/** The parts of the support library that the generated code calls, moved into its namespace. */
export function supportRenderings({ namespace, supportParts }: Mapping): Rendering[] {
  return Object.entries((sources ??= supportSources())).flatMap(([path, text]) => {
    const [name = path, part] = path.split("/").reverse();
    if (part !== undefined && !supportParts.has(part as SupportPart)) return [];
    const source = text.replaceAll(PLACEHOLDER_NAMESPACE, () => namespace).trimEnd();
    const isForUsers = text.includes(`namespace ${PLACEHOLDER_NAMESPACE}\n`);
    return [{ path: isForUsers ? name : `Support/${name}`, template: "support-file", data: { source } }];
  });
}
