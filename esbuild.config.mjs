import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const shared = { bundle: true, target: "node20", logLevel: "warning", packages: "external" };

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "cjs", platform: "node" }),
  build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.mjs", format: "esm", platform: "neutral" }),
  build({ ...shared, entryPoints: ["src/generator.ts"], outfile: "dist/generator.js", platform: "node" }),
]);
writeFileSync("dist/generator.mjs", 'export * from "./generator.js";\n');
for (const entry of ["index", "generator"]) {
  writeFileSync(`dist/${entry}.d.mts`, `export * from "./types/${entry}.js";\n`);
}
