import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSession, generate } from "../../src/generator";
import { readCases } from "../harness/cases";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { COMPILER_OPTIONS } from "../random/batch";
import { typeErrorsIn } from "./type-check";

test("the decoders of every case compile", () => {
  const cwd = scratchFolder();
  const paths = { ...COMPILER_OPTIONS.paths, zod: [join(__dirname, "../../node_modules/zod/index.d.ts")] };
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, paths } };
  writeFiles(cwd, [{ path: "tsconfig.json", content: JSON.stringify(tsconfig) }]);
  const session = createSession();
  for (const { name, file, options } of readCases().filter(({ errors }) => errors.length === 0)) {
    const path = `${name}.ts`;
    writeFiles(cwd, [{ path, content: readFileSync(file, "utf8").replace('"../../src"', '"export-csharp"') }]);
    const tsOut = `${name}.decoders.ts`;
    writeFiles(cwd, [generate({ cwd, inputs: [path], namespace: "Game", tsOut, session, ...options }).decoders!]);
  }
  // A case may have type errors of its own.
  expect(typeErrorsIn(cwd).filter((error) => error.includes(".decoders.ts: "))).toEqual([]);
});
