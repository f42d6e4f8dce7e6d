import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generate, type GenerateOptions, type GenerateResult } from "../../src/generator";
import { scratchFolder } from "../harness/csharp";
import { sessionWithParsedFiles } from "../harness/session";

export const TAG = "/** @ExportCSharp */";

/** A text or bytes; any other object is written as JSON, and `{ link }` makes a link to that path of the project. */
export type Files = Record<string, string | Buffer | object>;

export function project(files: Files, root = scratchFolder()) {
  for (const [path, content] of Object.entries(files)) {
    const target = join(root, path);
    mkdirSync(dirname(target), { recursive: true });
    if (typeof content === "string" || Buffer.isBuffer(content)) writeFileSync(target, content);
    else if ("link" in content) symlinkSync(join(root, String(content.link)), target, "junction");
    else writeFileSync(target, JSON.stringify(content));
  }
  return {
    root,
    generate: (options: Partial<GenerateOptions> = {}) =>
      generate({ cwd: root, namespace: "Game", session: sessionWithParsedFiles(), ...options }),
  };
}

export const generateFrom = (source: string, options?: Partial<GenerateOptions>) =>
  project({ "model.ts": source }).generate({ inputs: ["model.ts"], ...options });

/** "EC1007 model.ts:2:5" for each diagnostic. */
export const problemsOf = ({ diagnostics }: GenerateResult) =>
  diagnostics.map(({ code, location: at }) => (at ? `${code} ${at.file}:${at.line}:${at.column}` : code));

/** The ids of the declarations, after making sure that there was nothing to report. */
export function exported(result: GenerateResult) {
  expect(result.diagnostics).toEqual([]);
  return result.model.declarations.map(({ id }) => id);
}

export function memberOf({ model }: GenerateResult, path: string) {
  const split = path.lastIndexOf(".");
  const declaration = model.declarations.find(({ id }) => id === path.slice(0, split));
  return declaration?.kind === "object"
    ? declaration.members.find(({ key }) => key === path.slice(split + 1))
    : undefined;
}
