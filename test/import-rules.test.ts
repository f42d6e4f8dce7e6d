import { execFileSync } from "node:child_process";

const IMPORTS: [importer: string, imported: string, isAllowed: boolean][] = [
  ["src/walker/types/a.ts", "../integrations/zod", false],
  ["src/walker/source/a.ts", "../types/walk", false],
  ["src/walker/integrations/zod/a.ts", "../../types/walk", false],
  ["src/walker/integrations/contracts/a.ts", "../nest", false],
  ["src/mapper/a.ts", "../walker", false],
  ["src/mapper/a.ts", "ts-morph", false],
  ["src/model/a.ts", "../mapper", false],
  ["src/walker/a.ts", "./integrations", true],
  ["src/walker/integrations/zod/a.ts", "../../seam/integration", true],
];

// In a process of its own, since the rules are an ES module.
const LINT = `
  import { Linter } from "eslint";
  import { importRules } from "./eslint.imports.mjs";
  const lint = ([file, imported]) => new Linter().verify('import "' + imported + '";', [importRules, { files: ["**/*.ts"] }], process.cwd() + "/" + file);
  console.log(JSON.stringify(JSON.parse(process.argv[1]).map((it) => lint(it).map(({ ruleId }) => ruleId))));`;

test("ESLint refuses the imports that the architecture forbids", () => {
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", LINT, JSON.stringify(IMPORTS)]);
  expect(JSON.parse(String(output))).toEqual(IMPORTS.map(([, , isAllowed]) => (isAllowed ? [] : ["house/imports"])));
});
