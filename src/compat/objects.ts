import type { Check } from "./checks";
import type { Comparison, Pair } from "./comparison";
import type { Field, MapShape, ObjectShape, Shape } from "./contract";
import type { Place } from "./findings";
import { valuesOf } from "./scalars";
import { is, type Definitions } from "./shapes";

type Keyed = ObjectShape | MapShape;

/** Adds to `check` what must hold for one JSON object to be read as another. */
export function compareObjects(comparison: Comparison, check: Check, pair: Pair, writer: Keyed, reader: Keyed): void {
  const objects = new ObjectPair(comparison, check, pair, asObject(writer, comparison.written));
  const read = asObject(reader, comparison.read);
  if (is(reader, "map")) objects.readAsMap(writer, reader, read);
  else objects.readAsObject(read);
}

class ObjectPair {
  private readonly isReply: boolean;
  /** The members that are sent, less those that the reader has taken so far. */
  private readonly sent: Map<string, Field>;

  constructor(
    private readonly comparison: Comparison,
    private readonly check: Check,
    private readonly pair: Pair,
    private readonly written: ObjectShape,
  ) {
    this.isReply = comparison.direction === "reply";
    const travelling = written.members.filter(({ onlyIn }) => !this.isReply || onlyIn !== "request");
    this.sent = new Map(travelling.map((field) => [field.key, field]));
  }

  readAsMap(writer: Keyed, reader: MapShape, read: ObjectShape): void {
    const { sent, written } = this;
    const keys: Shape[] = is(writer, "map") ? [writer.key] : [...sent.keys()].map((literal) => ({ literal }));
    if (is(writer, "members") && writer.rest) keys.push("string");
    if (reader.key !== "string") for (const key of keys) this.need(key, reader.key);
    for (const { type } of sent.values()) this.need(type, reader.map);
    if (written.rest) this.need(written.rest, reader.map);
    // A C# dictionary reads whichever keys come.
    if (!reader.total || this.isReply) return;
    for (const field of read.members) {
      const source = this.sourceOf(field);
      if (!source || source.optional) this.check.report({ ...this.placeOf(field.key), rule: "member-required" });
    }
  }

  readAsObject(read: ObjectShape): void {
    // Under another tag it is another case, and its other members are beside the point.
    const otherTag = read.members.find((field) => this.isOtherTag(field));
    if (otherTag) return this.readMember(otherTag, this.sourceOf(otherTag));

    const unsent: Field[] = [];
    for (const field of read.members) {
      const source = this.sourceOf(field);
      if (source) this.sent.delete(source.key);
      if (!this.isReply && field.onlyIn === "reply") continue;
      const isExpected = !this.isReply || field.onlyIn !== "request";
      if (!source && isExpected) unsent.push(field);
      this.readMember(field, source);
    }
    this.findRenames(unsent);

    if (read.rest) {
      for (const field of this.sent.values()) this.need(field.type, read.rest, this.placeOf(field.key, field));
      if (this.written.rest) this.need(this.written.rest, read.rest);
    } else if (this.comparison.refusesAdditions) {
      if (this.sent.size > 0) this.check.report({ ...this.pair.place, rule: "type-changed" });
    } else if (this.comparison.erasesUnknownKeys(this.pair.reader)) {
      // Without a required member, the request is refused and nothing is erased.
      const erased = [...this.sent.values()].filter((field) => !field.onlyIn && !isRequired(field));
      for (const field of erased) this.check.doubt({ ...this.placeOf(field.key, field), rule: "member-erased" });
    }
  }

  private sourceOf({ key, formerly = [] }: Field): Field | undefined {
    return this.sent.get(key) ?? formerly.map((former) => this.sent.get(former)).find((field) => field !== undefined);
  }

  private isOtherTag(field: Field): boolean {
    const source = field.onlyIn ? undefined : this.sourceOf(field);
    if (!source || !is(source.type, "literal") || !is(field.type, "literal")) return false;
    return (this.pair.tag?.key === field.key ? this.pair.tag.value : source.type.literal) !== field.type.literal;
  }

  private readMember(field: Field, source: Field | undefined): void {
    const { check, pair, isReply } = this;
    const shippedKey = isReply ? field.key : (source ?? field).key;
    const place = this.placeOf(shippedKey, source, field);
    if ((!source || source.optional) && isRequired(field)) {
      check.report({ ...place, rule: !isReply ? "member-required" : source ? "member-optional" : "member-removed" });
    }
    if (!isReply) this.checkValidator(field, source, place);
    if (!isReply && source && source.key !== field.key) {
      check.doubt({ ...place, rule: "former-name", was: JSON.stringify(source.key) });
    }
    // Items that are sent under a repeated key reach any server as a list.
    if (source && (source.asJson !== field.asJson || (source.separator && source.separator !== field.separator))) {
      check.report({ ...place, rule: "type-changed", was: encodingOf(source), now: encodingOf(field) });
    }
    const type = pair.tag?.key === field.key ? { literal: pair.tag.value } : (source?.type ?? this.written.rest);
    // Both sides read null as absent.
    if (type && type !== field.type) this.need(type, field.optional ? { nullable: field.type } : field.type, place);
  }

  private checkValidator(field: Field, source: Field | undefined, place: Place): void {
    if (!field.requiredByValidator || field.hasDefault) return;
    if (source && (!source.optional || source.requiredByValidator)) return;
    const mayBeOld = source !== undefined && this.comparison.builds.shippedVersion === 1;
    if (mayBeOld) this.check.doubt({ ...place, rule: "member-required" });
    else this.check.report({ ...place, rule: "member-required" });
  }

  /** A reader that can do without a member says nothing when it comes under another key. */
  private findRenames(unsent: Field[]): void {
    const unread = (): Field[] => [...this.sent.values()].filter(({ onlyIn }) => this.isReply || onlyIn !== "reply");
    for (const field of unsent) {
      const declared = unread().find(({ formerly }) => formerly?.includes(field.key));
      const source = declared ?? unread().find(({ type }) => JSON.stringify(type) === JSON.stringify(field.type));
      if (!source || isRequired(field)) continue;
      this.sent.delete(source.key);
      const [was, now] = this.comparison.swap(source, field);
      const change = {
        ...this.placeOf(was.key, source, field),
        rule: "member-renamed" as const,
        now: JSON.stringify(now.key),
      };
      if (declared) this.check.report({ ...change, isDeclared: this.isReply });
      else this.check.doubt(change);
    }
  }

  private need(writer: Shape, reader: Shape, place = this.pair.place): void {
    if (writer !== reader || typeof writer !== "string")
      this.check.need(this.comparison.check({ writer, reader, place }));
  }

  private placeOf(key: string, written?: Field, read?: Field): Place {
    const [, current] = this.comparison.swap(written, read);
    return { subject: `${this.pair.place.subject}.${key}`, location: current?.location ?? this.pair.place.location };
  }
}

function isRequired({ optional, hasDefault }: Field): boolean {
  return !optional && !hasDefault;
}

function encodingOf({ asJson, separator }: Field): string {
  if (asJson) return "JSON text";
  return separator === undefined ? "plain parameters" : `items joined by ${JSON.stringify(separator)}`;
}

function asObject(shape: Keyed, definitions: Definitions): ObjectShape {
  if (is(shape, "members")) return shape;
  const key = definitions.resolve(shape.key);
  const values = valuesOf(key);
  if (!values) return { members: [], rest: shape.map };
  const meanings = (is(key, "values") && key.meanings) || [];
  return {
    members: values.map((value) => ({
      key: String(value),
      type: shape.map,
      optional: shape.total ? undefined : true,
      formerly: meanings.find((meaning) => meaning.value === value)?.formerly?.map(String),
    })),
  };
}
