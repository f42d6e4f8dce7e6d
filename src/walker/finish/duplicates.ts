import { diagnose, formatLocation, type Diagnostic } from "../../model/diagnostics";
import { byPlace, type Draft } from "../drafts/drafts";
import { nameWord, qualifiedName } from "../source/names";

/**
 * Two of the user's types with one name are an error. A type that the user cannot edit gives way: a dependency's, and
 * with `isServerUnedited` one that only a route or an event reaches.
 */
export function settleDuplicates(declared: readonly Draft[], isServerUnedited: boolean): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const wanted = new Set(declared.map(({ declaration }) => qualifiedName(declaration)));
  const holders = new Map<string, Draft>();
  const claim = ({ packagePath, declaration }: Draft): number =>
    packagePath === undefined
      ? Number(isServerUnedited && !declaration.root)
      : packagePath.split("/").length + 1 + (declaration.root ? 0 : 100);
  for (const draft of [...declared].sort((left, right) => claim(left) - claim(right) || byPlace(left, right))) {
    const { declaration } = draft;
    const name = qualifiedName(declaration);
    const first = holders.get(name);
    if (!first) {
      holders.set(name, draft);
      continue;
    }
    const other = formatLocation(first.declaration.location);
    const pathOf = (it: Draft): string | undefined =>
      it.packagePath ?? (isServerUnedited && !declaration.root ? it.declaration.location.file : undefined);
    const renamed = prefixesOf(pathOf(draft), pathOf(first))
      .map((prefix) => prefix + declaration.name)
      .find((candidate) => !wanted.has(qualifiedName({ ...declaration, name: candidate })));
    const problem =
      renamed === undefined
        ? diagnose("duplicateName", { name, other }, declaration.location)
        : diagnose(
            "renamed",
            { subject: name, name, renamed, reason: `the type at ${other} has that name` },
            declaration.location,
          );
    problems.push({ ...problem, related: [first.declaration.location] });
    declaration.name = renamed ?? declaration.name;
    wanted.add(qualifiedName(declaration));
  }
  return problems;
}

/** Ever longer starts of the part of its path that differs from the other's: `Unist`, then `UnistIndex`. */
function prefixesOf(path: string | undefined, otherPath: string | undefined): string[] {
  const wordsOf = (text = ""): string[] =>
    text
      .replace(/^@types\/|(?:\.d)?\.\w+$/g, "")
      .split("/")
      .map(nameWord);
  const shared = new Set(wordsOf(otherPath));
  const own = wordsOf(path).filter((word) => !shared.has(word) && /^\p{L}/u.test(word));
  return own.map((_, index) => own.slice(0, index + 1).join(""));
}
