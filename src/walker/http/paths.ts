import { formatPath, type PathPart } from "../../model/api";
import type { ApiOptions, Override } from "../../model/options";

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;

// Express 4, Express 5, Fastify, Hono and OpenAPI each have their own spelling; none of them clash.
const TOKEN = new RegExp(
  [
    String.raw`\\(?<escaped>.)`,
    String.raw`\{(?<braced>[\p{ID_Continue}$-]+)\}`,
    String.raw`\{(?<groupSlash>/?)(?<groupSign>[:*])(?<grouped>${NAME})\}`,
    String.raw`:(?<named>${NAME})(?<pattern>\((?:[^()]|\([^()]*\))*\)|\{[[\\.(](?:[^{}]|\{[^{}]*\})*\})?(?<modifier>[?*+]?)`,
    String.raw`\(\.\*\)|\*(?<wildcard>${NAME})?`,
    String.raw`(?<brace>[{}])`,
    String.raw`(?<text>.)`,
  ].join("|"),
  "gsu",
);

/** The key of a wildcard that has no name. */
const UNNAMED_WILDCARD = "path";

/** One slash between the pieces, one in front and none at the end, as routers join them. */
export function joinPath(...pieces: string[]): string {
  return `/${pieces.join("/")}`
    .replace(/\/+/g, "/")
    .replaceAll("/{/", "{/")
    .replace(/(?<=.)\/$/, "");
}

export function parsePath(path: string): PathPart[] {
  const parts: PathPart[] = [];
  const addText = (text: string): void => {
    const last = parts.at(-1);
    if (last && "text" in last) last.text += text;
    else if (text !== "") parts.push({ text });
  };
  const addKey = (key: string, wildcard: boolean, optional: boolean, pattern?: string): void => {
    parts.push({ key, ...(wildcard && { wildcard }), ...(optional && { optional }), ...(pattern && { pattern }) });
  };

  for (const { groups = {} } of path.matchAll(TOKEN)) {
    const { escaped, braced, groupSlash = "", groupSign, grouped, named, pattern, modifier, text } = groups;
    if (escaped ?? text) addText(escaped ?? text ?? "");
    else if (braced) addKey(braced, false, false);
    else if (grouped) {
      addText(groupSlash);
      addKey(grouped, groupSign === "*", true);
    } else if (named) {
      const spansSegments = modifier === "*" || modifier === "+" || /^.\.?[*+].$/.test(pattern ?? "");
      addKey(named, spansSegments, modifier === "?" || modifier === "*", pattern?.slice(1, -1));
    } else if (!groups.brace) addKey(groups.wildcard ?? UNNAMED_WILDCARD, true, false);
  }
  return parts;
}

export function keysOf(path: readonly PathPart[]): string[] {
  return [...new Set(path.flatMap((part) => ("key" in part ? [part.key] : [])))];
}

/** The version stands between the two, and exclusions are matched without it. */
export function withGlobalPrefix(options: ApiOptions | undefined, path: string, version = ""): string {
  const isExcluded = options?.globalPrefixExclude?.some((pattern) => matchesPath(pattern, path));
  return joinPath(isExcluded ? "" : (options?.globalPrefix ?? ""), version, path);
}

/** What the settings under `api` say of the replies of one path. */
export function envelopeOf(options: ApiOptions | undefined, path: string): Override["envelope"] {
  return options?.envelopeExclude?.some((pattern) => matchesPath(pattern, path)) ? false : options?.envelope;
}

function matchesPath(pattern: string, path: string): boolean {
  const source = parsePath(joinPath(pattern))
    .map((part) => ("text" in part ? part.text.replace(/[^\w/]/g, "\\$&") : part.wildcard ? ".*" : "[^/]+"))
    .join("");
  const plain = formatPath(parsePath(path));
  return [plain, `${plain}/`].some((it) => new RegExp(`^${source}$`).test(it));
}
