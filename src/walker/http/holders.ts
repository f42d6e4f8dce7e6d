import { posix } from "node:path";
import { ts } from "ts-morph";
import { declaredName } from "../compiler/symbols";
import type { Code } from "../source/code";
import { commentOf } from "../source/comments";
import { isTagged } from "../source/export-tag";
import { nameWord } from "../source/names";
import { placeOf } from "../source/override-keys";
import { acceptTags } from "../source/tag-check";
import { nodesIn } from "../values/functions";
import { isHolder, type Router, type Server } from "./server";

/* The declarations that stand for routers: which of them the user chose, and what they are called. */

const ENDING = /(?<=.)(?:Router|Routes?|App|Plugin|Controller)$/;
const BEGINNING = /^(?:Create|Make|Build|Register|Setup|Init|Get)(?=\p{Lu})/u;
/** These say what a thing is, but not which one. */
const PLAIN_WORDS = new Set([
  ...["", "R", "Router", "Route", "Routes", "Routers", "Plugin", "Controller", "Controllers", "Default"],
  ...["Index", "Src", "Instance", "Handler", "Handlers"],
]);
const APP_WORDS = new Set(["App", "Application", "Server", "Fastify", "Hono", "Express"]);

export function isAskedFor(code: Code, node: ts.NamedDeclaration): boolean {
  const name = declaredName(node);
  return isTagged(code, node) || (name !== undefined && code.options.types?.includes(name) === true);
}

/** `holders` is asked only when something may be chosen, since finding them takes time. */
export function chosenAmong(
  code: Code,
  files: readonly ts.SourceFile[],
  holders: () => ts.NamedDeclaration[],
): ts.NamedDeclaration[] {
  const isAsking = (file: ts.SourceFile): boolean =>
    nodesIn(file, (it) => isHolder(it) || ts.isParameter(it)).some((it) => isAskedFor(code, it));
  if (!code.options.all && !files.some(isAsking)) return [];
  const inputs = new Set(files);
  const found = [...new Set(holders())].filter((node) => inputs.has(node.getSourceFile()));
  for (const node of found)
    acceptTags(code, node.getSourceFile(), commentOf(node), ["ExportCSharp", "csName", "csIgnore"]);
  return found.filter((node) => code.options.all || isAskedFor(code, node));
}

/** The one that a router goes by. A holder of several, such as a variable in a factory, cannot tell them apart. */
export function ownHolderOf(server: Server, router: Router): ts.NamedDeclaration | undefined {
  const own = router.holders.filter((holder) => routersOf(server, holder).length === 1);
  const holders = own.length > 0 || router.isMounted ? own : router.holders;
  return holders.find((holder) => !PLAIN_WORDS.has(stemOf(declaredName(holder)))) ?? holders[0];
}

export function routersOf({ routers }: Server, holder: ts.Node): Router[] {
  return routers.filter(({ holders }) => holders.some((it) => it === holder));
}

function stemOf(name = ""): string {
  return nameWord(name).replace(ENDING, "");
}

/** The names that a client may have, the best first: after its holder, what stands around that, its file and folders. */
export function clientNamesOf(code: Code, holder: ts.NamedDeclaration, isMounted: boolean): string[] {
  const around = ts.findAncestor(
    holder.parent,
    (it) => ts.isClassLike(it) || ts.isFunctionDeclaration(it) || isHolder(it),
  );
  const declared = [holder, around].map((node) => {
    const stem = stemOf(node && declaredName(node as ts.NamedDeclaration));
    return node === around || ts.isFunctionDeclaration(holder) ? stem.replace(BEGINNING, "") : stem;
  });
  const { dir, name } = posix.parse(code.sources.relative(holder.getSourceFile().fileName));
  const places = [name, ...dir.split("/").reverse()].map(stemOf);
  const says = (word: string): boolean => !PLAIN_WORDS.has(word) && !(isMounted && APP_WORDS.has(word));
  const words = [...new Set([...declared, ...places])].filter((word) => says(word) && /^\p{L}/u.test(word));
  const [first = isMounted ? "Routes" : "App", ...more] = words;
  return [first, ...more.map((word) => word + first)];
}

/** Its key under `overrides`, with the file where the name alone would fit several. */
export function overrideKeyOf(code: Code, holder: ts.Node, all: readonly ts.Node[]): string {
  const keyOf = (node: ts.Node): string => placeOf(node).names.join(".");
  const key = keyOf(holder);
  const isShared = key === "default" || all.some((other) => other !== holder && keyOf(other) === key);
  return isShared ? `${code.sources.locate(holder).file}#${key}` : key;
}
