import { createScanner, findNodeAtLocation, type Node, parseTree } from "jsonc-parser";

/* Adds to the text of a config, and moves nothing that is there. jsonc-parser's `modify` takes comments from their keys. */

export type ConfigPath = (string | number)[];

const DEFAULT_INDENT = "  ";

interface Layout {
  lineEnd: string;
  /** One level. */
  indent: string;
}

/** `text` must be a config that loads, and a value at `path` is replaced. Objects on the way there are made. */
export function withValue(text: string, path: ConfigPath, value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true })!;
  const old = findNodeAtLocation(root, path);
  if (old) return text.slice(0, old.offset) + formatInline(value) + text.slice(old.offset + old.length);
  let depth = path.length - 1;
  while (depth > 0 && !findNodeAtLocation(root, path.slice(0, depth))) depth--;
  const object = findNodeAtLocation(root, path.slice(0, depth))!;
  const nested = path.slice(depth + 1).reduceRight((inner, key) => ({ [key]: inner }), value);
  return withProperty(text, object, String(path[depth]), nested);
}

/** As a new config is written: one key a line, but for objects that hold no other object. */
export function formatConfig(config: object): string {
  return `${spread(config, "", { lineEnd: "\n", indent: DEFAULT_INDENT })}\n`;
}

export function formatInline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatInline).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const properties = entriesOf(value).map(([key, inner]) => `${JSON.stringify(key)}: ${formatInline(inner)}`);
  return properties.length === 0 ? "{}" : `{ ${properties.join(", ")} }`;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function withProperty(text: string, object: Node, key: string, value: unknown): string {
  const layout = layoutOf(text);
  const last = object.children!.at(-1);
  const closing = object.offset + object.length - 1;
  const afterLast = last ? last.offset + last.length : object.offset + 1;
  const endsInComma = nextTokenAt(text, afterLast) === ",";
  const comma = last && !endsInComma ? "," : "";
  // What stands after the last value, such as its comment, stays on its line.
  const before = text.slice(0, afterLast) + comma + text.slice(afterLast, closing).trimEnd();
  const gap = /\s*$/.exec(text.slice(afterLast, closing))![0];
  const ending = (endsInComma ? "," : "") + gap + text.slice(closing);

  const isOneLine = !/[\r\n]/.test(text.slice(object.offset, closing));
  const name = JSON.stringify(key);
  if (last && isOneLine) return `${before} ${name}: ${formatInline(value)}${ending}`;

  const outer = indentAt(text, object.offset);
  const inner = last && startsLine(text, last.offset) ? indentAt(text, last.offset) : outer + layout.indent;
  const line = `${layout.lineEnd}${inner}${name}: ${formatted(value, inner, layout)}`;
  return before + line + (isOneLine ? layout.lineEnd + outer + text.slice(closing) : ending);
}

function formatted(value: unknown, indent: string, layout: Layout): string {
  return isObject(value) && Object.values(value).some(isObject) ? spread(value, indent, layout) : formatInline(value);
}

function spread(object: object, outer: string, layout: Layout): string {
  const inner = outer + layout.indent;
  const lines = entriesOf(object).map(
    ([key, value]) => `${layout.lineEnd}${inner}${JSON.stringify(key)}: ${formatted(value, inner, layout)}`,
  );
  return `{${lines.join(",")}${layout.lineEnd}${outer}}`;
}

function entriesOf(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

function layoutOf(text: string): Layout {
  return { lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n", indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? DEFAULT_INDENT };
}

/** The first character after `offset` that is neither space nor comment. */
function nextTokenAt(text: string, offset: number): string | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()];
}

function lineBefore(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(lineBefore(text, offset))![0];
}

function startsLine(text: string, offset: number): boolean {
  return lineBefore(text, offset).trim() === "";
}
