import { error } from "./entry";

/** EC50xx: the flags and the config. */
export const usageProblems = {
  badFlags: error("EC5001", ({ reason, meant }: { reason: string; meant?: string }) => ({
    message: `${reason}.`,
    fix: meant ? `Did you mean ${meant}?` : "See export-csharp --help.",
  })),
  unreadableConfig: error("EC5002", ({ path, reason }: { path: string; reason: string }) => ({
    message: `The config ${path} cannot be read: ${reason}.`,
    fix: "Correct --config, or write a config with export-csharp init.",
  })),
  configSyntax: error("EC5003", ({ reason }: { reason: string }) => ({
    message: `The config is not valid JSON: ${reason}.`,
    fix: "Correct it. Comments and trailing commas are allowed; write paths with / or \\\\.",
  })),
  unknownKey: error("EC5004", ({ key, meant, known }: { key: string; meant?: string; known: string[] }) => ({
    message: `Unknown key "${key}".`,
    fix: meant ? `Did you mean "${meant}"?` : `Remove it. The keys here are ${known.join(", ")}.`,
  })),
  badSetting: error("EC5005", ({ name, expected }: { name: string; expected: string }) => ({
    message: `${name} must be ${expected}.`,
    fix: "Correct it; docs/config.md describes each setting.",
  })),
  repeatedKey: error("EC5006", ({ key }: { key: string }) => ({
    message: `The key "${key}" is repeated.`,
    fix: "Keep one of them.",
  })),
  noDestination: error("EC5007", ({ target }: { target: string }) => ({
    message: `There is nowhere to write ${target}.`,
    fix: 'Give --out DIR or --unity DIR, set "out" or "unity" in the config, or run export-csharp init.',
  })),
  sharedFolder: error("EC5008", ({ folder }: { folder: string }) => ({
    message: `Two outputs go to ${folder}, where each would undo the other.`,
    fix: "Give each its own place or namespace, or pick one target with --target.",
  })),
  configExists: error("EC5009", ({ path }: { path: string }) => ({
    message: `${path} already exists.`,
    fix: "Edit it, or replace it with export-csharp init --force.",
  })),
  badHelpers: error("EC5010", ({ path, reason }: { path: string; reason: string }) => ({
    message: `The helpers in ${path} cannot be loaded: ${reason}.`,
    fix: 'Point "helpers" at a JavaScript module that exports one function for each helper.',
  })),
  internalError: error("EC5011", ({ reason }: { reason: string }) => ({
    message: `export-csharp failed unexpectedly: ${reason}.`,
    fix: "Please report it, with the stack trace that DEBUG=export-csharp adds.",
  })),
  newerConfig: error("EC5012", ({ version }: { version: number }) => ({
    message: `The config has version ${version}, which this export-csharp does not know.`,
    fix: "Update export-csharp.",
  })),
  noUnityProject: error("EC5013", () => ({
    message: "There is no Unity project to sync to.",
    fix: 'Give --unity DIR, or set "unity" in the config. To write to the folder in "out", run export-csharp without sync.',
  })),
  severalUnityProjects: error("EC5014", ({ folders }: { folders: string[] }) => ({
    message: `There are several Unity projects: ${folders.join(", ")}.`,
    fix: "Pick one with --unity DIR.",
  })),
  sharedAssembly: error("EC5015", ({ name }: { name: string }) => ({
    message: `Two targets would make the assembly "${name}" in one Unity project, and Unity refuses that.`,
    fix: 'Give each its own "namespace".',
  })),
  unwritableConfig: error("EC5016", ({ path, reason }: { path: string; reason: string }) => ({
    message: `The config ${path} cannot be written: ${reason}.`,
    fix: "Make it and its folder writable. Without --fix, each warning says what to set.",
  })),
};
