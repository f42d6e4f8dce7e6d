import { posix } from "node:path";
import { isInMemory } from "./library-files";
import type { ModuleResolver } from "./modules";
import type { Projects, TsProject } from "./projects";
import type { Sources } from "./sources";

/** The files around the inputs, as far as their text tells without parsing. It may list too many. */
export interface Survey {
  /** The inputs, and the user's files that they import at any depth. */
  reached: string[];
  /** Those, and the same for the other files of the tsconfigs that hold an input. */
  project: string[];
  /** The entry files of the packages that `project` imports. */
  packages: string[];
  /** Those that are imported for their effects alone, as in `import "reflect-metadata"`. */
  effects: string[];
}

interface Disk {
  sources: Sources;
  projects: Projects;
  resolver: ModuleResolver;
}

const IMPORT = /\b(from|import\s+(?:type\s+)?[\w$]+\s*=\s*require|import|require)\s*(\(?)\s*["']([^"'\n]+)["']/g;
const USUAL_ENDINGS = [".ts", ".tsx", "/index.ts"];

export function surveyOf(inputs: readonly string[], inCharge: readonly TsProject[], disk: Disk): Survey {
  const { sources, projects } = disk;
  const resolve = cachedResolver(disk);
  const own = new Set(inputs);
  const packages = new Set<string>();
  const effects = new Set<string>();
  const scanned = new Set<string>();
  const scanNewFiles = (): string[] => {
    for (const path of own) {
      if (scanned.has(path) || path.includes("/node_modules/")) continue;
      scanned.add(path);
      for (const [, keyword, bracket, specifier] of sources.textOf(path).matchAll(IMPORT)) {
        const found = isAmong(own, specifier!, path) ? undefined : resolve(specifier!, path);
        if (found === undefined || found.endsWith(".json") || isInMemory(found)) continue;
        const isPackage = found.includes("/node_modules/");
        // A plain `require` gives no types, and servers use it for packages whose typings take seconds to load.
        if (isPackage && keyword === "require") continue;
        (isPackage ? packages : own).add(found);
        if (isPackage && keyword === "import" && bracket === "") effects.add(found);
      }
    }
    return [...own];
  };

  const reached = scanNewFiles();
  for (const path of filesBeside(inputs, inCharge, projects)) if (!projects.sourceOfOutput(path)) own.add(path);
  return { reached, project: scanNewFiles(), packages: [...packages], effects: [...effects] };
}

/** The files of each tsconfig that holds one of `paths`: of those in charge, and of the nearest ones. */
export function filesBeside(paths: readonly string[], inCharge: readonly TsProject[], projects: Projects): string[] {
  const own = new Set(paths.filter((path) => !path.includes("/node_modules/")));
  const nearest = new Set([...own].flatMap((path) => projects.nearest(posix.dirname(path)) ?? []));
  const candidates = new Set([...inCharge, ...[...nearest].flatMap((project) => projects.withReferences(project))]);
  const lists = [...candidates].map((project) => project.listFiles());
  return lists.filter((files) => files.some((path) => own.has(path))).flat();
}

/** Most imports plainly name a file that is known already, which spares the search. */
function isAmong(files: ReadonlySet<string>, specifier: string, importer: string): boolean {
  if (!specifier.startsWith(".")) return false;
  const stem = posix.join(posix.dirname(importer), specifier.replace(/\.[jt]s$/, ""));
  return USUAL_ENDINGS.some((ending) => files.has(stem + ending));
}

/** Looks for a package once for each tsconfig, not once for each folder. */
function cachedResolver({ projects, resolver }: Disk): ModuleResolver["resolve"] {
  const known = new Map<string, string | undefined>();
  return (specifier, importer) => {
    if (specifier.startsWith(".")) return resolver.resolve(specifier, importer);
    const key = `${projects.nearest(posix.dirname(importer))?.path}\n${specifier}`;
    if (!known.has(key)) known.set(key, resolver.resolve(specifier, importer));
    return known.get(key);
  };
}
