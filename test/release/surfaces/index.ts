import type { GeneratedFile } from "../../../src/model/files";
import { fact, type Facts } from "../facts";
import { exportSamples, type Sample } from "../samples";
import { codeFacts, configFacts, flagFacts } from "./command";
import { csharpFacts } from "./csharp";
import { exportFacts } from "./exports";
import { templateFacts } from "./templates";

/** `implied` statements hold too, but follow from others and are not recorded. */
export type Surface = () => Promise<{ facts: Facts; implied?: Facts }>;

/** What users' programs can depend on in the built checkout at `root`, by the name of the file that records it. */
export function surfacesOf(root: string, inputs: GeneratedFile[]): Record<string, Surface> {
  let exported: Sample[] | undefined;
  const samples = () => (exported ??= exportSamples(root, inputs));
  return {
    exports: async () => ({ facts: exportFacts(root) }),
    flags: async () => ({ facts: flagFacts(root) }),
    config: async () => ({ facts: configFacts(root) }),
    diagnostics: async () => ({ facts: [...codeFacts(root), ...samples().flatMap(outcomeFacts)] }),
    templates: async () => ({ facts: templateFacts(root, samples()) }),
    decoders: async () => ({ facts: samples().flatMap(decoderFacts) }),
    csharp: async () => {
      const { facts, shorterCalls } = await csharpFacts(samples());
      return { facts, implied: shorterCalls };
    },
  };
}

/** What a server imports from the generated TypeScript. */
function decoderFacts({ name, decoders }: Sample): Facts {
  const exports = decoders?.content.match(/^export (const|function) \w+(<.*?>(?=\()|: .*?(?= = ))?/gm) ?? [];
  return exports.map((claim) => fact(name, claim));
}

function outcomeFacts({ name, diagnostics }: Sample): Facts {
  return diagnostics.map(({ code, location }) => fact(name, `${code} at line ${location?.line}`));
}
