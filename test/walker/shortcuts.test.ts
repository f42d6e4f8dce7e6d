// Loading less must never change a result. Each project is exported with every shortcut, and then with none.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createSession, generate, type GenerateOptions } from "../../src/generator";
import { CASES_FOLDER, readCases } from "../harness/cases";
import { seedBatches } from "../random/random";
import { randomLayout } from "./layouts";
import { project } from "./project";

const quick = createSession();
const thorough = createSession();
Object.assign(thorough.walk, { takesShortcuts: false });

function expectSameWithoutShortcuts(options: Partial<GenerateOptions>) {
  const [first, second] = [quick, thorough].map((session) => {
    const { files, model, diagnostics } = generate({ namespace: "Game", ...options, session });
    return { files, model, diagnostics };
  });
  expect(first).toEqual(second);
  return first;
}

test.each(readCases())("the case $name", ({ file, options }) => {
  expectSameWithoutShortcuts({ cwd: CASES_FOLDER, inputs: [file], ...options });
});

const SERVERS = join(__dirname, "../rest/servers");

test.each(readdirSync(SERVERS).filter((name) => name.endsWith(".ts")))("the REST fixture %s", (name) => {
  expectSameWithoutShortcuts({ cwd: SERVERS, inputs: [name] });
});

test.each(seedBatches(40).flat())("the random layout %d", (seed) => {
  const { files, inputs, expected } = randomLayout(seed);
  const result = expectSameWithoutShortcuts({ cwd: project(files).root, inputs });
  expect(result.diagnostics).toEqual([]);
  const found = result.model.declarations.map((it) => [
    it.id,
    it.kind === "object" && it.members.map(({ key }) => key),
  ]);
  expect(Object.fromEntries(found)).toEqual(expected);
  const view = result.model.declarations.find(({ id }) => id === "View");
  expect(view).toMatchObject({ members: [{ type: { kind: "list", element: { kind: "string" } } }] });
});
