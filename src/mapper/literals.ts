import type { Literal, NumberFormat } from "../model/types";

const ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const XML_ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const LINK = /\{@link(?:code|plain)? +([^\s|{}]+) *\|?([^{}]*)\}/g;

/** Escapes all that could end the literal, or that an editor would hide or a file could not hold. */
export function stringLiteral(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  const unit = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escape = (found: string): string => ESCAPES[found] ?? found.split("").map(unit).join("");
  return `"${text.replace(/["\\\p{Cc}\p{Cf}\p{Cs}\u2028\u2029\ufffd-\uffff]/gu, escape)}"`;
}

export function numberLiteral(value: number, format: NumberFormat): string {
  if (format === "float64") {
    if (!Number.isFinite(value)) return `double.${nameOfNonFinite(value)}`;
    // Without a suffix, a whole number must fit an integer type.
    return Number.isInteger(value) && Math.abs(value) >= 2 ** 31 ? `${value}d` : String(value);
  }
  if (format === "float32")
    return Number.isFinite(Math.fround(value)) ? `${value}f` : `float.${nameOfNonFinite(value)}`;
  return format === "decimal" ? `${value}m` : BigInt(value).toString();
}

function nameOfNonFinite(value: number): string {
  return Number.isNaN(value) ? "NaN" : value > 0 ? "PositiveInfinity" : "NegativeInfinity";
}

/** A literal with the C# type that the reader gives JSON's own values: string, double or bool. */
export function wireLiteral(value: Literal): string {
  return typeof value === "string" ? stringLiteral(value) : typeof value === "number" ? `${value}d` : String(value);
}

/** The lines of an XML doc comment, without their slashes. None is empty: an editor would run the paragraphs together. */
export function docLines(text: string | undefined): string[] {
  const visible = text?.replace(/(?![\t\r\n\u0085])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, "").trim();
  if (!visible) return [];
  return visible
    .replace(/[&<>]/g, (char) => XML_ESCAPES[char] ?? char)
    .replace(LINK, (_, target: string, label: string) => label.trim() || `<c>${target}</c>`)
    .split(/\r\n|[\r\n\u0085\u2028\u2029]/)
    .map((line) => line.trimEnd())
    .filter((line, index, lines) => line !== "" || lines[index - 1] !== "")
    .map((line) => line || "<para/>");
}
