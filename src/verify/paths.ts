import { escapeText } from "../mapper/clients/calls";
import type { PathPart } from "../model/api";
import { areDictionaries, collectIds, isId } from "./ids";
import { areAlike } from "./likeness";
import { isJsonObject, isTelling } from "./reading/json";

const ID = ":id";
const MOST_GROUPS = 5_000;
const MOST_WORDS = 64;
const DEEPEST = 8;
/** So many paths that differ in one word, and answer alike, have a parameter there. Actions are often posted to words. */
const SIBLINGS = { owner: 2, likely: 3, GET: 4, other: 16 };
const NAMED_THINGS = /^(?:user|player|account|profile|member|room|guild|clan)s?$/i;
/** Numbers that are a part of a name: `v2`, `top10`. */
const NUMBERED_NAME = /^(?:v\d+(?:\.\d+)*|(?:top|best|first|last|next|base|sha|iso)[-_]?\d{1,4})$/i;

/** Routers take a slash at the end, and most take any letter case. */
export function patternOf(path: readonly PathPart[]): RegExp {
  let source = "";
  for (const part of path) {
    if ("text" in part) {
      source += escapeText(part.text).replace(/[^\w/%]/g, "\\$&");
      continue;
    }
    const value = part.wildcard ? ".+" : isValidPattern(part.pattern) ? `(?:${part.pattern})` : "[^/]+";
    if (!part.optional) source += value;
    else source = source.endsWith("/") ? `${source.slice(0, -1)}(?:/${value})?` : `${source}(?:${value})?`;
  }
  return new RegExp(`^${source.replace(/\/$/, "")}/?$`, "i");
}

/** One with anchors holds for its own segment, and cannot stand in the whole path's. */
function isValidPattern(pattern: string | undefined): boolean {
  if (pattern === undefined || /^\^|\$$/.test(pattern)) return false;
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}

export function isFileName(path: string): boolean {
  return /\.[a-z][a-z\d]{0,9}$/i.test(path.slice(path.lastIndexOf("/") + 1)) && !path.includes("@");
}

/** The path with `:id` for each segment that is plainly one, or that the reply has as an id. */
export function withoutIdSegments(path: string, reply?: unknown): string {
  const ids = collectIds(reply, new Set());
  const isIdAt = (segment: string, index: number): boolean =>
    !/^[\w.~$:-]*$/.test(segment) ||
    (!NUMBERED_NAME.test(segment) && (isId(segment) || /^[a-z]\d+$|\d\d/i.test(segment))) ||
    (index > 1 && ids.has(segment));
  const segments = path.replace(/(?<=.)\/$/, "").split("/");
  return segments.map((segment, index) => (isIdAt(segment, index) ? ID : segment.replaceAll(":", "\\:"))).join("/");
}

/** `/rooms/:id/seats/:id2`, and the names of its parameters. */
export function withNumberedIds(path: string): { path: string; keys: string[] } {
  const keys: string[] = [];
  const numbered = (): string => `:${keys[keys.push(keys.length === 0 ? "id" : `id${keys.length + 1}`) - 1]}`;
  const segments = path.split("/").map((segment) => (segment === ID ? numbered() : segment));
  return { path: segments.join("/"), keys };
}

/** Finds the parameters that hold words, as in `/players/ada` and `/players/bo`. */
export class PathGuesser {
  /** For each path with a blank, the sketch of the reply to each word that stood there. */
  private readonly groups = new Map<string, Map<string, unknown>>();
  private readonly parameters = new Set<string>();

  note(method: string, path: string, reply: unknown): void {
    for (const blank of blanksOf(this.settled(method, path))) {
      const key = `${method} ${blank.blanked}`;
      const needed = siblingsNeeded(method, blank);
      // The lists of a new player are all empty, and so all alike.
      if (needed === SIBLINGS.GET && !isTelling(reply)) continue;
      if (!this.groups.has(key) && this.groups.size < MOST_GROUPS) this.groups.set(key, new Map());
      const group = this.groups.get(key);
      if (!group || group.has(blank.word) || group.size === MOST_WORDS) continue;
      const sketch = sketchOf(reply, DEEPEST);
      const alike = [sketch];
      for (const other of group.values()) if (alike.every((it) => areAlike(it, other))) alike.push(other);
      group.set(blank.word, sketch);
      if (alike.length >= needed) this.parameters.add(key);
    }
  }

  /** By what is known so far. */
  settled(method: string, path: string): string {
    const found = blanksOf(path).find(({ blanked }) => this.parameters.has(`${method} ${blanked}`));
    return found ? this.settled(method, found.blanked) : path;
  }
}

/** A small value with the same kinds and members. */
function sketchOf(value: unknown, levels: number): unknown {
  if (levels === 0) return null;
  if (Array.isArray(value)) return [sketchOf(value.find(isTelling) ?? null, levels - 1)];
  if (!isJsonObject(value)) return typeof value === "string" ? "" : value;
  if (areDictionaries([value])) return { "*": sketchOf(Object.values(value), levels - 1) };
  return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, sketchOf(held, levels - 1)]));
}

interface Blank {
  blanked: string;
  word: string;
  /** The segment before it. */
  follows: string;
  isLast: boolean;
}

/** In `/users/ada/profile` the word owns what comes after it. At the end of a path it is more often a route of its own. */
function siblingsNeeded(method: string, { follows, isLast }: Blank): number {
  const isNamed = NAMED_THINGS.test(follows);
  if (!isLast && (isNamed || /[^s]s$/.test(follows))) return SIBLINGS.owner;
  if (method !== "GET") return SIBLINGS.other;
  return !isLast || (isNamed && follows.endsWith("s")) ? SIBLINGS.likely : SIBLINGS.GET;
}

/** What follows a prefix such as `/api/v1` names a resource. */
function blanksOf(path: string): Blank[] {
  const segments = path.split("/");
  const resource = segments.findIndex((segment) => !/^(?:|api|v\d+)$/i.test(segment));
  return segments.flatMap((word, index) => {
    if (index <= resource || word === ID) return [];
    const blanked = segments.with(index, ID).join("/");
    return [{ blanked, word, follows: segments[index - 1]!, isLast: index === segments.length - 1 }];
  });
}
