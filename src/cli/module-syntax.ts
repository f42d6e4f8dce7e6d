import { register } from "node:module";
import { compileFunction } from "node:vm";

/** Node takes a .js file for what its package.json says. This takes users' own files for what their syntax says. */
const LOADER = `
  import { readFileSync } from "node:fs";
  import { compileFunction } from "node:vm";
  export function load(url, context, next) {
    const { protocol, pathname } = new URL(url);
    if (protocol !== "file:" || !pathname.endsWith(".js") || pathname.includes("/node_modules/")) return next(url, context);
    const source = readFileSync(new URL(url), "utf8");
    try {
      compileFunction(source);
      return next(url, context);
    } catch {
      return { format: "module", source, shortCircuit: true };
    }
  }`;

let isRegistered = false;

/** Lets a .js file with `export` be imported from a CommonJS package. It starts a thread, so other files do without. */
export function allowModuleSyntax(path: string, source: string): void {
  if (isRegistered || !path.endsWith(".js") || isScript(source)) return;
  register(`data:text/javascript,${encodeURIComponent(LOADER)}`);
  isRegistered = true;
}

function isScript(source: string): boolean {
  try {
    compileFunction(source);
    return true;
  } catch {
    return false;
  }
}
