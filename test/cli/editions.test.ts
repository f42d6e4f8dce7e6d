import { generateFrom, problemsOf } from "../walker/project";
import { CONFIG, Project, tagged } from "./project";

const SETTINGS = {
  inputs: ["model.ts"],
  out: "gen",
  extraTemplates: [{ template: "edition.hbs", output: "edition.txt", each: "model" }],
};

test("the edition is 1 unless the config or the flag says otherwise, and a change is never served from the cache", () => {
  const project = new Project({
    [CONFIG]: SETTINGS,
    "model.ts": tagged("Player"),
    "edition.hbs": "[{{#if model.edition}}{{model.edition}}{{/if}}]",
  });
  const editionAfter = (args: string[] = []) => {
    project.succeed(args);
    return project.read("gen/edition.txt").trim();
  };
  expect(editionAfter()).toBe("[]");
  expect(editionAfter(["--edition", "2"])).toBe("[2]");
  project.write({ [CONFIG]: { ...SETTINGS, edition: 2 } });
  expect(editionAfter(["--edition", "1"])).toBe("[]");
  expect(editionAfter()).toBe("[2]");
});

test("another edition is refused by the flag, the config and generate()", () => {
  const project = new Project({ [CONFIG]: { ...SETTINGS, edition: "2" } });
  expect(project.run("--edition 3")).toMatchObject({ status: 2, stderr: expect.stringContaining('"1", "2"') });
  expect(project.run()).toMatchObject({ status: 2, stderr: expect.stringContaining('"edition" must be 1 or 2') });
  const result = generateFrom(tagged("Player"), { edition: 3 as never });
  expect(problemsOf(result)).toEqual(["EC5005"]);
  expect(result.files).toEqual([]);
});

test("moving to another edition breaks no snapshot", () => {
  const project = new Project({
    [CONFIG]: { inputs: ["model.ts"] },
    "model.ts": tagged("Gate", "entry: { a: string } | object"),
  });
  project.succeed("snapshot --out 1.json");
  project.succeed("snapshot --out 2.json --edition 2");
  for (const edition of [1, 2]) {
    const report = project.json(`breaking --against 1.json --against 2.json --edition ${edition}`);
    expect(report).toMatchObject({ status: 0, codes: [] });
  }
});
