import type Handlebars from "handlebars";
import runtime from "handlebars/runtime";
import type { Rendering } from "../mapper/data";
import type { SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { GeneratedFile } from "../model/files";
import type { Helpers } from "../model/options";
import { builtInTemplates } from "./built-in";
import { COMPILE_OPTIONS } from "./compile-options";
import { HELPERS } from "./helpers";

export interface TemplateSource {
  /** As diagnostics show it. */
  file: string;
  text: string;
}

export interface RendererOptions {
  /** Templates and partials by name. One with the name of a built-in replaces it. */
  overrides?: ReadonlyMap<string, TemplateSource>;
  helpers?: Helpers;
}

export interface Renderer {
  /** Throws a `TemplateError` when a user's template is at fault. */
  render(rendering: Rendering): GeneratedFile;
  /** Throws a `TemplateError`, as does the function that it returns. */
  compile(source: TemplateSource): Template;
}

export type Template = (data: object, options?: Handlebars.RuntimeOptions) => string;

export class TemplateError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

let specifications: Record<string, TemplateSpecification> | undefined;

export function builtInNames(): string[] {
  return Object.keys((specifications ??= builtInTemplates()));
}

export function createRenderer({ overrides, helpers }: RendererOptions = {}): Renderer {
  const environment = runtime.create();
  // Helpers come before data, and every call wraps each of them, so the built-in templates go without.
  const userHelpers = { ...HELPERS, ...helpers } as Record<string, Handlebars.HelperDelegate>;
  const compile = (source: TemplateSource): Template => {
    const template = environment.template(specificationOf(source));
    return (data, options) => {
      try {
        const all = { ...options?.helpers, ...userHelpers };
        return template(data, { ...options, helpers: all, partials: environment.partials, partial: false });
      } catch (failure) {
        throw failure instanceof TemplateError ? failure : failureIn(source, "templateFailed", failure);
      }
    };
  };

  const templates = new Map<string, Template>();
  for (const [name, specification] of Object.entries((specifications ??= builtInTemplates()))) {
    const template = environment.template(specification);
    templates.set(name, template);
    environment.registerPartial(`built-in/${name}`, template);
  }
  for (const [name, source] of overrides ?? []) templates.set(name, compile(source));
  for (const [name, template] of templates) environment.registerPartial(name, template as Handlebars.TemplateDelegate);

  return {
    compile,
    render({ path, template: name, data }) {
      const template = templates.get(name);
      if (!template) throw new Error(`There is no template "${name}".`);
      return { path, content: template(data) };
    },
  };
}

function specificationOf(source: TemplateSource): TemplateSpecification {
  // The compiler is most of Handlebars, and only users' templates need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const compiler = require("handlebars") as typeof Handlebars;
  try {
    return new Function(`return ${String(compiler.precompile(source.text, COMPILE_OPTIONS))}`)();
  } catch (failure) {
    throw failureIn(source, "templateSyntax", failure);
  }
}

function failureIn(
  { file, text }: TemplateSource,
  problem: "templateSyntax" | "templateFailed",
  failure: unknown,
): TemplateError {
  const { message = String(failure), lineNumber, column } = Object(failure) as Partial<Handlebars.Exception>;
  // A parse error has its line in the first line of the message, and what is wrong in the last.
  const parsed = /^(?:Parse|Lexical) error on line (\d+)/.exec(message);
  const location: SourceLocation = {
    file,
    line: Number(lineNumber ?? parsed?.[1] ?? 1),
    column: Number(column ?? 0) + 1,
  };
  const reason = (parsed ? (/^Expecting.*|Unrecognized text/m.exec(message)?.[0] ?? message) : message)
    .replace(/ - \d+:\d+$|\.$/, "")
    .replace(/ not defined in .*/s, " is not in the data");
  return new TemplateError({
    ...diagnose(problem, { reason }, location),
    sourceLine: text.split("\n")[location.line - 1],
  });
}
