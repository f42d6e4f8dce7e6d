import { invoke } from "../../flow/calls";
import { flattened, method, textOf, UNKNOWN, type Call } from "../../flow/values";
import { NO_PATH, type RouteEntry, type Router, type Server, type WrittenPath } from "../../http/server";

/** `router.param("id", load)` is middleware for the paths of that router that have `:id`, whenever they are added. */
export function addParamHandler({ flow }: Server, router: Router, { args: [names, callee], node }: Call): void {
  if (!names || !callee) return;
  const wanted = flattened([names]).map(textOf);
  const hasName = ({ texts }: WrittenPath): boolean => {
    const keys = texts.flatMap((text) => text.match(/(?<=[:*])\w+/g) ?? []);
    return keys.some((key) => wanted.includes(key) || wanted.includes(undefined));
  };
  const isFor = (route: RouteEntry): boolean =>
    router.entries.some(
      (entry) => (entry === route || (entry.kind === "mount" && hasRoute(entry.child, route))) && hasName(entry.path),
    );
  // Edition 1 only warns of what it reads.
  const handler = method((call) =>
    flow.incidentally(node, () => invoke(flow, { node, callee, args: [...call.args, UNKNOWN, UNKNOWN] })),
  );
  router.entries.unshift({ kind: "middleware", path: NO_PATH, handlers: [handler], node, isFor });
}

function hasRoute(start: Router, route: RouteEntry): boolean {
  const routers = new Set([start]);
  for (const { entries } of routers) {
    if (entries.includes(route)) return true;
    for (const entry of entries) if (entry.kind === "mount") routers.add(entry.child);
  }
  return false;
}
