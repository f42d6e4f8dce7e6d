import type { Code } from "../source/code";
import type { Entry, Server } from "./server";

/*
 * Edition 1 takes both ways of a condition on a row of a table, and so has methods for routes that do not exist. They
 * keep their place, since the names of the others depend on them, and get a warning.
 */

/** Whether a condition may have added a route that an exact reading would not. */
export function mayHavePhantoms({ routers }: Server): boolean {
  return routers.some(({ entries }) =>
    entries.some((it) => it.kind !== "middleware" && (it.condition ?? it.doubt) !== undefined),
  );
}

export function markPhantoms(code: Code, loose: Server, exact: Server): void {
  const entriesOf = ({ routers }: Server): Entry[] => routers.flatMap(({ entries }) => entries);
  const real = new Map(entriesOf(exact).map((entry) => [keyOf(code, entry), entry]));
  for (const entry of entriesOf(loose).filter((it) => it.kind !== "middleware")) {
    const found = real.get(keyOf(code, entry));
    if (entry.path.texts.length > 0 && !found) entry.isPhantom = true;
    entry.doubt = found?.kind === "middleware" ? undefined : found?.doubt;
  }
}

function keyOf({ memo }: Code, entry: Entry): string {
  if (entry.kind === "mount") return [memo.idOf(entry.child.node), entry.path.texts].join();
  const handler = entry.handlers.at(-1);
  const verb = entry.kind === "route" ? entry.verb : "";
  return [
    memo.idOf(entry.node),
    verb,
    entry.path.texts,
    handler?.kind === "function" && memo.idOf(handler.node),
  ].join();
}
