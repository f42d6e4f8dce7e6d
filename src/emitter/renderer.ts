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

/** Well before the stack ends, where V8 may abort instead of throwing. */
const MAX_PARTIAL_DEPTH = 120;

let specifications: Record<string, TemplateSpecification> | undefined;

export function builtInNames(): string[] {
  return Object.keys((specifications ??= builtInTemplates()));
}

export function createRenderer({ overrides, helpers }: RendererOptions = {}): Renderer {
  const environment = runtime.create();
  // Every call wraps each helper anew, so the built-in templates go without.
  const userHelpers = { ...HELPERS, ...helpers } as Record<string, Handlebars.HelperDelegate>;
  let depth = 0;
  const compile = (source: TemplateSource): Template => {
    const template = environment.template(specificationOf(source));
    return (data, options) => {
      try {
        if (++depth > MAX_PARTIAL_DEPTH)
          throw new Error("it includes itself without end; use built-in/NAME for the one that it replaces");
        const all = { ...options?.helpers, ...userHelpers };
        return template(data, { ...options, helpers: all, partials: environment.partials, partial: false });
      } catch (failure) {
        throw failure instanceof TemplateError ? failure : failureIn(source, "templateFailed", failure);
      } finally {
        depth--;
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
      return { path, content: flattened(template(data)) };
    },
  };
}

/** V8 keeps a concatenation as a tree of its pieces until it is read. Thousands of those would fill the heap. */
function flattened(text: string): string {
  void Number(text);
  return text;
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
  // Data that a built-in partial misses has its place in that partial.
  const missing = /^"(.*)" not defined in/.exec(message)?.[1];
  const isElsewhere = missing !== undefined && !text.split("\n")[Number(lineNumber) - 1]?.includes(missing);
  const location: SourceLocation = isElsewhere
    ? { file, line: 1, column: 1 }
    : { file, line: Number(lineNumber ?? parsed?.[1] ?? 1), column: Number(column ?? 0) + 1 };
  const reason = (parsed ? (/^Expecting.*|Unrecognized text/m.exec(message)?.[0] ?? message) : message)
    .replace(/ - \d+:\d+$|\.$/, "")
    .replace(/ not defined in .*/s, " is not in the data");
  return new TemplateError({
    ...diagnose(problem, { reason }, location),
    sourceLine: text.split("\n")[location.line - 1],
  });
}
