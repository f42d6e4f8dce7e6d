import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { project, TAG } from "../walker/project";

const ROOT = join(__dirname, "../..");
const tsconfig = {
  compilerOptions: { rootDir: "src", outDir: "dist", declaration: true, module: "nodenext", strict: true, types: [] },
};

const monorepo = () =>
  project({
    "shared/package.json": { name: "@game/shared", exports: { ".": "./dist/index.js", "./pets": "./dist/pets.js" } },
    "shared/tsconfig.json": tsconfig,
    "shared/src/index.ts": 'export { Hero as Champion } from "./hero";',
    "shared/src/hero.ts": `import type { Spot } from "maps";\n${TAG} export class Hero { level = 1; spot?: Spot }`,
    "shared/src/pets.ts": `export namespace Pets {\n${TAG} export class Cat { lives = 9 } }`,
    "server/package.json": { name: "@game/server" },
    "server/tsconfig.json": tsconfig,
    "server/src/login.ts": `${TAG} export interface Login { name: string }`,
    "node_modules/@game/shared": { link: "shared" },
    "node_modules/@types/maps/package.json": { name: "@types/maps" },
    "node_modules/@types/maps/index.d.ts": "export interface Spot { x: number }",
    "node_modules/export-csharp": { link: "package" },
    "package/package.json": { name: "export-csharp", main: "index.js" },
    "package/index.js": `module.exports = require(${JSON.stringify(join(ROOT, "dist/index.js"))});`,
    "package/index.d.ts": `export * from ${JSON.stringify(join(ROOT, "dist/types/index"))};`,
  });

const importsIn = (text: string) => [...text.matchAll(/^import .*"(.*)";$/gm)].map(([, specifier]) => specifier).sort();

test("decoders import another package by its name, and make instances of its built classes", () => {
  const { root, generate } = monorepo();
  const { decoders } = generate({ inputs: ["shared", "server"], tsOut: "server/src" });
  expect(importsIn(decoders!.content)).toEqual([
    "./login",
    "@game/shared",
    "@game/shared/pets",
    "export-csharp",
    "maps",
  ]);

  writeFileSync(join(root, decoders!.path), decoders!.content);
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  for (const name of ["shared", "server"]) expect(node(tsc, "-p", name)).toMatchObject({ stdout: "", status: 0 });
  const check = 'require("./server/dist/decoders").decodeHero({}) instanceof require("@game/shared").Champion';
  expect(node("-p", check)).toMatchObject({ stdout: "true\n", stderr: "" });
});

test("decoders import their own package by relative paths", () => {
  const { decoders } = monorepo().generate({ inputs: ["shared"], tsOut: "shared/src" });
  expect(importsIn(decoders!.content)).toEqual(["./hero", "./pets", "export-csharp", "maps"]);
});
