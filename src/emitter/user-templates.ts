import { relative, resolve } from "node:path";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { TemplateOptions } from "../model/options";
import { decodeText } from "../model/text-encoding";
import { TEMPLATE_FILE, toPosix, type TracedDisk } from "../disk/traced-disk";
import type { UserTemplates } from "./index";
import type { TemplateSource } from "./renderer";

/** Deeper than any real layout, and an end to links that lead in a circle. */
const MAX_FOLDER_DEPTH = 8;

export function readUserTemplates(
  { templates, extraTemplates = [], helpers }: TemplateOptions,
  cwd: string,
  disk: TracedDisk,
): UserTemplates & { diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const absolute = (path: string): string => toPosix(resolve(cwd, toPosix(path)));
  const refuse = (path: string, reason: string): void => {
    diagnostics.push(diagnose("unreadableTemplate", { path: toPosix(relative(cwd, path)) || ".", reason }));
  };
  const read = (path: string): TemplateSource | undefined => {
    const bytes = disk.read(path);
    if (!Buffer.isBuffer(bytes))
      return void refuse(path, disk.kind(path) === "file" ? bytes.message : "there is no such file");
    const { text, garbledAt } = decodeText(bytes);
    if (garbledAt !== undefined) return void refuse(path, "it is saved in a legacy code page");
    return { file: toPosix(relative(cwd, path)), text: text.replaceAll("\r\n", "\n") };
  };

  const overrides = new Map<string, TemplateSource>();
  const readFolder = (folder: string, prefix: string, depth: number): void => {
    const { files, folders } = disk.list(folder, TEMPLATE_FILE);
    for (const file of files) {
      const source = read(`${folder}/${file}`);
      if (source) overrides.set(prefix + file.replace(TEMPLATE_FILE, ""), source);
    }
    for (const name of depth < MAX_FOLDER_DEPTH ? folders : []) {
      if (name !== "node_modules" && !name.startsWith("."))
        readFolder(`${folder}/${name}`, `${prefix}${name}/`, depth + 1);
    }
  };
  if (templates !== undefined) {
    if (disk.kind(absolute(templates)) === "folder") readFolder(absolute(templates), "", 0);
    else refuse(absolute(templates), "there is no such folder");
  }
  const extras = extraTemplates.flatMap(({ template, output, each }) => {
    const source = read(absolute(template));
    return source ? [{ source, output, each }] : [];
  });
  return { overrides, extras, helpers, diagnostics };
}
