import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Generator from "export-csharp/generator";

/** The generator of another built copy of the package, such as the last release, when BASELINE names its folder. */
export function baselineGenerator(): typeof Generator | undefined {
  const folder = process.env.BASELINE;
  return folder ? createRequire(resolve("package.json"))(resolve(folder, "dist/generator.js")) : undefined;
}
