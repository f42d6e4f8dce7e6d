import { findBreaks, takeSnapshot, type Edition } from "../../src/generator";
import { generateFrom, TAG } from "../walker/project";

/** The members of `Pass` before and after, and whether a build of each edition loses its typed case. */
const CHANGES: [before: string, after: string, inEdition1: boolean, inEdition2: boolean][] = [
  ["a: 'x' | 'y'; b: { c: Date }[]", "a: 'x' | 'y'; b: { c: Date }[]", false, false],
  ["a: string", "a: string; b?: number", true, false],
  ["a: { b: string }[]", "a: { b: string; c: string }[]", true, false],
  ["a: 'x' | 'y'", "a: 'x' | 'y' | 'z'", true, false],
  ["a: { k: 'x' } | { k: 'y' }", "a: { k: 'x' } | { k: 'y' } | { k: 'z' }", true, false],
  ["a: string; b?: string", "a: string", false, false],
  ["a: string; b: string", "a: string", true, true],
  ["a: string", "a: number", true, true],
];
const UNIONS = ["Pass | object", "Pass | Record<string, unknown>", "Pass[] | unknown[]", "Perk | object"];

function modelOf(side: 0 | 1, edition: Edition) {
  const parts = CHANGES.map(
    (change, row) => `export namespace N${row} {
      export interface Pass { kind: "pass"; ${change[side]} }
      export type Perk = Pass | { kind: "none" };
      export interface Gate { ${UNIONS.map((union, column) => `m${column}: ${union}`).join("; ")} }
      /** @ExportCSharp @route /n${row} */ export interface GateApi { /** @get / */ get(): Gate }
    }`,
  );
  const { model, diagnostics } = generateFrom(parts.join("\n"), { edition });
  expect(diagnostics).toEqual([]);
  return model;
}

const snapshotOf = (model) => [{ file: "old.json", text: takeSnapshot(model) }];

test.each([1, 2] as const)(
  "a change that moves a reply to its raw case is a warning, for a build of edition %i",
  (edition) => {
    const { breaks, warnings } = findBreaks(modelOf(1, 2), snapshotOf(modelOf(0, edition)));
    const expected = CHANGES.flatMap((change, row) =>
      change[1 + edition] ? UNIONS.map((_, column) => `case-lost N${row}.Gate.m${column}`) : [],
    );
    expect(breaks).toEqual([]);
    expect(warnings.map(({ id }) => id).sort()).toEqual(expected);
  },
);

test("a snapshot says its edition, and is compared with the source as that edition reads it", () => {
  const read = (type: string, edition: Edition) =>
    generateFrom(`${TAG} export interface Save { gold: ${type} }`, { edition }).model;
  const [first, second] = [snapshotOf(read("number", 1)), snapshotOf(read("string", 2))];
  expect(JSON.parse(first[0].text)).toEqual(expect.not.objectContaining({ edition: expect.anything() }));
  expect(JSON.parse(second[0].text)).toMatchObject({ version: 3, edition: 2 });

  // It stands for a member that edition 2 gives a better type.
  const today = read("string", 2);
  const idsOf = (report) => report.breaks.map(({ id, snapshots }) => `${id} ${snapshots}`);
  expect(idsOf(findBreaks(today, [...first, ...second]))).toEqual(["type-changed Save.gold old.json"]);
  expect(idsOf(findBreaks(today, [...first, ...second], [], (edition) => read("number", edition)))).toEqual([]);
});
