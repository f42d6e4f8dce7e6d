import { isUtf8 } from "node:buffer";
import zlib from "node:zlib";
import type { BodyHead } from "../recorder/spool-format";
import { type Body, BODY_LIMIT, type Pair, type UploadedFile } from "../traffic";

type Skipped = NonNullable<BodyHead["skipped"]>;
type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

const DECOMPRESSORS = new Map<string, Decompress | undefined>([
  ["identity", (bytes) => bytes],
  ["gzip", zlib.gunzipSync],
  ["x-gzip", zlib.gunzipSync],
  // Some servers leave out zlib's header, whose first byte ends in 8.
  ["deflate", (bytes, options) => (bytes[0]! % 16 === 8 ? zlib.inflateSync : zlib.inflateRawSync)(bytes, options)],
  ["br", zlib.brotliDecompressSync],
  // From Node 22 on.
  ["zstd", (zlib as { zstdDecompressSync?: Decompress }).zstdDecompressSync],
]);

const JSON_TYPE = /[/+]json$/;
const TEXT_TYPE = /^text\/|[/+]xml$|\/javascript$/;

/** The bytes with their compression undone, or why they are skipped. */
export function contentOf({ encoding, skipped }: BodyHead, bytes: Buffer): Buffer | Skipped {
  if (skipped) return skipped;
  if (bytes.length > BODY_LIMIT) return "tooLarge";
  if (!encoding || bytes.length === 0) return bytes;
  let content = bytes;
  for (const name of encoding.toLowerCase().split(",").reverse()) {
    const decompress = DECOMPRESSORS.get(name.trim());
    if (!decompress) return "unreadable";
    try {
      content = decompress(content, { maxOutputLength: BODY_LIMIT });
    } catch (failure) {
      return (failure as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? "tooLarge" : "unreadable";
    }
  }
  return content;
}

export function mediaTypeOf({ contentType = "" }: BodyHead): string {
  return contentType.split(/[;,]/, 1)[0]!.trim().toLowerCase();
}

export async function bodyOf(head: BodyHead, bytes: Buffer): Promise<Body> {
  const mediaType = mediaTypeOf(head);
  if (mediaType === "text/event-stream") return { kind: "text", mediaType, text: "" };
  const content = contentOf(head, bytes);
  if (typeof content === "string") return { kind: "skipped", mediaType, reason: content };
  if (content.length === 0) return { kind: "none" };
  if (JSON_TYPE.test(mediaType)) return { kind: "json", mediaType, text: textOf(content) };
  if (mediaType === "multipart/form-data") return multipartOf(mediaType, head.contentType!, content);
  if (mediaType === "application/x-www-form-urlencoded") {
    return { kind: "form", mediaType, fields: [...new URLSearchParams(textOf(content))], files: [] };
  }
  const isText = mediaType === "" ? isUtf8(content) : TEXT_TYPE.test(mediaType);
  return isText ? { kind: "text", mediaType, text: textOf(content) } : { kind: "bytes", mediaType };
}

function textOf(content: Buffer): string {
  const text = content.toString();
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

async function multipartOf(mediaType: string, contentType: string, content: Buffer): Promise<Body> {
  const fields: Pair[] = [];
  const files: UploadedFile[] = [];
  try {
    const form = await new Response(content, { headers: { "content-type": contentType } }).formData();
    form.forEach((value, field) => {
      if (typeof value === "string") fields.push([field, value]);
      else files.push({ field, mediaType: mediaTypeOf({ contentType: value.type }) });
    });
  } catch {
    return { kind: "skipped", mediaType, reason: "unreadable" };
  }
  return { kind: "form", mediaType, fields, files };
}
