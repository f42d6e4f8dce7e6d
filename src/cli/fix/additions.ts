import type { Diagnostic } from "../../model/diagnostics";
import { type ConfigPath, isObject } from "../config/edit";
import type { Settings } from "../config/schema";
import { type Setup, type Target, walkOptionsOf } from "../config/targets";

/* Decides which of the settings that problems dictate go into the config, and where. */

/** The problems of one target. */
export interface Findings {
  target: Target;
  diagnostics: readonly Diagnostic[];
}

/** One value of the config. */
export interface Setting {
  path: ConfigPath;
  value: unknown;
  /** The code of the problem that dictates it. */
  code: string;
}

export interface Additions {
  added: Setting[];
  /** The config has another value there, which stays. */
  refused: Setting[];
}

/** Each Unity package and assembly needs a name of its own. */
const NEVER_SHARED: (keyof Settings)[] = ["packageName", "assemblyName"];

export function additionsFor(setup: Setup, findings: readonly Findings[]): Additions {
  const added = new Map<string, Setting>();
  const refused = new Map<string, Setting>();
  for (const { target, diagnostics } of findings) {
    const dictated = diagnostics.flatMap(({ code, settings = {} }) => valuesIn(settings, [], code));
    for (const setting of dictated) {
      const key = setting.path[0] as keyof Settings;
      const isSet = isTaken(target, setting.path);
      if (isSet && JSON.stringify(valueAt(target, setting.path)) === JSON.stringify(setting.value)) continue;
      const home = homeOf(key, target, setup);
      // A target replaces whole what it sets, so it needs the shared values beside its own.
      const shared = home.length > 0 && !isSet && !hasOwn(target, key, setup) ? target[key] : undefined;
      const copies = isObject(shared) ? valuesIn(shared, [key], setting.code) : [];
      for (const each of [...copies, setting]) {
        const path = [...home, ...each.path];
        const list = isSet ? refused : added;
        if (!list.has(JSON.stringify(path))) list.set(JSON.stringify(path), { ...each, path });
      }
    }
  }
  return { added: [...added.values()], refused: [...refused.values()] };
}

/** A list is one value, and so is an empty object, as in `"versioning": {}`. */
function valuesIn(object: object, above: ConfigPath, code: string): Setting[] {
  return Object.entries(object).flatMap(([key, value]: [string, unknown]) => {
    const path = [...above, key];
    if (isObject(value) && Object.keys(value).length > 0) return valuesIn(value, path, code);
    return value === undefined ? [] : [{ path, value, code }];
  });
}

function valueAt(settings: Settings, path: ConfigPath): unknown {
  return path.reduce<unknown>((it, key) => (isObject(it) && Object.hasOwn(it, key) ? it[key] : undefined), settings);
}

/** Whether a value stands at `path`, or in the way to it, as `"versioning": false` does. */
function isTaken(settings: Settings, path: ConfigPath): boolean {
  const above = path.slice(0, -1).map((_, index) => valueAt(settings, path.slice(0, index + 1)));
  return valueAt(settings, path) !== undefined || above.some((value) => value !== undefined && !isObject(value));
}

/** The top of the config, unless the target has the key itself, or another that would get the value reads other code. */
function homeOf(key: keyof Settings, target: Target, setup: Setup): ConfigPath {
  if (target.index === undefined) return [];
  const heirs = setup.all.filter((it) => !hasOwn(it, key, setup));
  const isAlike = (other: Target): boolean =>
    JSON.stringify(walkOptionsOf(other)) === JSON.stringify(walkOptionsOf(target));
  const isShared = !hasOwn(target, key, setup) && !NEVER_SHARED.includes(key) && heirs.every(isAlike);
  return isShared ? [] : ["targets", target.index];
}

function hasOwn({ index }: Target, key: keyof Settings, { file }: Setup): boolean {
  return index !== undefined && file!.config.targets![index]![key] !== undefined;
}
