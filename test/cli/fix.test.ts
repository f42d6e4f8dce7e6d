import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { CONFIG, type Files, Project, tagged, unityProject } from "./project";

const controller = (name: string, routes: string) => `
import { Controller, Get, UseInterceptors } from "@nestjs/common";
class Boxed { intercept(_, next) { return next.handle().pipe(map((data) => ({ data }))); } }
/** @ExportCSharp */
@Controller("${name}") export class ${name}Controller { ${routes} }`;
const boxed = (name: string) => `@Get("${name}") @UseInterceptors(Boxed) ${name}(): number { return 1; }`;
const bare = (name: string) => `@Get("${name}") ${name}(): number { return 1; }`;

const SOURCES = {
  "a/a.ts": controller("A", boxed("one") + bare("two")),
  "b/b.ts": controller("B", boxed("one") + boxed("two") + bare("three")),
};
const FOR_A = { "AController.one": { envelope: "data" } };
const server = (files: Files) => new Project({ ...SOURCES, ...files });

test("writes round after round, keeps the comments, says what it wrote, and then has nothing to write", () => {
  const project = server({ [CONFIG]: '// Ours.\n{\n  "inputs": ["b"],\n  "out": "gen" // for now\n}\n' });
  expect(project.run("--strict").stderr).toContain("--fix writes it.");
  const { status, stdout, stderr } = project.run("--fix --strict", "a");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout.split("\n")).toEqual([
    `Wrote 2 settings to ../${CONFIG}:`,
    '  api.envelope: "data" [EC3018]',
    '  overrides["BController.three"].envelope: false [EC3020]',
    expect.stringContaining("Exported 3 routes"),
    "",
  ]);
  expect(project.read(CONFIG)).toBe(`// Ours.
{
  "inputs": ["b"],
  "out": "gen", // for now
  "api": { "envelope": "data" },
  "overrides": {
    "BController.three": { "envelope": false }
  }
}
`);
  const times = project.times();
  expect(project.json("--fix --no-cache").fixed).toEqual({ path: CONFIG, added: [], refused: [] });
  expect(project.times()).toEqual(times);
  project.succeed("--check --strict");
});

test("makes a config only when there is something to write, and leaves choices to a person", () => {
  const project = server({ "c.ts": tagged("Material") });
  expect(project.json("c.ts --out c --fix").codes).toEqual(["EC2010"]);
  expect(project.has(CONFIG)).toBe(false);
  expect(project.succeed("a --out gen --fix")).toContain(`Created ${CONFIG} with 1 setting:`);
  expect(JSON.parse(project.read(CONFIG))).toEqual({ $schema: expect.any(String), version: 1, overrides: FOR_A });
});

test("changes no setting of a person's, and writes none for an accepted warning", () => {
  const main =
    "app.useGlobalInterceptors({ intercept: (_, next) => next.handle().pipe(map((result) => ({ result }))) });";
  const settings = {
    inputs: ["a"],
    out: "gen",
    api: { envelope: "mine" },
    overrides: { AController: { envelope: "other" } },
    acceptedWarnings: ["EC3024 globalPrefix"],
  };
  const project = server({ [CONFIG]: settings, "a/main.ts": `${main} app.setGlobalPrefix("api");` });
  expect(project.json("--fix")).toMatchObject({ status: 0, codes: ["EC3018", "EC3018"], fixed: { added: [] } });
  expect(JSON.parse(project.read(CONFIG))).toEqual(settings);
});

test("writes no prefix that is not a constant", () => {
  const project = new Project({
    "a.ts": controller("A", bare("one")),
    "main.ts": "app.setGlobalPrefix(process.env.P);",
  });
  expect(project.json(". --out gen --fix")).toMatchObject({ codes: ["EC3024"], fixed: { added: [] } });
});

test("a setting goes to the top only when every target that gets it there reads the same code", () => {
  const shared = { "*.one": { csName: "First" } };
  const alike = server({ [CONFIG]: { inputs: ["a"], targets: [{ out: "x" }, { out: "y", naming: "pascal" }] } });
  alike.succeed("--fix --strict");
  expect(JSON.parse(alike.read(CONFIG)).overrides).toEqual(FOR_A);

  const targets = [
    { name: "a", inputs: ["a"], out: "x" },
    { inputs: ["b"], out: "y" },
    { inputs: ["a"], out: "z", overrides: {} },
  ];
  const project = server({ [CONFIG]: { overrides: shared, targets } });
  project.succeed("--fix --strict --target a");
  project.succeed("--fix --strict");
  const fixed = JSON.parse(project.read(CONFIG));
  expect(fixed.targets).toEqual([
    { ...targets[0], overrides: { ...shared, ...FOR_A } },
    { ...targets[1], api: { envelope: "data" } },
    { ...targets[2], overrides: FOR_A },
  ]);
  // By then the second target is the only one without overrides of its own.
  expect(fixed.overrides).toEqual({ ...shared, "BController.three": { envelope: false } });
});

describe("the file", () => {
  // An error can dictate a setting too, and this one needs no server.
  const TEXT = '{\r\n\t"inputs": ["a.ts"], // é\r\n\t"unity": "game"\r\n}\r\n';
  const FIXED = TEXT.replace('"game"', '"game",\r\n\t"assemblyName": "Game.Shared.Generated"');
  const game = (files: Files) =>
    new Project({
      "a.ts": tagged("A"),
      ...unityProject("game"),
      "game/Assets/A.asmdef": { name: "Game.Shared" },
      ...files,
    });

  test.each([
    ["UTF-8 with a mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", (text: string) => Buffer.from(text, "utf16le").swap16()],
  ])("stays %s", (_, encode) => {
    const project = game({ [CONFIG]: encode(TEXT) });
    project.succeed("sync --fix");
    expect(readFileSync(project.path(CONFIG))).toEqual(encode(FIXED));
  });

  test("stays a link, with its permissions", () => {
    const project = game({ "shared.json": TEXT });
    chmodSync(project.path("shared.json"), 0o600);
    symlinkSync(project.path("shared.json"), project.path(CONFIG));
    project.succeed("--fix");
    expect(project.read("shared.json")).toBe(FIXED);
    expect([lstatSync(project.path(CONFIG)).isSymbolicLink(), statSync(project.path(CONFIG)).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
  });

  (process.getuid?.() === 0 ? test.skip : test)("is refused when it is read-only", () => {
    const project = game({ [CONFIG]: TEXT });
    chmodSync(project.path(CONFIG), 0o444);
    expect(project.json("--fix")).toMatchObject({ status: 2, codes: ["EC5016"] });
    expect(project.read(CONFIG)).toBe(TEXT);
  });
});

test.each(["--check", "--watch", "--no-config"])("does not go with %s", (flag) => {
  expect(new Project().json(`--fix ${flag}`)).toMatchObject({ status: 2, codes: ["EC5001"] });
});
