import { posix } from "node:path";
import type { Mapping } from "../mapper";
import type { ModelData, Rendering } from "../mapper/data";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { GeneratedFile } from "../model/files";
import { withChecksum } from "../model/generated-marks";
import type { Helpers } from "../model/options";
import { nearestSpelling } from "../model/spelling";
import { compareText } from "../model/type-refs";
import { builtInNames, createRenderer, TemplateError, type Renderer, type TemplateSource } from "./renderer";
import { supportRenderings } from "./support-files";

export interface UserTemplates {
  overrides: ReadonlyMap<string, TemplateSource>;
  /** `output` is a template too. */
  extras: { source: TemplateSource; output: string; each: "type" | "model" }[];
  helpers?: Helpers;
}

export interface Emitted {
  /** Sorted by path. */
  files: GeneratedFile[];
  decoders?: GeneratedFile;
  diagnostics: Diagnostic[];
}

/** The text of renderings that a mapper with a memory may hand out again. */
export type EmitMemory = WeakMap<Rendering, string>;

export function emit(
  mapping: Mapping,
  templates: UserTemplates = { overrides: new Map(), extras: [] },
  decoderModule?: Rendering,
  memory?: EmitMemory,
): Emitted {
  const diagnostics = unusedTemplates(templates);
  const files: GeneratedFile[] = [];
  let decoders: GeneratedFile | undefined;
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (failure) {
      if (!(failure instanceof TemplateError)) throw failure;
      diagnostics.push(failure.diagnostic);
    }
  };
  attempt(() => {
    const renderer = createRenderer(templates);
    attempt(() => {
      // Users' templates may call helpers or print places, so only the built-in ones are sure to give the same text.
      const kept = templates.overrides.size === 0 ? memory : undefined;
      for (const rendering of mapping.renderings) {
        const content = kept?.get(rendering) ?? withChecksum(renderer.render(rendering)).content;
        kept?.set(rendering, content);
        files.push({ path: rendering.path, content });
      }
      for (const rendering of supportRenderings(mapping)) files.push(withChecksum(renderer.render(rendering)));
      decoders = decoderModule && renderer.render(decoderModule);
    });
    let data: ModelData | undefined;
    for (const extra of templates.extras)
      attempt(() => addExtraFiles(extra, (data ??= mapping.modelData()), renderer, files));
  });
  return { files: files.sort((left, right) => compareText(left.path, right.path)), decoders, diagnostics };
}

function addExtraFiles(
  { source, output, each }: UserTemplates["extras"][number],
  data: ModelData,
  renderer: Renderer,
  files: GeneratedFile[],
): void {
  const contentOf = renderer.compile(source);
  const pathOf = renderer.compile({ file: source.file, text: output.replace(/\\/g, "/") });
  const taken = new Set(files.map(({ path }) => path.toLowerCase()));
  for (const subject of each === "type" ? data.types : [data]) {
    const content = contentOf(subject);
    // This is how a template picks its types.
    if (content.trim() === "") continue;
    const path = posix.normalize(pathOf(subject).replaceAll("\\", "/"));
    const isOutside = /^(\/|[a-z]:|\.\.?(\/|$))|\/$/i.test(path);
    if (isOutside || taken.has(path.toLowerCase())) {
      const reason = isOutside ? "that is no file inside the output folder" : "another generated file has that path";
      throw new TemplateError(
        diagnose("badTemplateOutput", { path, reason }, { file: source.file, line: 1, column: 1 }),
      );
    }
    taken.add(path.toLowerCase());
    files.push(withChecksum({ path, content }));
  }
}

/** A misspelt override would otherwise do nothing, in silence. */
function unusedTemplates({ overrides, extras }: UserTemplates): Diagnostic[] {
  const sources = [...overrides.values(), ...extras.map(({ source }) => source)];
  const partials = new Set(
    sources.flatMap(({ text }) => [...text.matchAll(/{{~?#?>\s*["'[]?([^\s"'\]}~]+)/g)].map(([, name]) => name)),
  );
  // A partial that is chosen by an expression could be any.
  if ([...partials].some((name) => name?.startsWith("("))) return [];
  return [...overrides]
    .filter(
      ([name, { file }]) =>
        !builtInNames().includes(name) && !partials.has(name) && !extras.some(({ source }) => source.file === file),
    )
    .map(([name, { file }]) =>
      diagnose("unusedTemplate", { name, meant: nearestSpelling(name, builtInNames()) }, { file, line: 1, column: 1 }),
    );
}
