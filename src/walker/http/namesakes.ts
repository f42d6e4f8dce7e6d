import { posix } from "node:path";
import type { DictatedSettings } from "../../model/diagnostics";
import type { DraftApi } from "../seam/draft-api";
import type { Code } from "../source/code";
import { nameWord } from "../source/names";
import { overrideKeyOfType } from "../source/subjects";

/**
 * Under `servers` nobody chose the two clients of one name, so one is named after its place: `admin/users.ts` gives
 * `AdminUsers`. The name goes into the config, where it stays when a third comes.
 */
export function renameOfNamesake(
  code: Code,
  [first, second]: [DraftApi, DraftApi],
  all: readonly DraftApi[],
): DictatedSettings | undefined {
  if (!code.options.servers) return undefined;
  const renameOf = (api: DraftApi, other: DraftApi): DictatedSettings | undefined => {
    const shared = new Set([api.name, `${api.name}s`, ...wordsOfPlace(code, other)]);
    const csName = wordsOfPlace(code, api)
      .filter((word) => !shared.has(word) && /^\p{L}/u.test(word))
      .map((word) => word + api.name)
      .find((name) => all.every((it) => it.name !== name));
    return csName === undefined ? undefined : { overrides: { [overrideKeyOfType(code, api.node)]: { csName } } };
  };
  return renameOf(second, first) ?? renameOf(first, second);
}

function wordsOfPlace({ sources }: Code, { node }: DraftApi): string[] {
  const { dir, name } = posix.parse(sources.locate(node).file);
  return [...dir.split("/"), ...name.split(".")].map(nameWord);
}
