// A session maps only what an edit can have changed. Its result must be that of a cold run.
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { emit } from "../../src/emitter";
import { mapModel } from "../../src/mapper";
import { MapMemory } from "../../src/mapper/memory";
import type { Model } from "../../src/model/declarations";
import { createWalkSession, walk } from "../../src/walker";
import { readCases } from "../harness/cases";
import { project, TAG } from "../walker/project";

const walkSession = createWalkSession();
const { root } = project({});

function modelOf(source: string): Model | undefined {
  project({ "model.ts": source }, root);
  const { model, diagnostics } = walk({ cwd: root, inputs: ["model.ts"], all: true }, walkSession);
  return diagnostics.some(({ severity }) => severity === "error") ? undefined : model;
}

function session() {
  const [mapped, rendered] = [new MapMemory(), new WeakMap()];
  const outcome = (model: Model, naming?: "pascal", memory?: MapMemory) => {
    const mapping = mapModel(model, { namespace: "Game", naming }, memory);
    return { files: emit(mapping, undefined, undefined, memory && rendered).files, found: mapping.diagnostics };
  };
  return (model: Model, naming?: "pascal") => expect(outcome(model, naming, mapped)).toEqual(outcome(model, naming));
}

test.each([
  ["a type becomes an enum", "export interface A { b?: B }", "export interface B { x: 1 }", "export enum B { X }"],
  ["a type takes a framework name", "export interface A { at: Date }", "", "export interface DateTime { x: 1 }"],
  [
    "a type takes a codec's name",
    "export interface A { b: B } export interface B { x: 1 }",
    "",
    "export interface BCodec { x: 1 }",
  ],
  [
    "a far type closes a cycle",
    "export interface A { b: B } export interface B { c: C }",
    "export interface C { x: 1 }",
    "export interface C { b: B }",
  ],
  ["classes join a union", 'export interface A { k: "a" } export interface B { k: "b" }', "", "export type U = A | B;"],
  [
    "a member of a default is renamed",
    "export class A { b: B = { x: 1 } }",
    "export interface B { x: number }",
    "export interface B {\n/** @csName Y */ x: number }",
  ],
  [
    "an enum member is renamed",
    'export class A { e: E = "x" as E }',
    'export enum E { X = "x" }',
    'export enum E { Y = "x" }',
  ],
  ["a warning moves", 'export interface A { "a-b": 1; aB: 2 }', "", "\n\n"],
  ["only an unchanged type needs tuples", "export interface A<T> { pair: [T, T] }", "", "export interface B { x: 1 }"],
])("%s, and back", (_, fixed, before, after) => {
  const check = session();
  for (const changing of [before, after, before]) check(modelOf(`${changing}\n${fixed}`)!);
});

test("another naming", () => {
  const check = session();
  for (const naming of [undefined, "pascal"] as const) check(modelOf("export interface A { b: string }")!, naming);
});

test("an unchanged type is not mapped again, though it has moved", () => {
  const memory = new MapMemory();
  const [first, second] = ["string", "\n\nnumber"].map((type) => {
    const model = modelOf(`export interface A { x: ${type} }\n${TAG} export interface B { y: string }`)!;
    return [...mapModel(model, { namespace: "Game" }, memory).renderings];
  });
  expect(first.slice(0, 2).map((rendering, index) => rendering === second[index])).toEqual([false, true]);
});

test("random edits of the cases", () => {
  const names = ["hierarchies", "union-tags", "generic-inheritance", "hostile-type-names", "event-classes"];
  let checked = 0;
  for (const { file } of readCases().filter(({ name }) => names.includes(name))) {
    const source = readFileSync(file, "utf8").replace(/^\/\/.*/gm, "");
    const words = [...source.matchAll(/"\w+"|\b(?:string|number)\b|\b\w+(?=[?!]?: )|extends \w+|\| \w+/g)];
    const check = session();
    for (const pick of fc.sample(fc.noBias(fc.nat(words.length - 1)), { seed: 5, numRuns: 15 })) {
      const { 0: word, index } = words[pick];
      const edited = word.includes(" ")
        ? ""
        : word.startsWith('"')
          ? '"edited"'
          : /^(string|number)$/.test(word)
            ? "Date"
            : "Raw";
      const model = modelOf(source.slice(0, index) + edited + source.slice(index + word.length));
      if (model) check(model);
      if (model) checked++;
    }
  }
  expect(checked).toBeGreaterThan(50);
});
