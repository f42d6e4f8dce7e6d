import { LIMITS } from "../model/limits";
import { isTypedArrayName } from "../model/typed-arrays";
import { toBase64 } from "./base64";
import { TOO_DEEP, WireError, type Step } from "./error";
import { builtInKind, setOwn } from "./values";

/**
 * `JSON.stringify` for values that generated C# reads: it also writes `Map`, `Set`, `bigint`, bytes and typed arrays.
 * @throws WireError for NaN, an infinity, an invalid date, a key with no text form, or a value that holds itself.
 */
export function stringify(value: unknown, space?: string | number): string {
  return JSON.stringify(toJsonValue(value, newWalk()) ?? null, undefined, space);
}

/** Makes `JSON.stringify` write what `stringify` does. In Express and NestJS: `app.set("json replacer", replacer)`. */
export function replacer(this: unknown, key: string, value: unknown): unknown {
  // `value` has been through toJSON, which spoils a Buffer and hides an invalid date; the holder has the original.
  const holder = this as Record<string, unknown> | undefined;
  if (holder === undefined || !Object.hasOwn(holder, key)) return toJsonValue(value, newWalk());
  // JSON.stringify starts with the empty key. Converting the whole value then lets an error name its path.
  return key === "" && !convertedHolders.has(holder) ? toJsonValue(holder[key], newWalk()) : value;
}

/** The value as `stringify` would write it, except that bytes stay bytes, for socket.io to send as attachments. */
export function withAttachments(value: unknown): unknown {
  return toJsonValue(value, { steps: [], keepsBinary: true });
}

/** The state of one conversion. */
interface Walk {
  /** The path to the value at hand. */
  steps: Step[];
  keepsBinary: boolean;
}

function newWalk(): Walk {
  return { steps: [], keepsBinary: false };
}

/** Converted objects that have an empty key, which `replacer` must not take for the start of another value. */
const convertedHolders = new WeakSet<object>();

function toJsonValue(value: unknown, walk: Walk): unknown {
  switch (typeof value) {
    case "number":
      if (!Number.isFinite(value)) throw new WireError(`JSON cannot hold ${value}.`, walk.steps);
      return value;
    case "bigint":
      return value.toString();
    case "object":
      return value === null ? null : convertObject(value, walk, true);
    case "function":
    case "symbol":
      return undefined;
    default:
      return value;
  }
}

function convertObject(value: object, walk: Walk, mayCallToJson: boolean): unknown {
  const { steps } = walk;
  const kind = builtInKind(value);
  if (walk.keepsBinary && (kind === "Uint8Array" || kind === "ArrayBuffer")) return value;
  if (kind === "Uint8Array") return toBase64(value as Uint8Array);
  if (kind === "Date" && Number.isNaN((value as Date).getTime())) throw new WireError("The date is invalid.", steps);

  if (mayCallToJson && "toJSON" in value && typeof value.toJSON === "function") {
    const result: unknown = value.toJSON(String(steps.at(-1) ?? ""));
    if (typeof result !== "object" || result === null) return toJsonValue(result, walk);
    return convertObject(result, walk, builtInKind(result) === "Date");
  }
  if (kind === "Number" || kind === "String" || kind === "Boolean" || kind === "BigInt") {
    return toJsonValue(value.valueOf(), walk);
  }

  if (steps.length >= LIMITS.jsonDepth) throw new WireError(TOO_DEEP, steps);
  if (kind === "Array" || kind === "Set" || isTypedArrayName(kind))
    return convertItems(value as Iterable<unknown>, walk);
  return convertEntries(kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value), walk);
}

function convertItems(items: Iterable<unknown>, walk: Walk): unknown[] {
  const { steps } = walk;
  const converted: unknown[] = [];
  for (const item of items) {
    steps.push(converted.length);
    converted.push(toJsonValue(item, walk));
    steps.pop();
  }
  return converted;
}

function convertEntries(entries: Iterable<[unknown, unknown]>, walk: Walk): object {
  const { steps } = walk;
  const converted: Record<string, unknown> = {};
  for (const [key, item] of entries) {
    const text = typeof key === "string" ? key : keyText(key, steps);
    steps.push(text);
    if (Object.hasOwn(converted, text)) throw new WireError("Two keys of the Map have this text.", steps);
    setOwn(converted, text, toJsonValue(item, walk));
    steps.pop();
    if (text === "") convertedHolders.add(converted);
  }
  return converted;
}

function keyText(key: unknown, steps: Step[]): string {
  if (typeof key === "bigint" || Number.isFinite(key)) return String(key);
  const found = typeof key === "number" ? String(key) : builtInKind(key).toLowerCase();
  throw new WireError(`The key of a Map must be a string, a finite number or a bigint, but one is ${found}.`, steps);
}
