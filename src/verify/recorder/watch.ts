import type { Spool } from "./spool";
import { BODY_LIMIT, type BodyHead } from "./spool-format";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Calls `look` before each call of a method. What `look` throws never reaches the caller. */
export function watchMethod<Owner extends object>(
  spool: Spool,
  owner: Owner,
  name: string,
  look: (self: Owner, args: unknown[]) => void,
): void {
  const methods = owner as Record<string, Method>;
  const own = Object.hasOwn(owner, name) ? methods[name] : undefined;
  function watched(this: unknown, ...args: unknown[]): unknown {
    try {
      look(this as Owner, args);
    } catch {
      spool.noteMiss();
    }
    // An inherited method is looked up each time, since other tools replace it later.
    const method = own ?? (Object.getPrototypeOf(owner) as typeof methods)[name]!;
    return method.apply(this, args);
  }
  Object.defineProperties(watched, { name: { value: name }, length: { value: methods[name]!.length } });
  methods[name] = watched;
}

/** A view of what was written to a stream. Anything but text and bytes is empty. */
export function bytesOf(chunk: unknown, encoding?: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return chunk as Uint8Array;
  if (typeof chunk !== "string") return new Uint8Array(0);
  return Buffer.from(chunk, typeof encoding === "string" && Buffer.isEncoding(encoding) ? encoding : "utf8");
}

/** The bytes of one body, up to the limit. */
export class Capture {
  chunks: Uint8Array[] = [];
  size = 0;

  add(chunk: unknown, encoding?: unknown): void {
    if (!chunk) return;
    const bytes = bytesOf(chunk, encoding);
    this.size += bytes.length;
    if (this.isTooLarge) this.chunks = [];
    // The owner of a buffer may fill it again.
    else this.chunks.push(bytes === chunk ? Buffer.from(bytes) : bytes);
  }

  get isTooLarge(): boolean {
    return this.size > BODY_LIMIT;
  }

  skipped(isWhole: boolean): BodyHead["skipped"] {
    if (this.isTooLarge) return "tooLarge";
    return isWhole ? undefined : "unreadable";
  }
}

/** It may never end, so it is recorded when it starts, without its events. */
export function isEventStream(contentType: string | undefined): boolean {
  return contentType?.startsWith("text/event-stream") ?? false;
}
