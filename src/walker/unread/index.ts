import { ts } from "ts-morph";
import type { Model } from "../../model/declarations";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { UnreadServer } from "../../model/diagnostics/unread";
import { isTestCode, mentionsTag } from "../compiler/candidates";
import { isDependency } from "../compiler/sources";
import { declaredName } from "../compiler/symbols";
import { isAskedFor } from "../http/holders";
import { serverFilesOf } from "../http/start";
import type { Libraries } from "../seam/libraries";
import type { Code } from "../source/code";
import { commentOf } from "../source/comments";
import { compareLocations } from "../source/locations";
import { acceptTags } from "../source/tag-check";
import { nodesIn } from "../values/functions";
import { mayBeServer, unreadLibraryOf } from "./declarations";
import { undescribed } from "./described";
import type { Transport, UnreadLibrary } from "./libraries";
import { isOneOf, mountsIn } from "./mounts";
import { packageUseOf } from "./package-uses";
import { isRead, listenersIn, sightingsIn, type Sighting } from "./sightings";

export { unreadLibraryOf };

const MOST_RELATED = 3;

const WAYS_IN: Record<Transport, Omit<UnreadServer, "library">> = {
  http: { lacking: "routes", wayIn: "Describe the routes that the game calls in a contract; see docs/rest.md." },
  websocket: {
    lacking: "WebSocket messages",
    wayIn: 'Declare them in a channel with @websocket, or under "channels" in the config; see docs/sockets.md.',
  },
  "socket.io": {
    lacking: "events",
    wayIn: 'Declare them in a channel with @socketio, or under "channels" in the config; see docs/sockets.md.',
  },
  messages: {
    lacking: "messages",
    wayIn: "Export the types of its messages, and give WireJson's text to its own client; see docs/sockets.md.",
  },
};

function detailsOf({ name, transport }: UnreadLibrary): UnreadServer {
  return { library: name, ...WAYS_IN[transport] };
}

/** An error for each such server that is tagged or named. */
export function chosenUnreadServers(code: Code, files: readonly ts.SourceFile[], libraries: Libraries): Diagnostic[] {
  const asking = files.filter((file) => code.options.types || mentionsTag(file.text));
  return asking.flatMap((file) =>
    // Only a server that the file itself makes is looked for inside functions.
    (sightingsIn(code, file).length > 0 ? nodesIn(file, mayBeServer) : topLevelOf(file)).flatMap((node) => {
      const library = isAskedFor(code, node) ? unreadLibraryOf(code, node) : undefined;
      if (!library || libraries.finderOf(node)) return [];
      acceptTags(code, file, commentOf(node), ["ExportCSharp"]);
      const details = { ...detailsOf(library), name: declaredName(node) ?? "default" };
      return [diagnose("unreadServerChosen", details, code.sources.locate(node))];
    }),
  );
}

function topLevelOf({ statements }: ts.SourceFile): ts.NamedDeclaration[] {
  return statements
    .flatMap((it): readonly ts.Node[] => (ts.isVariableStatement(it) ? it.declarationList.declarations : [it]))
    .filter(mayBeServer);
}

/**
 * One warning for each library whose server nothing describes: under `all` any in `files`, and else those that are
 * mounted in one of `services`.
 */
export function unreadServers(
  code: Code,
  files: Iterable<ts.SourceFile>,
  services: readonly ts.Node[],
  model: Model,
): Diagnostic[] {
  const isServerCode = (file: ts.SourceFile): boolean =>
    !file.isDeclarationFile && !isDependency(file) && !isTestCode(file.fileName, code.sources);
  const searched = code.options.all ? [...files].filter(isServerCode) : [];
  const routers = services.filter(
    (node) => !ts.isClassLike(node) && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node),
  );
  const hasWholeApp = code.options.all || routers.some((node) => isApp(code, node));
  const isExported = (app: ts.Expression): boolean =>
    isOneOf(code, app, routers) || (hasWholeApp && isRead(packageUseOf(code, app)));
  const mounting = new Set([...searched, ...(routers.length > 0 ? serverFilesOf(code) : [])]);

  const mounts = [...mounting].flatMap((file) => mountsIn(code, file, isExported));
  const made = searched.flatMap((file) => [...sightingsIn(code, file), ...listenersIn(code, file)]);
  const inOrder = (sightings: Sighting[]): Sighting[] =>
    sightings.sort((left, right) => compareLocations(code.sources.locate(left.node), code.sources.locate(right.node)));
  const byLibrary = new Map<string, Sighting[]>();
  for (const sighting of [...inOrder(mounts), ...inOrder(made)]) {
    const { name } = sighting.library;
    if (!byLibrary.has(name)) byLibrary.set(name, []);
    byLibrary.get(name)!.push(sighting);
  }
  const groups = [...byLibrary.values()];
  return groups.flatMap((group) => {
    const [first, ...others] = undescribed(code, group, groups, model);
    if (!first) return [];
    const problem = diagnose("serverUnread", detailsOf(first.library), code.sources.locate(first.node));
    const related = others.filter(({ node }) => node !== first.node).slice(0, MOST_RELATED);
    return [
      related.length === 0 ? problem : { ...problem, related: related.map(({ node }) => code.sources.locate(node)) },
    ];
  });
}

/** An app stands for the whole server, so whatever is mounted anywhere is missing from its client. */
function isApp(code: Code, router: ts.Node): boolean {
  if (!ts.isVariableDeclaration(router)) return false;
  const { exported = "" } = packageUseOf(code, router) ?? {};
  return (
    ["default", "fastify", "Hono", "OpenAPIHono"].includes(exported) ||
    code.checker.getTypeAtLocation(router).getProperty("listen") !== undefined
  );
}
