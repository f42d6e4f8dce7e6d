import { statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

/*
 * A folder imports only those before it in its list, so no circle of imports can cross folders. "." stands for the files
 * beside the folders, and "*" for any other folder: those never import each other.
 */
const ORDERS = {
  src: ["model", "wire", "disk", "walker", "mapper", "emitter", "output", "compat", "verify", ".", "cli"],
  "src/walker": [
    ...["compiler", "source", "values", "flow", "drafts", "seam"],
    ...["types", "finish", "http", "channels", "unread", "integrations", "."],
  ],
  "src/walker/integrations": ["shared", "zod", "typebox", "class-validator", "class-transformer", "swagger", "*", "."],
};

/** Folders that may not import these, though they come later. */
const BARRED = {
  src: { mapper: ["walker"], emitter: ["walker"], output: ["walker"], compat: ["walker"], verify: ["walker"] },
  "src/walker": {
    http: ["drafts", "types", "finish"],
    channels: ["drafts", "types", "finish"],
    unread: ["drafts", "types", "finish"],
    integrations: ["drafts", "types", "finish"],
  },
};

const PACKAGE_FOLDERS = { "ts-morph": "src/walker", handlebars: "src/emitter" };

const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll("\\", "/");

/** The folder directly below `parent` that holds `path`. */
function folderOf(parent, path) {
  if (!path.startsWith(`${parent}/`)) return undefined;
  const [first, ...rest] = path.slice(parent.length + 1).split("/");
  return rest.length > 0 ? first : ".";
}

function faultOf(importer, imported) {
  for (const [parent, order] of Object.entries(ORDERS)) {
    const from = folderOf(parent, importer);
    const to = folderOf(parent, imported);
    if (from === undefined || to === undefined || from === to) continue;
    const rank = (folder) => order.indexOf(order.includes(folder) ? folder : "*");
    const isAllowed = rank(to) >= 0 && rank(to) < rank(from) && !BARRED[parent]?.[from]?.includes(to);
    if (!isAllowed) return `${parent}/${from} may not import ${parent}/${to}. See eslint.imports.mjs.`;
  }
  return undefined;
}

function create(context) {
  const importer = fromRoot(context.filename);
  const check = ({ source }) => {
    if (typeof source?.value !== "string") return;
    const folder = PACKAGE_FOLDERS[source.value];
    if (folder && !importer.startsWith(`${folder}/`)) {
      context.report({ node: source, message: `Only ${folder} imports ${source.value}.` });
    }
    if (!source.value.startsWith(".")) return;
    const path = resolve(dirname(context.filename), source.value);
    const imported = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? `${path}/index` : path;
    const message = faultOf(importer, fromRoot(imported));
    if (message) context.report({ node: source, message });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
  };
}

export const importRules = {
  files: ["src/**"],
  plugins: { house: { rules: { imports: { create } } } },
  rules: { "house/imports": "error" },
};
