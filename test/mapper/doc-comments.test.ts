import { generateFrom } from "../walker/project";

/** The XML doc lines above the first line of the class that holds the text. */
function docsAbove(source: string, text: string) {
  const { files, diagnostics } = generateFrom(source, { all: true });
  expect(diagnostics).toEqual([]);
  const lines = files.find(({ path }) => path === "Hero.cs")!.content.split("\n");
  const above = lines.slice(
    0,
    lines.findIndex((line) => line.includes(text)),
  );
  const start = above.findLastIndex((line) => !/^\s*(\/\/\/|\[)/.test(line)) + 1;
  return above.slice(start).flatMap((line) => /\/\/\/ (.*)/.exec(line)?.[1] ?? []);
}

test("paragraphs stay apart, and the tags that hold prose join them", () => {
  const source = `/**
     * A hero.
     *
     *
     * Levels up.
     * @remarks Never dies.
     */
    export interface Hero { name: string }`;
  expect(docsAbove(source, "class Hero")).toEqual([
    "<summary>",
    "A hero.",
    "<para/>",
    "Levels up.",
    "<para/>",
    "Never dies.",
    "</summary>",
  ]);
});

test("a link becomes its label, or its target as code", () => {
  const source = "/** See {@link Page<T>} and {@link Guild | the guild}. */ export interface Hero { name: string }";
  expect(docsAbove(source, "class Hero")).toEqual(["<summary>See <c>Page&lt;T&gt;</c> and the guild.</summary>"]);
});

test("a parameter property takes the @param of its constructor", () => {
  const source = `export class Hero {
    /** @param name - Shown above the head. */
    constructor(public name: string) {}
  }`;
  expect(docsAbove(source, "public string name")).toEqual(["<summary>Shown above the head.</summary>"]);
});
