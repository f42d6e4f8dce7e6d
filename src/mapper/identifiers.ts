import { compareText } from "../model/type-refs";

const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double
  else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is
  lock long namespace new null object operator out override params private protected public readonly ref return sbyte
  sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe
  ushort using virtual void volatile while await __arglist __makeref __reftype __refvalue`.split(/\s+/),
);

export const OBJECT_MEMBERS: ReadonlySet<string> = new Set(
  "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString".split(" "),
);

// prettier-ignore
const SYMBOL_WORDS: Record<string, string> = {
  "!": "Not", '"': "Quote", "#": "Hash", $: "Dollar", "%": "Percent", "&": "And", "'": "Apostrophe", "(": "Open",
  ")": "Close", "*": "Star", "+": "Plus", ",": "Comma", "-": "Minus", ".": "Dot", "/": "Slash", ":": "Colon",
  ";": "Semicolon", "<": "Less", "=": "Equal", ">": "Greater", "?": "Question", "@": "At", "[": "OpenBracket",
  "\\": "Backslash", "]": "CloseBracket", "^": "Caret", "`": "Backtick", "{": "OpenBrace", "|": "Or",
  "}": "CloseBrace", "~": "Tilde", " ": "Space",
};

// The compiler takes no character beyond the basic plane in a name.
const NAME_PART = /^(?![^\0-\uffff])[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]$/u;
const NAME_START = /^[\p{L}\p{Nl}_]/u;
const PLAIN_NAME = /^[A-Za-z_]\w*$/;

/** Metadata holds 1,023 bytes of a full name, and a character may take three. */
const MAX_NAME_LENGTH = 160;

export function isIdentifier(text: string): boolean {
  return PLAIN_NAME.test(text) || (NAME_START.test(text) && [...text].every((char) => NAME_PART.test(char)));
}

export function isKeyword(name: string): boolean {
  return KEYWORDS.has(name);
}

/** A member's or parameter's name as it stands in source. */
export function escaped(name: string): string {
  return KEYWORDS.has(name) ? `@${name}` : name;
}

/** Newer compilers warn about any lower-case type name without an `@`, since it may become a keyword, as `_` is in patterns. */
export function escapedType(name: string): string {
  return /^([a-z]+|_)$/.test(name) ? `@${name}` : escaped(name);
}

/** Any text as a member's name: `content-type` is `contentType`, `+1` is `plus1`, `2fa` is `_2fa`. */
export function identifierFrom(text: string): string {
  if (isIdentifier(text)) return shortened(text);
  const joined = text.replace(/(?<=[\p{L}\p{N}])[-\s./:]+(\p{L})/gu, (_, next: string) => next.toUpperCase());
  const spelt = spellSymbols(joined.replace(/(?<=[\p{L}\p{N}])[-\s./:]+(?=\p{N})/gu, "_") || "empty");
  return isIdentifier(text.charAt(0)) ? spelt : lowerFirst(spelt);
}

/** Any text as a name that stays near to it: `a-b` is `a_b`, `a&b` is `aAndB`. */
export function verbatimIdentifierFrom(text: string): string {
  if (isIdentifier(text)) return shortened(text);
  return spellSymbols(/[\p{L}\p{N}]/u.test(text) ? text.replace(/[- ]/g, "_") : text || "Empty");
}

function spellSymbols(text: string): string {
  let name = "";
  let afterWord = false;
  for (const char of text) {
    const isPart = NAME_PART.test(char);
    if (!isPart) name += SYMBOL_WORDS[char] ?? `U${char.codePointAt(0)?.toString(16).toUpperCase()}`;
    else name += afterWord ? upperFirst(char) : char;
    afterWord = !isPart;
  }
  return shortened(NAME_START.test(name) ? name : `_${name}`);
}

function shortened(name: string): string {
  return name.length <= MAX_NAME_LENGTH ? name : withHash(name.slice(0, MAX_NAME_LENGTH - 10), name);
}

/** `user_id` is `UserId`, `MAX_PLAYERS` is `MaxPlayers`, `userID` is `UserID`. */
export function pascalCase(text: string): string {
  const words = identifierFrom(/\p{Ll}/u.test(text) ? text : text.toLowerCase()).split("_");
  // Between digits the underscore stays, so that 1_23 and 12_3 differ.
  const name = words.reduce(
    (left, word) => left + (/\d$/.test(left) && /^\d/.test(word) ? "_" : "") + upperFirst(word),
    "",
  );
  return NAME_START.test(name) ? name : `_${name}`;
}

export function camelCase(text: string): string {
  return lowerFirst(pascalCase(text));
}

export function upperFirst(name: string): string {
  return withFirst(name.charAt(0).toUpperCase(), name);
}

export function lowerFirst(name: string): string {
  return withFirst(name.charAt(0).toLowerCase(), name);
}

function withFirst(first: string, name: string): string {
  return first.length === 1 ? first + name.slice(1) : name;
}

/** FNV-1a over UTF-16 code units, less its sign; 0 for the empty string. `WireEnumTable` in C# does the same. */
export function stableHash(text: string): number {
  if (text === "") return 0;
  let hash = 2166136261;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return hash & 0x7fffffff;
}

export function withHash(name: string, source: string): string {
  return `${name}_${(stableHash(source) & 0xffff).toString(16).padStart(4, "0")}`;
}

/** `name`, with `suffix` added as often as it takes to be free. */
export function freeName(name: string, suffix: string, isTaken: (name: string) => boolean): string {
  while (isTaken(name)) name += suffix;
  return name;
}

export interface NameRequest {
  /** What the user wrote. It tells twins apart, and a name that equals it is served first. */
  source: string;
  wanted: string;
  /** Tried when `wanted` is gone, before a hash is added. */
  fallback?: string;
  /** Chosen with `@csName`, and so served before all others. */
  chosen?: boolean;
}

/** One distinct name for each request. No name depends on the order of the requests. */
export function assignNames(requests: readonly NameRequest[], isTaken: (name: string) => boolean): string[] {
  const names = requests.map((request) => request.wanted);
  if (new Set(names).size === names.length && !names.some(isTaken)) return names;

  const given = new Set<string>();
  const isGone = (name: string): boolean => given.has(name) || isTaken(name);
  // Of `id` and `_id`, the first has the better claim to `Id`.
  const rank = ({ chosen, wanted, source }: NameRequest): number =>
    chosen ? 0 : wanted === source ? 1 : /^\p{L}/u.test(source) ? 2 : 3;
  const twins = requests
    .map((request, index) => ({ ...request, index }))
    .sort((left, right) => rank(left) - rank(right) || compareText(left.source, right.source))
    .filter(({ wanted }) => isGone(wanted) || !given.add(wanted));
  for (const { source, wanted, fallback, index } of twins) {
    const name = fallback && !isGone(fallback) ? fallback : freeName(withHash(wanted, source), "_", isGone);
    names[index] = name;
    given.add(name);
  }
  return names;
}
