import { diagnose, formatLocation, type Diagnostic } from "../../model/diagnostics";
import { byPlace, type Draft } from "../drafts/drafts";
import { nameWord, qualifiedName } from "../source/names";

/**
 * Two of the user's types with one name are an error. A dependency's type, which the user cannot edit, gives way, and
 * so does one that is neither chosen nor exported from its file.
 */
export function settleDuplicates(declared: readonly Draft[]): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const wanted = new Set(declared.map(({ declaration }) => qualifiedName(declaration)));
  const holders = new Map<string, Draft>();
  for (const draft of [...declared].sort((left, right) => claim(left) - claim(right) || byPlace(left, right))) {
    const { declaration } = draft;
    const name = qualifiedName(declaration);
    const first = holders.get(name);
    if (!first) {
      holders.set(name, draft);
      continue;
    }
    const other = formatLocation(first.declaration.location);
    const renamed = prefixesOf(draft, first)
      .map((prefix) => prefix + declaration.name)
      .find((candidate) => !wanted.has(qualifiedName({ ...declaration, name: candidate })));
    const problem =
      renamed === undefined
        ? diagnose("duplicateName", { name, other }, declaration.location)
        : diagnose("renamed", { name, renamed, reason: `the type at ${other} has that name` }, declaration.location);
    problems.push({ ...problem, related: [first.declaration.location] });
    declaration.name = renamed ?? declaration.name;
    wanted.add(qualifiedName(declaration));
  }
  return problems;
}

/** The lowest keeps its name. */
function claim(draft: Draft): number {
  const { packagePath, declaration } = draft;
  if (packagePath === undefined) return isLocal(draft) ? 1 : 0;
  return packagePath.split("/").length + (declaration.root ? 0 : 100);
}

function isLocal({ localPath, declaration }: Draft): boolean {
  return localPath !== undefined && !declaration.root;
}

/** Ever longer starts of the part of its path that differs from the other's: `Unist`, then `UnistIndex`. */
function prefixesOf(draft: Draft, other: Draft): string[] {
  const wordsOf = (path = ""): string[] =>
    path
      .replace(/^@types\/|(?:\.d)?\.\w+$/g, "")
      .split("/")
      .map(nameWord);
  const shared = new Set(
    wordsOf(isLocal(draft) ? (other.localPath ?? other.declaration.location.file) : other.packagePath),
  );
  const own = wordsOf(isLocal(draft) ? draft.localPath : draft.packagePath).filter(
    (word) => !shared.has(word) && /^\p{L}/u.test(word),
  );
  return own.map((_, index) => own.slice(0, index + 1).join(""));
}
