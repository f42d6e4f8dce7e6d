import { escapeText } from "../mapper/clients/calls";
import type { PathPart } from "../model/api";
import { collectIds, isId } from "./ids";
import { isJsonObject } from "./reading/json";

const ID = ":id";
const MOST_GROUPS = 5_000;
/** So many paths that differ in one word, and answer alike, have a parameter there. Actions are often posted to words. */
const SIBLINGS = { GET: 4, other: 16 };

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
    (!/^v\d+(?:\.\d+)*$/i.test(segment) && (isId(segment) || /^[a-z]\d+$|\d\d/i.test(segment))) ||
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
  private readonly words = new Map<string, Set<string>>();
  private readonly parameters = new Set<string>();

  note(method: string, path: string, reply: unknown): void {
    const keys = isJsonObject(reply) ? Object.keys(reply).join() : typeof reply;
    for (const { blanked, word } of blanksOf(this.settled(method, path))) {
      const group = `${method} ${blanked} ${keys}`;
      if (!this.words.has(group) && this.words.size < MOST_GROUPS) this.words.set(group, new Set());
      const count = this.words.get(group)?.add(word).size ?? 0;
      if (count >= (method === "GET" ? SIBLINGS.GET : SIBLINGS.other)) this.parameters.add(`${method} ${blanked}`);
    }
  }

  /** By what is known so far. */
  settled(method: string, path: string): string {
    const found = blanksOf(path).find(({ blanked }) => this.parameters.has(`${method} ${blanked}`));
    return found ? this.settled(method, found.blanked) : path;
  }
}

/** What follows a prefix such as `/api/v1` names a resource. */
function blanksOf(path: string): { blanked: string; word: string }[] {
  const segments = path.split("/");
  const resource = segments.findIndex((segment) => !/^(?:|api|v\d+)$/i.test(segment));
  return segments.flatMap((word, index) =>
    index > resource && word !== ID ? [{ blanked: segments.with(index, ID).join("/"), word }] : [],
  );
}
