import { error, type Placed, warning } from "./entry";

/** EC1xxx: finding and reading the source. */
export const inputProblems = {
  inputNotFound: error("EC1001", ({ input }: { input: string }) => ({
    message: `No TypeScript file matches "${input}".`,
    fix: "Give a .ts, .tsx, .mts, .cts or .d.ts file, a folder that holds some, or a quoted glob.",
  })),
  noProject: error("EC1002", ({ where }: { where: string }) => ({
    message: `There is no tsconfig at ${where}.`,
    fix: "Name the input files or folders, or point --project at a tsconfig.json.",
  })),
  badProject: error("EC1003", ({ reason }: { reason: string }) => ({
    message: `The tsconfig cannot be read: ${reason}`,
    fix: "Correct the tsconfig, or point --project at another one.",
  })),
  unreadableFile: error("EC1004", ({ reason }: { reason: string }) => ({
    message: `The file cannot be read: ${reason}.`,
    fix: "Make it readable, or leave it out of the inputs.",
  })),
  legacyEncoding: error("EC1005", () => ({
    message: "The file is neither UTF-8 nor UTF-16: it seems to be saved in a legacy code page such as Windows-1252.",
    fix: "Save it as UTF-8.",
  })),
  syntaxError: error("EC1006", ({ reason }: { reason: string }) => ({
    message: `Syntax error: ${reason}`,
    fix: "Correct it: an exported type needs this file.",
  })),
  unresolvedImport: error("EC1007", ({ name, module }: { name: string; module: string }) => ({
    message: `"${name}" comes from "${module}", which cannot be found or does not export it.`,
    fix: "Correct the import, install the package, or point --project at the tsconfig that has its paths.",
  })),
  importOfPnp: error("EC1018", ({ name, module }: { name: string; module: string }) => ({
    message: `"${name}" comes from "${module}", and the packages of Yarn Plug'n'Play cannot be read.`,
    fix: 'Add "nodeLinker: node-modules" to .yarnrc.yml and run yarn install. For a workspace, "paths" in the tsconfig work too.',
  })),
  importOfDeno: error("EC1019", ({ name, module }: { name: string; module: string }) => ({
    message: `"${name}" comes from "${module}", which is in Deno's cache, and that cannot be read.`,
    fix: 'Import it with npm:, set "nodeModulesDir": "auto" in deno.json and run deno install, or map it to a local file.',
  })),
  unresolvedName: error("EC1008", ({ name }: { name: string }) => ({
    message: `The type "${name}" cannot be resolved.`,
    fix: "Declare or import it, add the file that declares it to the inputs, or end its reference to itself.",
  })),
  nothingToExport: error("EC1009", ({ reason, onlyChosen }: { reason: string; onlyChosen: boolean }) => ({
    message: `Nothing to export: ${reason}.`,
    fix: onlyChosen
      ? "Tag a type with @ExportCSharp, or use --all or --types, and check the inputs."
      : "Export a type or an app from its file, or tag one with @ExportCSharp, and check the inputs.",
  })),
  typeNotFound: error("EC1010", ({ name }: { name: string }) => ({
    message: `The inputs declare no type named "${name}".`,
    fix: "Correct the name in --types, or add the file that declares it to the inputs.",
  })),
  misspeltTag: warning("EC1011", ({ tag, meant, at }: Placed & { tag: string; meant: string }) => ({
    subject: at,
    message: `@${tag} is not a tag of export-csharp, so it does nothing.`,
    fix: `Did you mean @${meant}?`,
  })),
  repeatedTag: warning("EC1012", ({ tag, at }: Placed & { tag: string }) => ({
    subject: at,
    message: `@${tag} is repeated; only the first counts.`,
    fix: "Remove the others.",
  })),
  misplacedTag: warning("EC1013", ({ tag, place, at }: Placed & { tag: string; place: string }) => ({
    subject: at,
    message: `@${tag} does nothing here.`,
    fix: `Put it ${place}.`,
  })),
  unusedOverride: warning("EC1014", ({ key }: { key: string }) => ({
    subject: key,
    message: `The override "${key}" matches nothing that is exported.`,
    fix: 'Write it as "Type", "Namespace.Type" or "Type.member", with the TypeScript names, or remove it.',
  })),
  idleOverride: warning("EC1017", ({ key, setting, place }: { key: string; setting: string; place: string }) => ({
    subject: key,
    message: `"${setting}" in the override "${key}" does nothing.`,
    fix: `It works ${place}. Move it there, or remove it.`,
  })),
  unusedAcceptedWarning: warning("EC1020", ({ entry }: { entry: string }) => ({
    subject: entry,
    message: `The accepted warning "${entry}" matches no warning.`,
    fix: 'Write it as the warning prints it, or remove it from "acceptedWarnings", so that it cannot hide a later one.',
  })),
  limitExceeded: error("EC1015", ({ what, limit }: { what: string; limit: number }) => ({
    message: `${what} goes past the limit of ${limit}.`,
    fix: "Give the inner types names, end the recursion, or cut the member off with @csType JToken or @csIgnore.",
  })),
  endlessGeneric: error("EC1016", ({ name }: { name: string }) => ({
    message: `The generic "${name}" refers to itself with ever larger arguments, so its expansion goes past every limit.`,
    fix: "Pass its parameters on unchanged, or cut the member off with @csType JToken or @csIgnore.",
  })),
};
