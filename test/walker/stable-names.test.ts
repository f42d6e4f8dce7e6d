import fc from "fast-check";
import { exported, generateFrom, TAG } from "./project";

/** Each public line of C# that declares something, with the file that it is in. */
function surfaceOf(source: string) {
  const result = generateFrom(source);
  exported(result);
  return result.files
    .filter(({ path }) => !path.startsWith("Support/"))
    .flatMap(({ path, content }) => content.split("\n").map((line) => `${path}: ${line.trim().split(" => ")[0]}`))
    .filter((line) => /: public |= -?\d+,?$/.test(line));
}

const union = (members: string[]) => `${TAG} export type Subject = ${members.join(" | ")};`;

test.each<[string, string[], (members: string[]) => string]>([
  [
    "a string enum",
    ['A = "a"', 'B = "b"', 'Ten = "10"', 'Empty = ""', 'Dash = "-a"'],
    (members) => `${TAG} export enum Subject { ${members} }`,
  ],
  ["a union of strings", ['"score"', '"-score"', '"2v2"', '"a&b"', '""', '"Score"', '"class"'], union],
  ["a tagged union", ["a", "b-c", "zed", "B"].map((tag) => `{ kind: "${tag}"; inner: { n: 1 | 2 } }`), union],
  [
    "a union of objects",
    ["{ lat: number; lng: number }", "{ city: string }", "{ zip: string; at: { n: number } }", "{ id: number }"],
    union,
  ],
  ["a union of kinds", ["string", "number", "boolean", "string[]", "number[]", "{ city: string }"], union],
])("adding to or reordering %s changes no name or number", (_, members, declare) => {
  const whole = surfaceOf(declare(members));
  const someInAnyOrder = fc.shuffledSubarray(members, { minLength: 2 });
  fc.assert(
    fc.property(someInAnyOrder, (some) => {
      const before = surfaceOf(declare(some));
      expect(before.length).toBeGreaterThan(some.length);
      expect(before.filter((line) => !whole.includes(line))).toEqual([]);
    }),
    { seed: 3, numRuns: 8 },
  );
});

test("cases under one tag are told apart by their keys, in any order", () => {
  const cases = ['{ kind: "hit"; melee: number }', '{ kind: "hit"; ranged: number }', '{ kind: "miss" }'];
  const names = ["Subject", "SubjectHitMelee", "SubjectHitRanged", "SubjectMiss"];
  expect(exported(generateFrom(union(cases)))).toEqual(names);
  expect(exported(generateFrom(union([...cases].reverse())))).toEqual(names);
});
