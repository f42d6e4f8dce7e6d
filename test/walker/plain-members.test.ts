import { generateFrom } from "./project";

const WRAPPERS = [
  (type: string) => type,
  (type: string) => `${type} | null`,
  (type: string) => `${type.includes("|") ? `(${type})` : type}[]`,
  (type: string) => `{ [key: string]: ${type} }`,
  (type: string) => `{ readonly [key: number]: ${type} }`,
];
const wrapped = (types: string[]) => types.flatMap((type) => WRAPPERS.map((wrap) => wrap(type)));
const NAMES = ["Date", "Child", "Gear", "Empty", "Scores", "Serialised", "Position", "Merged"];
const TYPES = [...wrapped(wrapped(wrapped(["string", "number", "boolean"]))), ...wrapped(wrapped(NAMES))];

function modelOf(spell: (type: string) => string) {
  const members = TYPES.flatMap((type, index) => [
    `/** Number ${index}. @deprecated Gone soon. */ a${index}: ${spell(type)};`,
    `readonly "b-${index}"?: ${spell(type)};`,
  ]);
  const source = `export interface All {\n${members.join("\n")}\n}
    export interface Child extends All { own: ${spell("string")} }
    interface Gear { owner?: ${spell("All")} }
    interface Empty {}
    interface Scores { [name: string]: number }
    interface Serialised { toJSON(): string }
    /** @csType UnityEngine.Vector2 */ interface Position { x: number; y: number }
    interface Merged { first: string }
    interface Merged { second: string }
    export type Patch = Partial<Child>;
    export interface Box<T> { item: T,\n/** @csType int */ size: ${spell("number")},\ninner: { name: ${spell("string")} } }
    export type Reply = { ok?: ${spell("boolean")} } | { error: ${spell("string")} };`;
  const { model, diagnostics } = generateFrom(source, { all: true });
  expect(diagnostics).toEqual([]);
  return JSON.parse(JSON.stringify(model, (key, value) => (key === "column" ? undefined : value)));
}

// Parentheses take a member off the quick way.
test("a member read without the checker is the one that the checker gives", () => {
  const quick = modelOf((type) => type);
  expect(quick.declarations[0].members).toHaveLength(2 * TYPES.length);
  expect(quick).toEqual(modelOf((type) => `(${type})`));
});
