import { TYPED_ARRAY_ITEMS } from "../model/typed-arrays";
import type { TypedArrayName } from "../model/types";
import { fromBase64 } from "./base64";
import { list } from "./collections";
import { decoderOf, Fault, readerOf, type Decoder } from "./reading";
import { bigint, number, parsed } from "./scalars";
import { shared } from "./shared";
import { builtInKind, isJsonObject } from "./values";

const readBase64 = readerOf(parsed("base64", fromBase64));
const readByteList = readerOf(list(number("uint8")));

export const bytes: Decoder<Uint8Array> = decoderOf((value, run) => {
  // socket.io delivers an attachment as the bytes themselves.
  if (builtInKind(value) === "Uint8Array") return value;
  const items = itemsOfBuffer(value) ?? itemsByIndex(value);
  if (!items) return readBase64(value, run);
  run.losses++;
  const result = readByteList(items, run);
  return result instanceof Fault ? result : Uint8Array.from(result as number[]);
});

/** Bytes as a Node `Buffer`. */
export const buffer: Decoder<Uint8Array> = decoderOf((value, run) => {
  const result = readerOf(bytes)(value, run) as Uint8Array | Fault;
  return result instanceof Fault ? result : Buffer.from(result.buffer, result.byteOffset, result.length);
});

/** Takes the class: `typedArray(Float32Array)`. */
export function typedArray<T>(kind: { name: string; new (items: never[]): T }): Decoder<T> {
  const item = TYPED_ARRAY_ITEMS[kind.name as TypedArrayName];
  const read = readerOf(list<unknown>(item.kind === "bigint" ? bigint(item.format) : number(item.format)));
  return shared(kind.name, [], (value, run) => {
    const items = itemsByIndex(value);
    if (items) run.losses++;
    const result = read(items ?? value, run);
    return result instanceof Fault ? result : new kind(result as never[]);
  });
}

/** `JSON.stringify` writes a `Buffer` as `{"type":"Buffer","data":[1,2]}`. */
function itemsOfBuffer(value: unknown): unknown[] | undefined {
  const isBuffer = isJsonObject(value) && value.type === "Buffer" && Object.keys(value).length === 2;
  return isBuffer && Array.isArray(value.data) ? value.data : undefined;
}

/** `JSON.stringify` writes a typed array as `{"0":1,"1":2}`. */
function itemsByIndex(value: unknown): unknown[] | undefined {
  const isIndexed = isJsonObject(value) && Object.keys(value).every((key, index) => key === String(index));
  return isIndexed ? Object.values(value) : undefined;
}
