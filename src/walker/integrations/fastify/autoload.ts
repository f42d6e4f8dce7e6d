import { posix } from "node:path";
import type { ts } from "ts-morph";
import type { Flow } from "../../flow/flow";
import { memberOf } from "../../flow/members";
import { isNullish, textOf, type Value } from "../../flow/values";
import { joinPath } from "../../http/paths";
import { NO_PATH, pathOf, type WrittenPath } from "../../http/server";
import { serverFilesOf } from "../../http/start";

export interface LoadedPlugin {
  plugin: Value;
  path: WrittenPath;
  options?: Value;
}

/** The plugins that @fastify/autoload finds. None when the folder is not known: they are then read as unmounted. */
export function autoloaded(flow: Flow, settings: Value, node: ts.Node): LoadedPlugin[] {
  const setting = (key: string): Value => memberOf(flow, settings, key);
  const is = (key: string, wanted: boolean): boolean => {
    const value = setting(key);
    return value.kind === "constant" && value.value === wanted;
  };
  const root = folderOf(setting("dir"), node);
  if (root === undefined || setting("dirNameRoutePrefix").kind === "function") return [];
  const options = isNullish(setting("options")) ? undefined : setting("options");
  const shared = options?.kind === "object" ? options.members.get("prefix")?.value : undefined;
  const outer = shared ? pathOf(shared) : NO_PATH;

  const files = serverFilesOf(flow.code).filter(({ fileName }) => fileName.startsWith(`${root}/`));
  const indexed = new Set(files.filter(isIndex).map(({ fileName }) => posix.dirname(fileName)));
  return files.flatMap((file) => {
    const { dir, name } = posix.parse(file.fileName);
    const symbol = flow.code.checker.getSymbolAtLocation(file);
    // A folder with an index loads only that.
    if (!symbol || (indexed.has(dir) && !isIndex(file)) || name.replaceAll(/[._]/g, "").toLowerCase() === "autohooks")
      return [];
    const plugin: Value = { kind: "module", symbol };
    const folders = is("dirNameRoutePrefix", false) ? [] : posix.relative(root, dir).split("/");
    const named = folders.map((folder) => (is("routeParams", true) ? folder.replace(/^_/, ":") : folder));
    const own = textOf(memberOf(flow, plugin, "autoPrefix"));
    const override = textOf(memberOf(flow, plugin, "prefixOverride"));
    const texts = outer.texts.map((prefix) => override ?? joinPath(prefix, ...(own === undefined ? named : [own])));
    return [{ plugin, path: { ...outer, texts }, options }];
  });
}

function isIndex({ fileName }: ts.SourceFile): boolean {
  return posix.parse(fileName).name === "index";
}

/** `join(__dirname, "routes")`, however the folder of the file is spelt. */
function folderOf(dir: Value, node: ts.Node): string | undefined {
  const [, ...rest] = dir.kind === "library" ? (dir.steps.at(-1)!.args ?? []) : [];
  const names = rest.map(textOf);
  if (names.length === 0 || !names.every((name) => name !== undefined)) return undefined;
  return posix.join(posix.dirname(node.getSourceFile().fileName), ...names).replace(/\/$/, "");
}
