import { usesEdition2 } from "../model/editions";
import type { Literal } from "../model/types";
import { elementAt } from "../wire/collections";
import { Check } from "./checks";
import type { Contract, Element, MapShape, ObjectShape, Shape, UnionBody } from "./contract";
import type { Finding, Place } from "./findings";
import { checkMeanings, checkOrder } from "./meanings";
import { compareObjects } from "./objects";
import { checkTypedCase } from "./raw-cases";
import { allBitsOf, presentValueOf, readsScalar, readsValue, tokenOf, valuesOf, type Direction } from "./scalars";
import { describeShape, is, type Definitions, type Resolved } from "./shapes";

export interface Builds {
  shipped: Definitions;
  current: Definitions;
  shippedVersion: Contract["version"];
  shippedEdition: Contract["edition"];
  /** The names of the types in what the shipped build sends. */
  sentByShipped: ReadonlySet<string>;
}

export type Comparisons = Record<Direction, Comparison> & { builds: Builds };

/** The question whether `reader` reads every value that `writer` can write. */
export interface Pair {
  writer: Shape;
  reader: Shape;
  place: Place;
  /** Only the objects of `writer` that have this tag are meant. */
  tag?: { key: string; value: Literal };
}

/** Compares the types of a shipped build with today's, in one direction. */
export class Comparison {
  /** For a type of the shipped build, today's types that stand where it stood. */
  readonly successors = new Map<string, Set<string>>();
  private readonly checks = new Map<string, Check>();
  private readonly pending: [Check, Pair][] = [];
  readonly written: Definitions;
  readonly read: Definitions;
  private ofTypedCases?: Comparison;

  constructor(
    readonly builds: Builds,
    readonly direction: Direction,
    /** It asks whether a value stays in its typed case beside a raw one, and reports nothing to the user. */
    private readonly isOfTypedCases = false,
  ) {
    [this.written, this.read] = this.swap(builds.shipped, builds.current);
  }

  compare(was: Shape, now: Shape, place: Place): Check {
    const [writer, reader] = this.swap(was, now);
    const check = this.check({ writer, reader, place });
    // A queue and not recursion: a chain of named types may be thousands long.
    for (const [next, pair] of this.pending) this.expand(next, pair);
    this.pending.length = 0;
    return check;
  }

  typedCases(): Comparison {
    return (this.ofTypedCases ??= new Comparison(this.builds, "reply", true));
  }

  /** In edition 1 a typed case gives way to raw JSON at the first key, value or tag that it does not know. */
  get refusesAdditions(): boolean {
    return this.isOfTypedCases && !usesEdition2({ edition: this.builds.shippedEdition });
  }

  /** Turns (shipped, current) into (writer, reader), and back. */
  swap<T>(first: T, second: T): [T, T] {
    return this.direction === "reply" ? [second, first] : [first, second];
  }

  check(given: Pair): Check {
    const pair = { ...given, place: this.ownPlace(given) ?? given.place };
    const key = JSON.stringify([pair.writer, pair.reader, pair.place, pair.tag]);
    let check = this.checks.get(key);
    if (!check) {
      this.checks.set(key, (check = new Check()));
      this.pending.push([check, pair]);
    }
    return check;
  }

  /** Whether the shipped build sends this reply's type back, without the keys that it does not know. */
  erasesUnknownKeys(reader: Shape): boolean {
    const type = this.direction === "reply" ? this.builds.shipped.of(reader) : undefined;
    return type !== undefined && this.builds.sentByShipped.has(type.name) && !type.keepsUnknown;
  }

  /** What differs between two named types of one kind is reported at the type, once for all of its uses. */
  private ownPlace({ writer, reader }: Pair): Place | undefined {
    const [was, now] = this.swap(writer, reader);
    const before = this.builds.shipped.of(was);
    const after = this.builds.current.of(now);
    if (!before || !after) return undefined;
    const kind = (["members", "values", "cases"] as const).find((key) => key in before && key in after);
    if (!kind) return undefined;
    this.successors.set(before.name, (this.successors.get(before.name) ?? new Set<string>()).add(after.name));
    return kind !== "members" && before.inline ? undefined : { subject: describeShape(was), location: after.location };
  }

  private expand(check: Check, pair: Pair): void {
    const writer = this.written.resolve(pair.writer);
    const reader = this.read.resolve(pair.reader);
    if (reader === "json" || writer === "never") return;
    const values = this.writtenValues(writer, reader);
    checkMeanings(check, ...this.swap(writer, reader), {
      direction: this.direction,
      place: pair.place,
      shippedVersion: this.builds.shippedVersion,
    });

    if (is(writer, "nullable")) {
      if (!this.casesOf(pair.reader).some((it) => it === "json" || is(it, "nullable"))) {
        check.report({ ...pair.place, rule: this.direction === "reply" ? "null-added" : "null-removed" });
      }
      check.need(this.check({ ...pair, writer: writer.nullable }));
    } else if (is(reader, "nullable")) {
      check.need(this.check({ ...pair, reader: reader.nullable }));
    } else if (is(writer, "cases")) {
      if (writer.tag && is(reader, "cases")) this.keepsTypedCase(check, pair, reader.cases);
      for (const each of writer.cases) check.need(this.check({ ...pair, writer: each }));
    } else if (values) {
      this.values(check, pair, values);
    } else if (is(reader, "cases")) {
      this.choice(check, pair, writer, reader);
    } else if (tokenOf(writer) === "object" && tokenOf(reader) === "object") {
      compareObjects(this, check, pair, writer as ObjectShape | MapShape, reader as ObjectShape | MapShape);
    } else if (tokenOf(writer) === "array" && tokenOf(reader) === "array") {
      this.arrays(check, pair, elementsOf(writer), elementsOf(reader));
    } else if (is(writer, "parameter")) {
      if (!is(reader, "parameter") || reader.parameter !== writer.parameter) check.report(this.changed(pair));
    } else if (typeof writer !== "string" || !readsScalar(reader, writer, this.direction)) {
      check.report(this.changed(pair));
    }
  }

  private writtenValues(writer: Resolved, reader: Resolved): Literal[] | undefined {
    const combines = (shape: Resolved): boolean => is(shape, "values") && shape.flags === true;
    if (is(writer, "values") && combines(writer) && !combines(reader)) return [...writer.values, allBitsOf(writer)];
    return valuesOf(writer);
  }

  private changed({ writer, reader, place }: Pair): Finding {
    const [was, now] = this.swap(writer, reader);
    return {
      ...place,
      rule: "type-changed",
      was: spell(was, this.builds.shipped),
      now: spell(now, this.builds.current),
    };
  }

  /** A reader and all that stands in it as an alternative. */
  private casesOf(reader: Shape): Resolved[] {
    const seen = new Map([[JSON.stringify(reader), this.read.resolve(reader)]]);
    for (const shape of seen.values()) {
      const inner = is(shape, "nullable") ? [shape.nullable] : is(shape, "cases") ? shape.cases : [];
      for (const each of inner) seen.set(JSON.stringify(each), this.read.resolve(each));
    }
    return [...seen.values()];
  }

  private values(check: Check, pair: Pair, values: Literal[]): void {
    const cases = this.casesOf(pair.reader);
    for (const value of values) {
      const direction = this.refusesAdditions ? "request" : this.direction;
      if (cases.some((reader) => readsValue(reader, value, direction))) continue;
      const isListed = cases.some((reader) => valuesOf(reader) && tokenOf(reader) === typeof value);
      check.report(
        isListed && this.direction !== "reply"
          ? { ...pair.place, rule: "value-removed", value: JSON.stringify(value) }
          : this.changed(pair),
      );
    }
  }

  private choice(check: Check, pair: Pair, writer: Resolved, { cases, tag }: UnionBody): void {
    const sameToken = cases.filter((each) =>
      [tokenOf(writer), "mixed", "json"].includes(tokenOf(this.read.resolve(each))),
    );
    this.keepsTypedCase(check, pair, sameToken);
    const tags = tag && tagsOf(writer, tag.key, this.written);
    if (!tag || !tags) return check.need(this.anyCase(pair, sameToken));

    for (const sent of pair.tag?.key === tag.key ? [pair.tag.value] : tags) {
      const value = presentValueOf(tag, sent);
      if (value !== undefined) {
        const tagged = sameToken.filter(
          (each) => tagsOf(this.read.resolve(each), tag.key, this.read)?.includes(value) ?? true,
        );
        check.need(this.anyCase({ ...pair, tag: { key: tag.key, value } }, tagged));
      } else if (this.direction !== "reply" || this.refusesAdditions) {
        // A client keeps a case that it does not know. A server refuses it.
        check.report({ ...pair.place, rule: "value-removed", value: JSON.stringify(sent) });
      }
    }
  }

  private keepsTypedCase(check: Check, pair: Pair, cases: Shape[]): void {
    if (this.direction === "reply" && !this.isOfTypedCases) checkTypedCase(this, check, pair, cases);
  }

  private anyCase(pair: Pair, cases: Shape[]): Check {
    const options = cases.map((reader) => this.check({ ...pair, reader }));
    const keys = new Set(keysOf(this.written.resolve(pair.writer)));
    const shared = cases.map((each) => keysOf(this.read.resolve(each)).filter((key) => keys.has(key)).length);
    const most = Math.max(...shared);
    const nearest = most > 0 || (cases.length === 1 && keys.size === 0) ? options[shared.indexOf(most)] : undefined;
    return Check.anyOf(options, nearest ?? Check.failing(this.changed(pair)));
  }

  private arrays(check: Check, pair: Pair, written: Element[], read: Element[]): void {
    const from = lengthsOf(written);
    const to = lengthsOf(read);
    if (from.least < to.least || from.most > to.most) return check.report(this.changed(pair));
    const [was, now] = this.swap(written, read).map((elements) => elements.map(({ name }) => name));
    checkOrder(check, was!, now!, pair.place);
    // A longer array only repeats the rest elements.
    const longest = Math.min(from.most, written.length + read.length);
    for (let length = from.least; length <= longest; length++) {
      for (let index = 0; index < length; index++) {
        const writer = written[elementAt(index, length, written.length, from.restAt)]!;
        const reader = read[elementAt(index, length, read.length, to.restAt)]!;
        // An absent element before a present one is written as null.
        const isGap = writer.arity === "optional" && index < length - 1;
        check.need(
          this.check({
            writer: isGap ? { nullable: writer.type } : writer.type,
            reader: reader.arity === "optional" ? { nullable: reader.type } : reader.type,
            place: pair.place,
          }),
        );
      }
    }
  }
}

/** A made-up name tells the user nothing, so an inline enum or union is spelt out. */
function spell(shape: Shape, definitions: Definitions): string {
  const body = definitions.of(shape)?.inline ? definitions.resolve(shape) : "never";
  if (is(body, "values")) return body.values.map((value) => JSON.stringify(value)).join(" | ");
  return is(body, "cases") ? body.cases.map(describeShape).join(" | ") : describeShape(shape);
}

function keysOf(shape: Resolved): string[] {
  return is(shape, "members") ? shape.members.map(({ key }) => key) : [];
}

export function tagsOf(shape: Resolved, tagKey: string, definitions: Definitions): Literal[] | undefined {
  const field = is(shape, "members") ? shape.members.find(({ key }) => key === tagKey) : undefined;
  if (!field || field.optional) return undefined;
  const type = definitions.resolve(field.type);
  const parts = is(type, "cases") ? type.cases.map((each) => valuesOf(definitions.resolve(each))) : [valuesOf(type)];
  return parts.every((values) => values !== undefined) ? parts.flat() : undefined;
}

function elementsOf(shape: Resolved): Element[] {
  return is(shape, "tuple") ? shape.tuple : is(shape, "list") ? [{ type: shape.list, arity: "rest" }] : [];
}

function lengthsOf(elements: Element[]): { least: number; most: number; restAt: number } {
  const restAt = elements.findIndex(({ arity }) => arity === "rest");
  return {
    least: elements.filter(({ arity }) => !arity).length,
    most: restAt < 0 ? elements.length : Infinity,
    restAt,
  };
}
