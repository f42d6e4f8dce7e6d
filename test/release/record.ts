// Records what a release promises: `npm run record-release -- <checkout>`, where the checkout is built.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import type { GeneratedFile } from "../../src/model/files";
import { scratchFolder, under, writeFiles } from "../harness/csharp";
import { filesIn, formatArchive } from "./archive";
import { formatFacts } from "./facts";
import { SAMPLE_LIST } from "./samples";
import { surfacesOf } from "./surfaces";

const PROJECT = filesIn("test/release/project");
const SERVERS = {
  "servers-nest": { inputs: ["servers/nest.ts", "servers/model.ts"] },
  "servers-contract": { inputs: ["servers/contract.ts", "servers/model.ts"] },
  "servers-wrapped": {
    inputs: ["servers/wrapped.ts"],
    api: {
      globalPrefix: "api",
      globalPrefixExclude: ["health"],
      versioning: { defaultVersion: "1" },
      envelope: "data",
    },
  },
};

/** The release's own cases and servers. They are kept with it, since those of the test suite go on changing. */
function inputsOf(root: string): GeneratedFile[] {
  const sourcesIn = (folder: string) => filesIn(join(root, folder)).filter(({ path }) => /^[^/]+\.ts$/.test(path));
  const cases = sourcesIn("test/cases");
  const list: Record<string, object> = { annotated: { inputs: ["annotated.ts"] }, ...SERVERS };
  for (const { path, content } of cases) {
    const options = [...content.matchAll(/^\/\/@ (.*)/gm)].map(([, json]) => JSON.parse(json));
    list[path.slice(0, -".ts".length)] = Object.assign({ inputs: [path] }, ...options);
  }
  const sources = [
    ...cases,
    ...under("servers", sourcesIn("test/rest/servers")),
    { path: "annotated.ts", content: PROJECT.find(({ path }) => path === "model.ts")!.content },
  ];
  const portable = sources.map(({ path, content }) => ({
    path,
    content: content.replace(/^\/\/\S .*\n/gm, "").replace(/"(\.\.\/)+src(\/index)?"/g, '"export-csharp"'),
  }));
  return [{ path: SAMPLE_LIST, content: JSON.stringify(list) }, ...portable];
}

/** A user's project after the release has synced it and taken a snapshot. */
function storedProjectOf(root: string): GeneratedFile[] {
  const cwd = scratchFolder();
  writeFiles(cwd, [
    ...PROJECT,
    { path: "game/ProjectSettings/ProjectVersion.txt", content: "m_EditorVersion: 2022.3.10f1\n" },
    { path: "game/Packages/manifest.json", content: '{ "dependencies": {} }\n' },
  ]);
  const run = (...args: string[]) => execFileSync(process.execPath, [join(root, "dist/cli.js"), ...args], { cwd });
  run("sync");
  run("snapshot", "--out", "snapshot.json");
  return filesIn(cwd);
}

async function record(root: string) {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const folder = join("test/release/recorded", version);
  if (existsSync(folder)) throw new Error(`${version} is already recorded in ${folder}.`);
  const inputs = inputsOf(root);
  const files: GeneratedFile[] = [];
  for (const [name, read] of Object.entries(surfacesOf(root, inputs))) {
    const { facts } = await read();
    files.push({ path: `${name}.txt`, content: formatFacts(facts) });
  }
  const project = storedProjectOf(root);
  writeFiles(folder, files);
  await writeFile(join(folder, "inputs.txt.gz"), gzipSync(formatArchive(inputs)));
  await writeFile(join(folder, "project.txt.gz"), gzipSync(formatArchive(project)));
  console.log(`Recorded ${version} in ${folder}.`);
}

record(resolve(process.argv[2] ?? ".")).catch((failure) => {
  console.error(failure.message);
  process.exitCode = 1;
});
