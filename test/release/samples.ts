import { readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { GeneratedFile, GenerateOptions, GenerateResult, ModelData } from "../../src/generator";
import { scratchFolder, writeFiles } from "../harness/csharp";

export const SAMPLE_LIST = "samples.json";

export interface Sample extends GenerateResult {
  name: string;
  /** What a template that is rendered once for the model sees. Missing after errors. */
  data?: ModelData;
}

/** Exports the inputs that were kept with a release, with the build in `root`. */
export function exportSamples(root: string, inputs: GeneratedFile[]): Sample[] {
  const cwd = scratchFolder();
  writeFiles(cwd, [...inputs, { path: "capture.hbs", content: "{{capture this}}" }]);
  symlinkSync(join(process.cwd(), "node_modules"), join(cwd, "node_modules"), "junction");
  const { generate, createSession } = createRequire(join(root, "package.json"))("./dist/generator.js");
  const session = createSession();
  const list: Record<string, Partial<GenerateOptions>> = JSON.parse(readFileSync(join(cwd, SAMPLE_LIST), "utf8"));

  return Object.entries(list).map(([name, options]) => {
    let data: ModelData | undefined;
    const capture = (seen: ModelData) => {
      data = seen;
      return "";
    };
    const extraTemplates = [{ template: "capture.hbs", output: "none", each: "model" }];
    const result = generate({ cwd, namespace: "Sample", session, helpers: { capture }, extraTemplates, ...options });
    return { ...result, name, data };
  });
}
