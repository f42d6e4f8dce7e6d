// The checker treats an imported name differently from a local one, and the C# must not show it.
import { createSession, type GenerateOptions } from "../../src/generator";
import { portableSourceOf, readCases } from "../harness/cases";
import { COMPILER_OPTIONS } from "../random/batch";
import { randomSpec } from "../random/models";
import { seedBatches } from "../random/random";
import { PRELUDE } from "../random/scalars";
import { sourceOf } from "../random/source";
import { project } from "./project";
import { scatter } from "./scatter";

const session = createSession();

function cSharpOf(sources: Record<string, string>, options?: Partial<GenerateOptions>) {
  const { generate } = project({
    ...sources,
    "prelude.ts": PRELUDE,
    "tsconfig.json": { compilerOptions: { paths: COMPILER_OPTIONS.paths } },
  });
  const { files, diagnostics } = generate({ inputs: Object.keys(sources), session, ...options });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return Object.fromEntries(files.map(({ path, content }) => [path, content]));
}

function expectSameWhenScattered(source: string, options?: Partial<GenerateOptions>) {
  const whole = cSharpOf({ "whole.ts": source }, options);
  for (const size of [1, 3, 8]) {
    const scattered = cSharpOf(scatter(source, size), options);
    expect(Object.keys(scattered)).toEqual(Object.keys(whole));
    for (const path in whole) expect(scattered[path]).toBe(whole[path]);
  }
}

test.each(readCases().filter(({ errors }) => errors.length === 0))("$name gives the same C# from many files", (each) =>
  expectSameWhenScattered(portableSourceOf(each), each.options),
);

test.each(seedBatches(10).flat())("the random model %d gives the same C# from many files", (seed) =>
  expectSameWhenScattered(sourceOf(randomSpec(seed))),
);
