import { generateFrom } from "../walker/project";
import { CONFIG, Project, tagged } from "./project";

const SOURCES = { "a.ts": tagged("Material") + tagged("Avatar"), "b.ts": tagged("Quest") };
const [MATERIAL, AVATAR] = ["EC2010 Material", "EC2010 Avatar"];

test("each warning prints its entry, which ends it under --strict and --check, wherever its line goes", () => {
  const settings = { inputs: ["a.ts"], out: "gen" };
  const project = new Project({ ...SOURCES, [CONFIG]: settings });
  expect(project.run().stderr.match(/(?<=or add to acceptedWarnings: ).*/g)).toEqual([`"${MATERIAL}"`, `"${AVATAR}"`]);

  project.write({ [CONFIG]: { ...settings, acceptedWarnings: [MATERIAL] } });
  expect(project.json("--strict")).toMatchObject({ status: 1, diagnostics: [{ subject: "Avatar", acceptAs: AVATAR }] });

  project.write({ [CONFIG]: { ...settings, acceptedWarnings: [MATERIAL, AVATAR] } });
  expect(project.json("--check --strict")).toMatchObject({ status: 0, codes: [], outputs: [{ cached: true }] });
  project.write({ "a.ts": `\n\n${SOURCES["a.ts"]}` });
  expect(project.run("--strict")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("2 accepted warnings"),
  });

  project.write({ [CONFIG]: settings });
  expect(project.json("--strict")).toMatchObject({ status: 1, codes: ["EC2010", "EC2010"], written: false });
});

test("an entry that matches nothing warns at its line, unless an error has cut the run short", () => {
  const acceptedWarnings = [MATERIAL, "EC2010", "EC2001 Quest.id", "EC6036 Quest.id"];
  const project = new Project({ ...SOURCES, [CONFIG]: { out: "gen", acceptedWarnings } });
  const { status, diagnostics } = project.json("b.ts");
  expect([status, ...diagnostics.map(({ code, location }) => `${code} ${location.line}`)]).toEqual([
    0,
    "EC1020 4",
    "EC1020 5",
    "EC1020 6",
  ]);
  expect(project.json("b.ts --strict --out other")).toMatchObject({ status: 1, written: false });
  project.write({ "b.ts": tagged("Quest", "id: RegExp") });
  expect(project.json("b.ts").codes).toEqual(["EC2001"]);
});

test("an entry that targets share has to match in one, and is not judged while one is left out", () => {
  const targets = ["a", "b"].map((name) => ({ name, inputs: [`${name}.ts`], out: name }));
  const project = new Project({ ...SOURCES, [CONFIG]: { acceptedWarnings: [MATERIAL, AVATAR], targets } });
  project.succeed("--strict");
  project.succeed("--strict --target b");
  project.write({ [CONFIG]: { targets: targets.map((it) => ({ ...it, acceptedWarnings: [MATERIAL, AVATAR] })) } });
  expect(project.json("--target b").codes).toEqual(["EC1020", "EC1020"]);
  expect(project.json().codes).toEqual(["EC1020", "EC1020"]);
});

test("a warning about the output has one entry from any folder", () => {
  const project = new Project({
    ...SOURCES,
    [CONFIG]: { inputs: ["b.ts"], out: "gen", acceptedWarnings: ["EC4007 Mine.cs"] },
  });
  expect(project.json().codes).toEqual(["EC1020"]);
  project.write({ "gen/Mine.cs": `${project.read("gen/Quest.cs")}// mine` });
  project.succeed("--check --strict", "gen");
});

test("snapshot and breaking take the entries too, and judge only those of breaking", () => {
  const source = (key: string) =>
    `export class Ticker { tick() {} }\n${tagged("Clock", `ticker?: Ticker; ${key}?: number`)}`;
  const settings = { inputs: ["a.ts"], strict: true, acceptedWarnings: ["EC2016 Ticker", MATERIAL] };
  const project = new Project({ "a.ts": source("now"), [CONFIG]: settings });
  project.succeed("snapshot --out 1.json");
  project.write({ "a.ts": source("time") });
  const entries = project.json("breaking --against 1.json").warnings.map(({ acceptAs }) => acceptAs);
  expect(entries).toContain("EC6036 Clock.now");
  project.write({ [CONFIG]: { ...settings, acceptedWarnings: [...settings.acceptedWarnings, ...entries] } });
  expect(project.json("breaking --against 1.json")).toMatchObject({ status: 0, codes: [], warnings: [] });
  project.write({ "a.ts": source("now") });
  expect(project.json("breaking --against 1.json").codes).toEqual(entries.map(() => "EC1020"));
});

test("generate() takes them", () => {
  const { diagnostics, accepted } = generateFrom(SOURCES["a.ts"], { acceptedWarnings: [MATERIAL, "EC2010 Gone"] });
  expect(diagnostics.map(({ acceptAs }) => acceptAs)).toEqual(["EC1020 EC2010 Gone", AVATAR]);
  expect(accepted).toMatchObject([{ subject: "Material" }]);
});
