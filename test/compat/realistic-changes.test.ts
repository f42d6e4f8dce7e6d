// Changes to a NestJS server whose verdicts were found by running the old client against the new server.
import { findBreaks, takeSnapshot } from "../../src/generator";
import { project } from "../walker/project";

const IMPORTS = `
import { Body, Controller, Get, Param, ParseArrayPipe, Post, Put, Query, UploadedFile, UploadedFiles, UseInterceptors, Version } from "@nestjs/common";
import { FileFieldsInterceptor } from "@nestjs/platform-express";
import { IsOptional, IsString } from "class-validator";`;

function modelOf(source: string) {
  // Decorators are known by their imports, so NestJS need not be installed.
  const { generate } = project({ "model.ts": IMPORTS + source });
  const { model, diagnostics } = generate({ inputs: ["model.ts"], api: { versioning: {} } });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return model;
}

/** The codes of the breaks, and after them those of the warnings in brackets. */
function verdictOn(before: string, after: string) {
  const text = takeSnapshot(modelOf(before));
  const { breaks, warnings } = findBreaks(modelOf(after), [{ file: "old.json", text }]);
  return [...breaks.map(({ code }) => code), ...warnings.map(({ code }) => `(${code})`)].join(" ");
}

const serving = (routes: string, path = '"a"') =>
  `\n/** @ExportCSharp */ @Controller(${path}) export class AController { ${routes} }`;
const returning = (types: string) => types + serving("@Get() get(): T { throw 0; }");
const taking = (types: string) => types + serving("@Post() post(@Body() body: T): void {}");
const uploading = (fields: string) =>
  serving(
    `@Post() @UseInterceptors(FileFieldsInterceptor([${fields}])) post(@UploadedFiles() files: unknown): void {}`,
  );
const TOP = '@Get("top") top(): number { throw 0; }';
const BY_ID = '@Get(":id") one(@Param("id") id: string): string { throw 0; }';
const moving = (path: string) =>
  serving(`@Post("${path}") move(@Param("from") from: string, @Param("to") to: string): void {}`);
const bothWays = (tags: string, members: string) =>
  `/** ${tags} */ interface T { ${members} }` +
  serving("@Get() get(): T { throw 0; } @Put() put(@Body() body: T): void {}");
const message = (members: string) => `/** @ExportCSharp */ export interface T { ${members} }`;

test.each([
  ["an :id route above /top", serving(TOP), serving(BY_ID + TOP), "EC6013"],
  ["an :id route below /top", serving(TOP), serving(TOP + BY_ID), ""],
  [
    "an upload field removed",
    uploading('{ name: "a" }, { name: "b" }, { name: "c" }'),
    uploading('{ name: "a" }, { name: "b" }'),
    "EC6017",
  ],
  ["a numeric enum renumbered", returning("enum T { A, C }"), returning("enum T { A, B, C }"), "EC6015"],
  ["a numeric enum that grows at its end", returning("enum T { A, C }"), returning("enum T { A, C, B }"), ""],
  [
    "an enum's string respelt",
    returning('enum T { Coop = "coop", B = "b" }'),
    returning('enum T { Coop = "co-op", B = "b" }'),
    "EC6015",
  ],
  ["a union's string respelt", returning('type T = "coop" | "b"'), returning('type T = "co-op" | "b"'), "(EC6034)"],
  [
    "a member with a default renamed",
    returning("class T { coins = 0 }"),
    returning("class T { gold = 0 }"),
    "(EC6036)",
  ],
  ["two path parameters swapped", moving(":from/:to"), moving(":to/:from"), "EC6014"],
  [
    "a validator without @IsOptional()",
    taking("class T { a!: string }"),
    taking("class T { a!: string; @IsString() x?: string }"),
    "EC6005",
  ],
  [
    "a validator with it",
    taking("class T { a!: string }"),
    taking("class T { a!: string; @IsOptional() @IsString() x?: string }"),
    "",
  ],
  ["a second path", serving(TOP), serving(TOP, '["new", "a"]'), ""],
  ["a second version", serving(`@Version("1") ${TOP}`), serving(`@Version(["2", "1"]) ${TOP}`), ""],
  ["a route under @csIgnore", serving(TOP + BY_ID), serving(`/** @csIgnore */ ${TOP + BY_ID}`), "(EC6032)"],
  [
    "/top widened to /:board",
    serving(TOP),
    serving('@Get(":board") top(@Param("board") board: string): number { throw 0; }'),
    "(EC6031)",
  ],
  [
    "one query value becoming a list",
    serving('@Get() get(@Query("id") id: string): void {}'),
    serving('@Get() get(@Query("id", ParseArrayPipe) id: string[]): void {}'),
    "",
  ],
  ["an all-optional body added", serving("@Post() post(): void {}"), taking("class T { a?: string }"), "(EC6040)"],
  [
    "a tagged message that a GET now returns",
    message("a: string"),
    returning(message("a: string; b: string")),
    "EC6005",
  ],
  [
    "a new member of a type that goes both ways",
    bothWays("", "a: string"),
    bothWays("", "a: string; b?: boolean"),
    "(EC6039)",
  ],
  [
    "the same, where the build keeps unknown keys",
    bothWays("@csKeepUnknown", "a: string"),
    bothWays("@csKeepUnknown", "a: string; b?: boolean"),
    "",
  ],
])("%s", (_, before, after, verdict) => {
  expect(verdictOn(before, after)).toBe(verdict);
});
