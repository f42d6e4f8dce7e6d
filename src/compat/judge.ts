import { Check, type Finding, type Place } from "./checks";
import { Comparison } from "./comparison";
import {
  Definitions,
  describeShape,
  is,
  type Contract,
  type Definition,
  type RouteContract,
  type Shape,
} from "./contract";
import type { Direction } from "./scalars";

export interface Verdict {
  /** A route, or a type that no route uses. */
  affects: string;
  findings: Finding[];
}

const NO_MEMBERS: Shape = { members: [] };
/** How many of the likeliest new names are tried for a type whose name is gone. */
const MOST_RENAMES_TRIED = 8;

/** One verdict for each route and each standalone type of the shipped build. */
export function judge(shipped: Contract, current: Contract): Verdict[] {
  return new Judge(shipped, current).verdicts();
}

class Judge {
  private readonly was: Definitions;
  private readonly now: Definitions;
  private readonly comparisons: Record<Direction, Comparison>;
  /** The types whose names are new, by each of their traits. */
  private readonly newcomers = new Map<string, Definition[]>();

  constructor(
    private readonly shipped: Contract,
    private readonly current: Contract,
  ) {
    this.was = new Definitions(shipped.types);
    this.now = new Definitions(current.types);
    const comparing = (direction: Direction): Comparison => new Comparison(this.was, this.now, direction);
    this.comparisons = { reply: comparing("reply"), request: comparing("request"), text: comparing("text") };
    for (const type of current.types.filter(({ name }) => !this.was.get(name))) {
      for (const trait of traitsOf(type)) {
        if (!this.newcomers.has(trait)) this.newcomers.set(trait, []);
        this.newcomers.get(trait)!.push(type);
      }
    }
  }

  verdicts(): Verdict[] {
    const routes = new Map(this.current.routes.map((route) => [route.pattern, route]));
    const standalone = this.shipped.types.filter((type) => type.standalone);
    // Types that kept their names go first: comparing them shows what became of the others.
    standalone.sort((left, right) => Number(!this.now.get(left.name)) - Number(!this.now.get(right.name)));
    return [
      ...this.shipped.routes.map((route) => ({
        affects: route.route,
        findings: this.route(route, routes.get(route.pattern)).explain(),
      })),
      ...standalone.map((type) => ({ affects: type.name, findings: this.standalone(type).explain() })),
    ];
  }

  private route(was: RouteContract, now: RouteContract | undefined): Check {
    if (!now) {
      const { location } = this.current.routes.find(({ api }) => api === was.api) ?? {};
      return Check.failing({ rule: "route-removed", subject: was.route, location });
    }
    const check = new Check();
    const at = (part: string): Place => ({ subject: `${was.route} ${part}`, location: now.location });
    const compare = (direction: Direction, before: Shape, after: Shape, part: string): void =>
      check.need(this.comparisons[direction].compare(before, after, at(part)));

    was.path?.forEach(({ key, type }, index) =>
      compare("text", type, now.path?.[index]?.type ?? "string", `path.${key}`),
    );
    for (const part of ["query", "headers", "files"] as const) {
      compare("text", was[part] ?? NO_MEMBERS, now[part] ?? NO_MEMBERS, part);
    }

    if (now.body) {
      if (was.files && !now.files)
        check.report({ ...at("body"), rule: "type-changed", was: "a multipart form", now: "JSON" });
      const mayBeLeftOut = !was.body || was.body.optional;
      if (mayBeLeftOut && !now.body.optional) check.report({ ...at("body"), rule: "member-required" });
      if (was.body) compare(was.files ? "text" : "request", was.body.type, now.body.type, "body");
    }

    if (typeof was.reply === "object" && typeof now.reply === "object") {
      compare("reply", was.reply.type, now.reply.type, "reply");
    } else if (was.reply && was.reply !== now.reply && !(now.reply === undefined && readsEmptyBody(was.reply))) {
      check.report({
        ...at("reply"),
        rule: "type-changed",
        was: describeReply(was.reply),
        now: describeReply(now.reply),
      });
    }
    return check;
  }

  private standalone(type: Definition): Check {
    const namesake = this.now.get(type.name);
    if (namesake) return this.bothWays(type, namesake);
    const options = this.likelyRenames(type).map((candidate) => this.bothWays(type, candidate));
    return Check.anyOf(options, options[0] ?? Check.failing({ rule: "type-removed", subject: type.name }));
  }

  private bothWays(was: Definition, now: Definition): Check {
    const check = new Check();
    const place = { subject: was.name, location: now.location };
    for (const direction of ["reply", "request"] as const) {
      check.need(this.comparisons[direction].compare(referenceTo(was), referenceTo(now), place));
    }
    return check;
  }

  /** What took the type's place in other types, then the new names that share at least half of its traits. */
  private likelyRenames(type: Definition): Definition[] {
    const successors = [...(this.comparisons.request.successors.get(type.name) ?? [])].map((name) =>
      this.now.get(name)!,
    );
    const traits = traitsOf(type);
    const shared = new Map<Definition, number>();
    for (const trait of traits) {
      for (const candidate of this.newcomers.get(trait) ?? []) shared.set(candidate, (shared.get(candidate) ?? 0) + 1);
    }
    const ranked = [...shared]
      .filter(([, count]) => count * 2 >= traits.length)
      .sort((left, right) => right[1] - left[1]);
    return [...successors, ...ranked.slice(0, MOST_RENAMES_TRIED).map(([candidate]) => candidate)];
  }
}

function referenceTo({ name, parameters }: Definition): Shape {
  return {
    ref: name,
    args: parameters ? Array.from({ length: parameters }, (_, parameter) => ({ parameter })) : undefined,
  };
}

/** What a type is recognised by under another name: its keys, values or tags, and its outline without any names. */
function traitsOf(type: Definition): string[] {
  const nameless = (key: string, value: unknown): unknown =>
    ["name", "ref", "location", "standalone", "inline"].includes(key) ? undefined : value;
  const outline = JSON.stringify(type, nameless);
  if (is(type, "members")) return [outline, ...type.members.map(({ key }) => `key ${key}`)];
  if (is(type, "values")) return [outline, ...type.values.map((value) => `value ${value}`)];
  if (is(type, "alias")) return [outline];
  const cases = type.tag?.values ?? type.cases.map((each) => JSON.stringify(each, nameless));
  return [outline, ...new Set(cases.map((each) => `case ${each}`))];
}

function readsEmptyBody(reply: RouteContract["reply"]): boolean {
  return typeof reply === "object" && is(reply.type, "nullable");
}

function describeReply(reply: RouteContract["reply"]): string {
  return reply === undefined ? "empty" : reply === "file" ? "a file" : describeShape(reply.type);
}
