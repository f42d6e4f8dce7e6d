// Many files as one text, so that formatters, linters and line-ending rules leave what a release wrote alone.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { GeneratedFile } from "../../src/model/files";

export function formatArchive(files: GeneratedFile[]) {
  return files.map(({ path, content }) => `==> ${path}\n${content}\n`).join("");
}

export function parseArchive(text: string): GeneratedFile[] {
  return text
    .split(/^==> /m)
    .slice(1)
    .map((entry) => {
      const endOfPath = entry.indexOf("\n");
      return { path: entry.slice(0, endOfPath), content: entry.slice(endOfPath + 1, -1) };
    });
}

export function filesIn(folder: string): GeneratedFile[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((file) => ({ path: relative(folder, file).replaceAll("\\", "/"), content: readFileSync(file, "utf8") }));
}
