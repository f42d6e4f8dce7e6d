import { CONFIG, Project } from "./project";

const CONTROLLER = `
import { Controller, Get } from "@nestjs/common";
/** @ExportCSharp */
@Controller("a") export class AController { @Get("n") n(): number { return 1; } @Get("raw") raw(): unknown { return 1; } }`;

const MAIN = `
import { VersioningType } from "@nestjs/common";
import { PREFIX } from "./names";
app.setGlobalPrefix(PREFIX, { exclude: ["health", { path: "docs/{*rest}" }] });
app.enableVersioning({ type: VersioningType.URI, defaultVersion: "1" });
app.useGlobalInterceptors({ intercept: (_, next) => next.handle().pipe(map((data) => ({ ok: true, data }))) });`;

const server = () =>
  new Project({
    "tsconfig.json": {},
    "a.ts": CONTROLLER,
    "main.ts": MAIN,
    "names.ts": 'export const PREFIX = "api";',
    "worker.ts": 'app.setGlobalPrefix("jobs");',
  });

test("init proposes what main.ts sets up, and the summary counts the routes", () => {
  const project = server();
  expect(project.run("init").stdout).toContain("Now run");
  const { api, shareShapes } = JSON.parse(project.read(CONFIG));
  expect(shareShapes).toBe(true);
  expect(api).toEqual({
    globalPrefix: "api",
    globalPrefixExclude: ["health", "docs/*"],
    versioning: { defaultVersion: "1" },
    envelope: "data",
  });
  const { stdout, stderr } = project.run("--strict");
  expect([stdout, stderr]).toEqual([expect.stringContaining("Exported 2 routes (1 untyped) to Generated"), ""]);
  expect(project.read("Generated/AClient.cs")).toContain("/api/v1/a/n");
});

test("without those settings, each gets a warning", () => {
  expect(server().json("--out out").codes).toEqual(["EC3024", "EC3024", "EC3018"]);
});

test("many warnings of one cause are shown as one", () => {
  const members = [..."abcdefg"].map((name) => `${name} = Date.now();`).join("\n");
  const project = new Project({ "model.ts": `/** @ExportCSharp */ export class Clock {\n${members} }` });
  const warningsOf = (flags: string) =>
    project.run(`model.ts --out out${flags}`).stderr.match(/: warning: .*|\d+ warnings have/g);
  expect(warningsOf("")).toEqual([expect.stringContaining('"a"'), "7 warnings have"]);
  expect(warningsOf(" --all-warnings")).toHaveLength(7);
});
