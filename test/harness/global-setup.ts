import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findPostgres } from "./postgres.cjs";
import { findChromium, findToolchain, hasEmscripten } from "./toolchain";

export default function globalSetup() {
  const toolchain = findToolchain();
  if (!toolchain) missing("The .NET SDK", "every test that compiles or runs C#");
  else process.env.EXPORT_CSHARP_TOOLCHAIN = JSON.stringify(toolchain);
  if (toolchain && !toolchain.hasMono) missing("Mono", "the tests on Mono");
  if (toolchain && !toolchain.hasClang) missing("clang", "the Native AOT tests");
  if (!hasEmscripten()) missing("Emscripten", "the test of the .jslib in a browser");
  if (!findChromium()) missing("Chromium", "the test of the .jslib in a browser");
  if (!findPostgres()) missing("Postgres", "the tests that load rows from it");

  const scratch = mkdtempSync(join(tmpdir(), "export-csharp-test-"));
  process.env.EXPORT_CSHARP_SCRATCH = scratch;
  if (process.env.KEEP_CSHARP) console.log(`\nThe compiled C# stays in ${scratch}`);
  else process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
}

function missing(tool: string, tests: string) {
  if (process.env.CI === "true") throw new Error(`${tool} is not installed, and CI must run ${tests}.`);
  const rule = "!".repeat(100);
  const notice = () => console.warn(`\n${rule}\n${tool} is not installed. SKIPPED: ${tests}.\n${rule}\n`);
  notice();
  process.on("exit", notice);
}
