import { createSession, generate } from "../../src/generator";
import { portableSourceOf, readCases } from "../harness/cases";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { COMPILER_OPTIONS } from "../random/batch";
import { typeErrorsIn } from "./type-check";

test("the decoders of every case compile", () => {
  const cwd = scratchFolder();
  writeFiles(cwd, [{ path: "tsconfig.json", content: JSON.stringify({ compilerOptions: COMPILER_OPTIONS }) }]);
  const session = createSession();
  for (const each of readCases().filter(({ errors }) => errors.length === 0)) {
    const { name, options } = each;
    const path = `${name}.ts`;
    writeFiles(cwd, [{ path, content: portableSourceOf(each) }]);
    const tsOut = `${name}.decoders.ts`;
    writeFiles(cwd, [generate({ cwd, inputs: [path], namespace: "Game", tsOut, session, ...options }).decoders!]);
  }
  // A case may have type errors of its own.
  expect(typeErrorsIn(cwd).filter((error) => error.includes(".decoders.ts: "))).toEqual([]);
});
