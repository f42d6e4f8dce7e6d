export interface DecodedText {
  /** Without a byte-order mark. */
  text: string;
  /** Where in `text` the first byte that is not UTF-8 stood. The file is then in a legacy code page. */
  garbledAt?: number;
}

const BYTE_ORDER_MARK = "\uFEFF";
const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** Reads a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = encodingOf(bytes);
  try {
    return { text: (encoding === "utf-8" ? UTF8 : new TextDecoder(encoding, { fatal: true })).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    return { text, garbledAt: Math.max(0, text.indexOf("\uFFFD")) };
  }
}

/** `text` in the encoding of `former`, and with its byte-order mark. */
export function encodeLike(former: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(former);
  const isMarked = new TextDecoder(encoding, { ignoreBOM: true }).decode(former).startsWith(BYTE_ORDER_MARK);
  const bytes = Buffer.from(isMarked ? BYTE_ORDER_MARK + text : text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

export function encodingOf([first, second]: Uint8Array): string {
  // Source and JSON start with an ASCII character, so a zero byte beside it gives unmarked UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}
