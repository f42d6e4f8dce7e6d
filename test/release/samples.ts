import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { GeneratedFile, GenerateOptions, GenerateResult, ModelData } from "../../src/generator";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { installLibraries } from "../harness/libraries";

export const SAMPLE_LIST = "samples.json";

export interface SampleOptions extends Partial<GenerateOptions> {
  /** Where among the inputs it runs. */
  folder?: string;
  /** The group of test/libraries that its folder imports from, in place of the root install. */
  libraries?: string;
}

export interface Sample extends GenerateResult {
  name: string;
  /** What a template that is rendered once for the model sees. Missing after errors. */
  data?: ModelData;
}

export function sampleListOf(inputs: GeneratedFile[]): Record<string, SampleOptions> {
  return JSON.parse(inputs.find(({ path }) => path === SAMPLE_LIST)!.content);
}

export function withSampleList(inputs: GeneratedFile[], list: Record<string, SampleOptions>): GeneratedFile[] {
  return [{ path: SAMPLE_LIST, content: JSON.stringify(list) }, ...inputs.filter(({ path }) => path !== SAMPLE_LIST)];
}

/** Exports the inputs that were kept with a release, with the build in `root`. */
export function exportSamples(root: string, inputs: GeneratedFile[]): Sample[] {
  const scratch = scratchFolder();
  writeFiles(scratch, [...inputs, { path: "capture.hbs", content: "{{capture this}}" }]);
  const list = Object.entries(sampleListOf(inputs));
  for (const [folder, libraries] of new Map(list.map(([, it]) => [it.folder ?? ".", it.libraries]))) {
    const install = libraries ? installLibraries(libraries) : process.cwd();
    symlinkSync(join(install, "node_modules"), join(scratch, folder, "node_modules"), "junction");
  }
  const { generate, createSession } = createRequire(join(root, "package.json"))("./dist/generator.js");
  const session = createSession();

  return list.map(([name, options]) => {
    let data: ModelData | undefined;
    const capture = (seen: ModelData) => {
      data = seen;
      return "";
    };
    const result = generate({
      cwd: join(scratch, options.folder ?? "."),
      // What a config without the key means.
      edition: 1,
      namespace: "Sample",
      session,
      helpers: { capture },
      extraTemplates: [{ template: join(scratch, "capture.hbs"), output: "none", each: "model" }],
      ...options,
    });
    return { ...result, name, data };
  });
}
