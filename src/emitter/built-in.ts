// The only module that reads the package's templates folder. The build replaces it with what it returns.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { COMPILE_OPTIONS } from "./compile-options";

/** Then `{{name}}` is always data, which is quicker, and which no helper of a user's can change. */
const OPTIONS = { ...COMPILE_OPTIONS, knownHelpersOnly: true };

/** By path below the folder, without `.hbs`. */
export function builtInTemplates(): Record<string, TemplateSpecification> {
  const templates = sourcesIn("", ".hbs").map(([path, source]) => [
    path.slice(0, -".hbs".length),
    new Function(`return ${String(Handlebars.precompile(source, OPTIONS))}`)(),
  ]);
  return Object.fromEntries(templates);
}

/** By path below templates/support. */
export function supportSources(): Record<string, string> {
  return Object.fromEntries([...sourcesIn("support", ".cs"), ...sourcesIn("support", ".jslib")]);
}

function sourcesIn(subfolder: string, ending: string): [path: string, source: string][] {
  const folder = join(__dirname, "../../templates", subfolder);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending))
    .sort()
    .map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n")]);
}
