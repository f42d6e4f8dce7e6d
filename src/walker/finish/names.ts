import type { Diagnostic } from "../../model/diagnostics";
import { compareText } from "../../model/type-refs";
import { byPlace, type Draft } from "../drafts/drafts";
import { qualifiedName, type FixedName } from "../source/names";
import { settleDuplicates } from "./duplicates";

/** Beyond this a made-up name no longer helps a reader, and its file's path gets too long for Windows. */
const LONGEST_NAME = 80;

/** Names the inline types, giving way to the user's own names, and reports two declared types with one name. */
export function settleNames(
  needed: readonly Draft[],
  { avoidsStutter, isServerUnedited }: { avoidsStutter: boolean; isServerUnedited: boolean },
): Diagnostic[] {
  const declared = needed.filter(({ naming, declaration }) => !naming && !declaration.inline);
  const problems = settleDuplicates(declared, isServerUnedited);

  // Without regard to case, since the names become file names.
  const taken = new Set(declared.map(({ declaration }) => qualifiedName(declaration).toLowerCase()));
  const nextNumber = new Map<string, number>();
  const settled = new Map<Draft, FixedName>();
  const wantedBy = (draft: Draft): FixedName => {
    if (!draft.naming) return draft.declaration;
    const { owner, suffix } = draft.naming;
    const { name, namespace } = "declaration" in owner ? (settled.get(owner) ?? wantedBy(owner)) : owner;
    return { name: shortened(avoidsStutter ? joined(name, suffix) : name + suffix), namespace };
  };
  for (const level of levelsOf(needed.filter(({ naming, declaration }) => naming || declaration.inline))) {
    const wishes = level.map((draft) => ({ draft, ...wantedBy(draft) }));
    wishes.sort(
      (left, right) =>
        compareText(left.name, right.name) ||
        compareText(contentOf(left.draft), contentOf(right.draft)) ||
        byPlace(left.draft, right.draft),
    );
    for (const { draft, name: wanted, namespace } of wishes) {
      let name = wanted;
      while (taken.has(qualifiedName({ name, namespace }).toLowerCase())) {
        const number = nextNumber.get(qualifiedName({ name: wanted, namespace })) ?? 1;
        nextNumber.set(qualifiedName({ name: wanted, namespace }), number + 1);
        name = `${wanted}Value${number === 1 ? "" : number}`;
      }
      taken.add(qualifiedName({ name, namespace }).toLowerCase());
      settled.set(draft, Object.assign(draft.declaration, { name, namespace }));
    }
  }
  return problems;
}

/** Owners before the types that are named after them. */
function levelsOf(drafts: readonly Draft[]): Draft[][] {
  const levels: Draft[][] = [];
  for (const draft of drafts) {
    let level = 0;
    for (let owner = draft.naming?.owner; owner && "declaration" in owner && owner.naming; owner = owner.naming.owner)
      level++;
    (levels[level] ??= []).push(draft);
  }
  return levels.filter(Boolean);
}

/** Decides between two types that want one name, whatever their order in the source. */
function contentOf({ declaration }: Draft): string {
  if (declaration.kind === "enum")
    return declaration.members
      .map(({ value }) => value)
      .sort()
      .join();
  if (declaration.kind !== "object") return declaration.kind;
  return declaration.members
    .map(({ key, type }) => `${key}:${type.kind === "literal" ? type.value : type.kind}`)
    .sort()
    .join();
}

/** `RegionServers` and `ServersLoad` give `RegionServersLoad`. Where nothing would be left of the suffix, it is `Item`. */
function joined(name: string, suffix: string): string {
  const starts = [...suffix.matchAll(/(?<=.)\p{Lu}|$/gu)].map(({ index }) => suffix.slice(0, index));
  const repeated = starts.findLast((start) => start !== "" && name.endsWith(start));
  if (repeated === undefined) return name + suffix;
  return name + (suffix.slice(repeated.length) || (name.endsWith("Item") ? "Entry" : "Item"));
}

function shortened(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const tail = name.slice(-LONGEST_NAME / 2);
  return (
    name.slice(0, LONGEST_NAME / 2).replace(/(?<=.)\p{Lu}\P{Lu}*$/u, "") +
    tail.slice(Math.max(0, tail.search(/\p{Lu}/u)))
  );
}
