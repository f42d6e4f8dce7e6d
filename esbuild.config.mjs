import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const shared = { bundle: true, target: "node20", platform: "node", logLevel: "warning", metafile: true };

/** Everything else is bundled, because finding and loading many small files takes longer than a cached run. */
const onlyDependenciesExternal = {
  name: "external",
  setup(bundler) {
    const isExternal = (path) => path in dependencies || path === "./typescript.js";
    bundler.onResolve({ filter: /./ }, ({ path }) => (isExternal(path) ? { external: true } : undefined));
  },
};

// The UMD build of jsonc-parser hides its imports from a bundler.
const tool = { ...shared, mainFields: ["module", "main"] };

/** Runs a module of the source at build time. */
async function evaluate(path) {
  const { outputFiles } = await build({ ...shared, entryPoints: [path], packages: "external", write: false });
  const module = { exports: {} };
  const run = new Function("module", "require", "__dirname", outputFiles[0].text);
  run(module, require, resolve(dirname(path)));
  return module.exports;
}

/** Gives the module that `filter` matches other code. */
function replacing(filter, contents) {
  return { name: "replace", setup: (bundler) => bundler.onLoad({ filter }, () => ({ contents })) };
}

/** The module that reads and compiles the built-in templates, with that work already done. */
async function precompiledTemplates() {
  const { builtInTemplates, supportSources } = await evaluate("src/emitter/built-in.ts");
  const sourceOf = (value) => {
    if (typeof value === "function") return String(value);
    if (typeof value !== "object" || Array.isArray(value)) return JSON.stringify(value);
    return `{ ${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}: ${sourceOf(inner)}`)} }`;
  };
  return `export const builtInTemplates = () => (${sourceOf(builtInTemplates())});
    export const supportSources = () => (${sourceOf(supportSources())});`;
}

/**
 * The walker uses ts-morph's compiler and standard library, and none of its wrappers. Shipped alone and minified,
 * they load in a fraction of the time, and every install of one release has the same compiler.
 */
async function shipCompiler() {
  const fromTsMorph = createRequire(require.resolve("ts-morph"));
  mkdirSync("dist/lib", { recursive: true });
  for (const { fileName, text } of fromTsMorph("@ts-morph/common").getLibFiles())
    writeFileSync(`dist/lib/${fileName}`, text);
  const entryPoints = [fromTsMorph.resolve("@ts-morph/common/dist/typescript.js")];
  return build({
    ...shared,
    entryPoints,
    outfile: "dist/typescript.js",
    bundle: false,
    minify: true,
    logLevel: "error",
  });
}

const shippedCompiler = [
  // A copy has values in place of the getters.
  replacing(/ts-morph\.js$/, 'export const ts = { ...require("./typescript.js") };'),
  replacing(
    /src[\\/]walker[\\/]compiler[\\/]standard-library\.ts$/,
    `import { existsSync, readFileSync } from "node:fs";
    import { basename, join } from "node:path";
    export function standardLibraryText(path) {
      const file = join(__dirname, "lib", basename(path));
      return existsSync(file) ? readFileSync(file, "utf8") : "";
    }`,
  ),
];

const trafficParsers = [
  // Of ws, only the parser.
  replacing(
    /[\\/]ws[\\/]wrapper\.mjs$/,
    `export { default as Receiver } from "./lib/receiver.js";
    export { default as PerMessageDeflate } from "./lib/permessage-deflate.js";`,
  ),
  // Under DEBUG=*, socket.io's parser would print the traffic.
  replacing(/[\\/]debug[\\/]src[\\/]index\.js$/, "export default () => () => {};"),
];

function licencesOf(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  // The compiler inside ts-morph comes without TypeScript's licence.
  const licences = [...folders, "node_modules/typescript"].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((it) => /^licen[cs]e/i.test(it));
    return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n`;
  });
  return ["These libraries are bundled in this folder.\n", ...new Set(licences.sort())].join(`\n${"-".repeat(80)}\n\n`);
}

rmSync("dist", { recursive: true, force: true });
const builds = await Promise.all([
  shipCompiler(),
  build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.js" }),
  build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.mjs", format: "esm", platform: "neutral" }),
  build({ ...shared, entryPoints: ["src/verify/recorder/index.ts"], outfile: "dist/recorder.js" }),
  build({
    ...tool,
    entryPoints: ["src/generator.ts"],
    outfile: "dist/generator.js",
    plugins: [
      onlyDependenciesExternal,
      ...shippedCompiler,
      replacing(/src[\\/]emitter[\\/]built-in\.ts$/, await precompiledTemplates()),
    ],
  }),
  build({
    ...tool,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.js",
    // The help is ASCII, and the Unicode tables that yargs would measure it with are a third of a cached run.
    plugins: [
      onlyDependenciesExternal,
      replacing(/string-width[\\/]index\.js$/, "export default (text) => text.length;"),
      ...trafficParsers,
    ],
    // yargs is an ES module, and asks where it is.
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
]);
writeFileSync("dist/generator.mjs", 'export * from "./generator.js";\n');
for (const entry of ["index", "generator"]) {
  writeFileSync(`dist/${entry}.d.mts`, `export * from "./types/${entry}.js";\n`);
}
const { CONFIG_SCHEMA } = await evaluate("src/cli/config/schema.ts");
const schema = { $schema: "http://json-schema.org/draft-07/schema#", allowTrailingCommas: true, allowComments: true };
writeFileSync("dist/config.schema.json", `${JSON.stringify({ ...schema, ...CONFIG_SCHEMA }, undefined, 2)}\n`);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(builds));
