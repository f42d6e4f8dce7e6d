import { CONFIG, Project, tagged } from "./project";

test.each([{ type: "commonjs" }, {}, { type: "module" }])(
  "helpers.js may use export in a package of %j",
  (manifest) => {
    const project = new Project({
      "package.json": manifest,
      "model.ts": tagged("Player"),
      "words.js": "export const upper = (text) => text.toUpperCase();",
      "mark.cjs": 'module.exports = "!";',
      "helpers.js": `import { upper } from "./words.js"; import mark from "./mark.cjs";
      export const shout = (text) => upper(text) + mark;`,
      "name.hbs": "{{shout name}}",
      [CONFIG]: {
        inputs: ["model.ts"],
        out: "gen",
        helpers: "helpers.js",
        extraTemplates: [{ template: "name.hbs", output: "name.txt", each: "type" }],
      },
    });
    expect(project.run()).toMatchObject({ status: 0, stderr: "" });
    expect(project.read("gen/name.txt")).toBe("PLAYER!");
    project.write({ "helpers.js": "export const = ;" });
    expect(project.json().codes).toEqual(["EC5010"]);
  },
);

test("init asks for a tag only while there is none", () => {
  const project = new Project({ "tsconfig.json": {}, "src/model.ts": "export interface Player {}" });
  expect(project.succeed("init")).toContain("Tag a type");
  project.write({ "src/model.ts": tagged("Player") });
  for (const inputs of ["", " src/model.ts", " src/**/*.ts"]) {
    expect(project.succeed(`init --force${inputs}`)).toMatch(/\nNow run: npx export-csharp\n$/);
  }
});

test("a type named like the first part of the namespace gets a warning", () => {
  const project = new Project({ "model.ts": tagged("Game") + tagged("Shared") });
  const { status, diagnostics } = project.json("model.ts --out gen");
  expect(status).toBe(0);
  expect(diagnostics).toMatchObject([{ code: "EC2050", location: { line: 2 } }]);
  expect(project.json("model.ts --out gen --namespace Acme.Game").codes).toEqual([]);
});
