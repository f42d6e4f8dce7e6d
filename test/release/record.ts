// Records what a release promises: `npm run record-release -- <checkout>`, where the checkout is built.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import type { GeneratedFile } from "../../src/model/files";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { filesIn, formatArchive } from "./archive";
import { formatFacts } from "./facts";
import { inputsOf } from "./inputs";
import { surfacesOf } from "./surfaces";

const PROJECT = filesIn("test/release/project");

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

/** The version alone will not do: two releases call themselves 0.1.0. */
function releaseNameOf(root: string): string {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const commit = execFileSync("git", ["rev-parse", "HEAD"], { cwd: root, encoding: "utf8" });
  return `${version}-${commit.slice(0, 7)}`;
}

async function record(root: string) {
  const release = releaseNameOf(root);
  const folder = join("test/release/recorded", release);
  if (existsSync(folder)) throw new Error(`${release} is already recorded in ${folder}.`);
  const inputs = inputsOf(root, PROJECT.find(({ path }) => path === "model.ts")!.content);
  const files: GeneratedFile[] = [];
  for (const [name, read] of Object.entries(surfacesOf(root, inputs))) {
    const { facts } = await read();
    files.push({ path: `${name}.txt`, content: formatFacts(facts) });
  }
  const project = storedProjectOf(root);
  writeFiles(folder, files);
  await writeFile(join(folder, "inputs.txt.gz"), gzipSync(formatArchive(inputs)));
  await writeFile(join(folder, "project.txt.gz"), gzipSync(formatArchive(project)));
  console.log(`Recorded ${release} in ${folder}.`);
}

record(resolve(process.argv[2] ?? ".")).catch((failure) => {
  console.error(failure.message);
  process.exitCode = 1;
});
