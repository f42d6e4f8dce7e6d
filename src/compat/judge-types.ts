import { Check } from "./checks";
import type { Comparisons } from "./comparison";
import type { Definition, Shape } from "./contract";
import type { Doubt, Finding, Verdict } from "./findings";
import { is } from "./shapes";

type Way = "reply" | "request";

const BOTH_WAYS: Way[] = ["reply", "request"];
/** How many of the likeliest new names are tried for a type whose name is gone. */
const MOST_RENAMES_TRIED = 8;
/** What is left out of a type's outline. */
const NOT_ON_THE_WIRE = [
  "name",
  "ref",
  "location",
  "standalone",
  "inline",
  "alsoAs",
  "keepsUnknown",
  "meanings",
  "flags",
  "formerly",
];

/** For the types that travel, or may travel, outside of routes and channels. Call it after judging those. */
export function judgeTypes(comparisons: Comparisons): Verdict[] {
  const { shipped, current } = comparisons.builds;
  const judge = new TypeJudge(comparisons);
  const standalone = shipped.all.filter((type) => type.standalone);
  // Types that kept their names go first: comparing them shows what became of the others.
  standalone.sort((left, right) => Number(!current.get(left.name)) - Number(!current.get(right.name)));
  const others = shipped.all.filter((type) => !type.standalone);
  return [...standalone.map((type) => judge.standalone(type)), ...others.flatMap((type) => judge.routed(type) ?? [])];
}

class TypeJudge {
  /** The types whose names are new, by each of their traits. */
  private readonly newcomers = new Map<string, Definition[]>();

  constructor(private readonly comparisons: Comparisons) {
    const { shipped, current } = comparisons.builds;
    for (const type of current.all.filter(({ name }) => !shipped.get(name))) {
      for (const trait of traitsOf(type)) {
        if (!this.newcomers.has(trait)) this.newcomers.set(trait, []);
        this.newcomers.get(trait)!.push(type);
      }
    }
  }

  standalone(type: Definition): Verdict {
    const namesake = this.comparisons.builds.current.get(type.name);
    const options = (namesake ? [namesake] : this.likelyRenames(type)).map((it) => this.compare(type, it, BOTH_WAYS));
    const check = Check.anyOf(options, options[0] ?? Check.failing({ rule: "type-removed", subject: type.name }));
    return allowingDeclaredRenames(check.verdictFor(type.name));
  }

  /** A type with a tag of its own, in the direction that its routes do not use. */
  routed(type: Definition): Verdict | undefined {
    const { current, shippedVersion } = this.comparisons.builds;
    const now = current.get(type.name) ?? this.successorsOf(type)[0];
    const way = shippedVersion === 1 ? now?.alsoAs : type.alsoAs;
    if (!now || !way) return undefined;
    const { affects, findings } = allowingDeclaredRenames(this.compare(type, now, [way]).verdictFor(type.name));
    if (isMessage(type)) return { affects, findings, doubts: [] };
    return { affects, findings: [], doubts: findings.map((finding) => ({ ...finding, ifSentAlone: type.name })) };
  }

  private compare(was: Definition, now: Definition, ways: Way[]): Check {
    const check = new Check();
    const place = { subject: was.name, location: now.location };
    for (const way of ways) check.need(this.comparisons[way].compare(referenceTo(was), referenceTo(now), place));
    return check;
  }

  /** What took the type's place in routes, channels and other types. */
  private successorsOf({ name }: Definition): Definition[] {
    const names = new Set(BOTH_WAYS.flatMap((way) => [...(this.comparisons[way].successors.get(name) ?? [])]));
    return [...names].map((successor) => this.comparisons.builds.current.get(successor)!);
  }

  /** Its successors, then the new names that share at least half of its traits. */
  private likelyRenames(type: Definition): Definition[] {
    const traits = traitsOf(type);
    const shared = new Map<Definition, number>();
    for (const trait of traits) {
      for (const candidate of this.newcomers.get(trait) ?? []) shared.set(candidate, (shared.get(candidate) ?? 0) + 1);
    }
    const ranked = [...shared]
      .filter(([, count]) => count * 2 >= traits.length)
      .sort((left, right) => right[1] - left[1]);
    return [...this.successorsOf(type), ...ranked.slice(0, MOST_RENAMES_TRIED).map(([candidate]) => candidate)];
  }
}

/** A type without a route may be a save, which only newer builds open. They follow `@csFormerly`. */
function allowingDeclaredRenames({ affects, findings, doubts }: Verdict): Verdict {
  const asDoubt = (finding: Finding): Doubt => ({ ...finding, rule: "new-name" });
  return {
    affects,
    findings: findings.filter(({ isDeclared }) => !isDeclared),
    doubts: [
      ...doubts.filter(({ rule }) => rule !== "former-name"),
      ...findings.filter(({ isDeclared }) => isDeclared).map(asDoubt),
    ],
  };
}

/** A member such as `type: "chat"` is there to tell the type from others that arrive by the same way. */
function isMessage(type: Definition): boolean {
  if (is(type, "cases")) return type.tag !== undefined;
  const isTag = (shape: Shape): boolean => is(shape, "literal") && typeof shape.literal !== "boolean";
  return is(type, "members") && type.members.some((field) => isTag(field.type));
}

export function referenceTo({ name, parameters }: Definition): Shape {
  return {
    ref: name,
    args: parameters ? Array.from({ length: parameters }, (_, parameter) => ({ parameter })) : undefined,
  };
}

/** What a type is recognised by under another name: its keys, values or tags, and its outline without any names. */
function traitsOf(type: Definition): string[] {
  const nameless = (key: string, value: unknown): unknown => (NOT_ON_THE_WIRE.includes(key) ? undefined : value);
  const outline = JSON.stringify(type, nameless);
  if (is(type, "members")) {
    const keys = type.members.flatMap(({ key, formerly = [] }) => [key, ...formerly]);
    return [outline, ...keys.map((key) => `key ${key}`)];
  }
  if (is(type, "values")) return [outline, ...type.values.map((value) => `value ${value}`)];
  if (is(type, "alias")) return [outline];
  const cases = type.tag?.values ?? type.cases.map((each) => JSON.stringify(each, nameless));
  return [outline, ...new Set(cases.map((each) => `case ${each}`))];
}
