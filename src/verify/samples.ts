import { createHash } from "node:crypto";
import type { Model } from "../model/declarations";
import { discriminationOf } from "../model/type-refs";
import { isId, isIdKey } from "./ids";
import type { Sample } from "./judge";
import { USUAL_TAG_KEYS } from "./messages";
import { isFileName } from "./paths";
import { isJsonObject, parseJson, Unreadable } from "./reading/json";
import { isPage, valueOfBody } from "./replies";
import type { Body, Pair } from "./traffic";

const MOST_SHAPES_AT_ONE_PLACE = 500;
const MOST_SHAPES = 10_000;
const MOST_CHARACTERS = 64_000_000;
const LONGEST_TUPLE = 6;
const DEEPEST = 64;
/** Where the widths of C#'s whole numbers end. */
const WIDTHS = [7, 8, 15, 16, 31, 32, 53].map((bits) => 2 ** bits);
const TEXT_FORMS = [
  /^$/,
  /^(?:true|false)$/,
  /^[+-]?\d+$/,
  /^[+-]?[\d.]+$/,
  /^\d{4}-\d\d-\d\d/,
  /^[\da-f]{8}-[\da-f-]{27}$/i,
];

/**
 * The traffic that `--fix` learns from, and judges each corrected client by. A correction may break what was right, or
 * bring to light what could not be judged, so there is one sample of every shape, whatever the present client makes of it.
 */
export class Samples {
  readonly all: Sample[] = [];
  /** False once a shape had no room. */
  isWhole = true;
  private readonly shapes = new Map<string, Set<string>>();
  private characters = 0;
  private readonly tagKeys = new Set(USUAL_TAG_KEYS);
  private readonly enumValues = new Set<unknown>();

  constructor({ declarations }: Model) {
    for (const declaration of declarations) {
      const tags = declaration.kind === "union" ? declaration.objectTags : discriminationOf(declaration);
      if (tags) this.tagKeys.add(tags.tagKey);
      if (declaration.kind === "enum") for (const { value } of declaration.members) this.enumValues.add(value);
      if (declaration.kind !== "object") continue;
      for (const { key, type } of declaration.members) if (type.kind === "literal") this.tagKeys.add(key);
    }
  }

  /** `place` is its route or event. One that `teaches` is kept past the bounds, since the findings have their own. */
  add(sample: Sample, place: string, teaches: boolean): void {
    if (!teaches && isNeverJudged(sample)) return;
    const shape = createHash("sha1").update(this.shapeOfSample(sample)).digest("base64");
    const known = this.shapes.get(place) ?? new Set<string>();
    if (!teaches && known.has(shape)) return;
    const isFull =
      known.size >= MOST_SHAPES_AT_ONE_PLACE || this.all.length >= MOST_SHAPES || this.characters >= MOST_CHARACTERS;
    if (!teaches && isFull) return void (this.isWhole = false);
    this.shapes.set(place, known.add(shape));
    this.characters += JSON.stringify(sample, (_key, it: unknown) => (typeof it === "bigint" ? 0 : it)).length;
    this.all.push(sample);
  }

  private shapeOfSample(sample: Sample): string {
    if (sample.kind === "http") {
      const { status, query, request, reply } = sample;
      return [status, this.shapeOfPairs(query), this.shapeOfBody(request), this.shapeOfBody(reply)].join(" ");
    }
    const { payload } = sample;
    if (!("args" in payload)) return payload.kind === "text" ? this.shapeOf(parseJson(payload.text)) : payload.kind;
    return [payload.kind, payload.namespace, payload.name, ...payload.args.map((it) => this.shapeOf(it))].join(" ");
  }

  private shapeOfBody(body: Body): string {
    if (body.kind === "form") return this.shapeOfPairs(body.fields) + body.files.map(({ field }) => field).join();
    return isPage(body) ? "page" : body.kind + this.shapeOf(valueOfBody(body));
  }

  private shapeOfPairs(pairs: readonly Pair[]): string {
    return pairs.map(([name, text]) => `${name}=${this.shapeOfScalar(text, name)}`).join("&");
  }

  /** What a type can tell apart: kinds, keys, tags, the forms of texts and numbers, and the lengths of tuples. */
  private shapeOf(value: unknown, key = "", depth = 0): string {
    if (value instanceof Unreadable) return value.what;
    if (depth === DEEPEST) return "deep";
    if (Array.isArray(value)) {
      const items = value.map((item) => this.shapeOf(item, "", depth + 1));
      const mayBeTuple = value.length <= LONGEST_TUPLE && !value.every(isJsonObject);
      return mayBeTuple ? `(${items.join()})` : `[${distinct(items)}]`;
    }
    if (!isJsonObject(value)) return this.shapeOfScalar(value, key);
    const members = Object.entries(value).map(
      ([name, held]) => `${isIdKey(name) ? formOf(name) : JSON.stringify(name)}:${this.shapeOf(held, name, depth + 1)}`,
    );
    return `{${distinct(members)}}`;
  }

  private shapeOfScalar(value: unknown, key: string): string {
    const isTag = this.tagKeys.has(key);
    if (typeof value === "string") {
      if (isTag && !isId(value)) return JSON.stringify(value);
      return this.enumValues.has(value) ? "name" : formOf(value);
    }
    if (typeof value !== "number") return value === null || (isTag && value === true) ? String(value) : typeof value;
    if (!Number.isInteger(value)) return "fraction";
    if (isTag && Math.abs(value) < 1_000) return String(value);
    return `${value < 0 ? "negative" : "whole"}${WIDTHS.findIndex((limit) => Math.abs(value) < limit)}`;
  }
}

function isNeverJudged(sample: Sample): boolean {
  if (sample.kind !== "http") return false;
  return sample.status >= 300 || (sample.method === "GET" && isFileName(sample.path) && sample.reply.kind !== "json");
}

function formOf(text: string): string {
  return `text${TEXT_FORMS.findIndex((form) => form.test(text))}`;
}

function distinct(shapes: readonly string[]): string {
  return [...new Set(shapes)].sort().join();
}
