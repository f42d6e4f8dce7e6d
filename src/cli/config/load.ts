import { dirname, join } from "node:path";
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { decodeText } from "../../model/text-encoding";
import { isMissing, reasonOf } from "../../output/failures";
import { displayPath, resolvePath } from "../../output/paths";
import type { TracedDisk } from "../../disk/traced-disk";
import { UsageError } from "../exit-codes";
import { type Config, CONFIG_NAME, CONFIG_SCHEMA, CONFIG_VERSION } from "./schema";
import { type Finding, validate } from "./validate";

export interface ConfigFile {
  /** Absolute. */
  path: string;
  bytes: Buffer;
  text: string;
  root: Node;
  config: Config;
}

/** The named config, or the nearest one in or above the working folder. */
export function findConfig(named: string | false | undefined, disk: TracedDisk): string | undefined {
  if (named === false) return undefined;
  if (named === undefined) {
    return foldersUpFrom(process.cwd())
      .map((folder) => join(folder, CONFIG_NAME))
      .find((path) => disk.kind(path) === "file");
  }
  const path = resolvePath(process.cwd(), named);
  return disk.kind(path) === "folder" ? join(path, CONFIG_NAME) : path;
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function loadConfig(path: string, disk: TracedDisk): ConfigFile {
  const bytes = disk.read(path);
  if (!Buffer.isBuffer(bytes)) {
    const reason = isMissing(bytes) ? "there is no such file" : reasonOf(bytes);
    throw new UsageError([diagnose("unreadableConfig", { path: displayPath(path), reason })]);
  }
  return parseConfig(path, bytes);
}

export function parseConfig(path: string, bytes: Buffer): ConfigFile {
  const { text, garbledAt } = decodeText(bytes);
  const refusal = (findings: Finding[]): UsageError =>
    new UsageError(findings.map((it) => located(it, { path, text })));
  if (garbledAt !== undefined) {
    const reason = "it is neither UTF-8 nor UTF-16, and seems to be saved in a legacy code page";
    throw refusal([
      { diagnostic: { ...diagnose("configSyntax", { reason }), fix: "Save it as UTF-8." }, offset: garbledAt },
    ]);
  }

  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (failure) {
    if (!(failure instanceof RangeError)) throw failure;
    throw refusal([{ diagnostic: diagnose("configSyntax", { reason: "it is nested too deeply" }), offset: 0 }]);
  }
  if (errors[0]) {
    const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    throw refusal([
      { diagnostic: diagnose("configSyntax", { reason: reason.toLowerCase() }), offset: errors[0].offset },
    ]);
  }
  // The keys of a later format would only be reported as unknown.
  const version = findNodeAtLocation(root!, ["version"]);
  if (version?.type === "number" && version.value > CONFIG_VERSION) {
    throw refusal([{ diagnostic: diagnose("newerConfig", { version: version.value }), offset: version.offset }]);
  }
  const findings = validate(root!, CONFIG_SCHEMA);
  if (findings.length > 0) throw refusal(findings);
  return { path, bytes, text, root: root!, config: getNodeValue(root!) as Config };
}

export function located(
  { diagnostic, offset }: Finding,
  { path, text }: Pick<ConfigFile, "path" | "text">,
): Diagnostic {
  const linesBefore = text.slice(0, offset).split(/\r\n?|\n/);
  const location = { file: displayPath(path), line: linesBefore.length, column: linesBefore.at(-1)!.length + 1 };
  return { ...diagnostic, location, sourceLine: text.split(/\r\n?|\n/)[location.line - 1] };
}
