import type { TupleElement } from "../model/types";
import { COSTS, Fault, readerOf, wrongToken, type Decoder, type Reader, type Run } from "./reading";
import { shared } from "./shared";
import { isJsonObject, setOwn } from "./values";

export function nullable<T>(inner: Decoder<T>): Decoder<T | null> {
  const read = readerOf(inner);
  return shared("nullable", [inner], (value, run) => (value === null ? null : read(value, run)));
}

/** `T | undefined` where nothing can be left out, as in an array: null stands for undefined. */
export function orUndefined<T>(inner: Decoder<T>): Decoder<T | undefined> {
  const read = readerOf(inner);
  return shared("orUndefined", [inner], (value, run) => (value === null ? undefined : read(value, run)));
}

export function list<T>(element: Decoder<T>): Decoder<T[]> {
  const read = readerOf(element);
  return shared("list", [element], (value, run) => readItems(value, run, () => read));
}

export function set<T>(element: Decoder<T>): Decoder<Set<T>> {
  const read = readerOf(list(element));
  return shared("set", [element], (value, run) => {
    const items = read(value, run);
    if (items instanceof Fault) return items;
    if (run.keepsUnknown && new Set(value as unknown[]).size < (items as T[]).length) run.drop();
    return new Set(items as T[]);
  });
}

function readItems(value: unknown, run: Run, readerAt: (index: number) => Reader): unknown[] | Fault {
  if (!Array.isArray(value)) return wrongToken("an array", value);
  const items: unknown[] = [];
  for (let index = 0; index < value.length; index++) {
    const item = readerAt(index)(value[index], run);
    if (item instanceof Fault) return item.at(index);
    items.push(item);
  }
  return items;
}

export interface Element {
  type: Decoder<unknown>;
  /** Required when left out. */
  arity?: TupleElement["arity"];
}

export function tuple(elements: readonly Element[]): Decoder<unknown[]> {
  const readers = elements.map(({ type, arity }) => (arity === "optional" ? optionalReader(type) : readerOf(type)));
  const restAt = elements.findIndex(({ arity }) => arity === "rest");
  const least = elements.filter(({ arity = "required" }) => arity === "required").length;
  const most = restAt < 0 ? elements.length : Infinity;
  const expected = least === most ? least : restAt < 0 ? `${least} to ${most}` : `at least ${least}`;
  const parts = elements.map(({ type }) => type);
  return shared(`tuple ${elements.map(({ arity }) => arity).join()}`, parts, (value, run) => {
    if (!Array.isArray(value)) return wrongToken("an array", value);
    if (value.length < least || value.length > most) {
      return new Fault(`Expected an array of length ${expected}, but its length is ${value.length}.`);
    }
    return readItems(value, run, (index) => readers[elementAt(index, value.length, elements.length, restAt)]!);
  });
}

/** Which of a tuple's `count` elements describes the item at `index` of an array of `length` items. */
export function elementAt(index: number, length: number, count: number, restAt: number): number {
  return restAt < 0 || index < restAt ? index : Math.max(restAt, count - (length - index));
}

export function optionalReader(type: Decoder<unknown>): Reader {
  const read = readerOf(type);
  return (value, run) => {
    const item = read(value, run);
    return value === null && item instanceof Fault ? undefined : item;
  };
}

/** With `requiredKeys`, the wire text of every key that the type promises. */
export function map<K, V>(key: Decoder<K>, value: Decoder<V>, requiredKeys: string[] = []): Decoder<Map<K, V>> {
  const readKey = keyReader(key);
  const readValue = readerOf(value);
  return shared(`map ${JSON.stringify(requiredKeys)}`, [key, value], (source, run) => {
    if (!isJsonObject(source)) return wrongToken("an object", source);
    const entries = new Map<unknown, unknown>();
    for (const text of Object.keys(source)) {
      const parsedKey = readKey(text, run);
      if (parsedKey instanceof Fault) return new Fault(`The key does not fit. ${parsedKey.reason}`).at(text);
      const item = readValue(source[text], run);
      if (item instanceof Fault) return item.at(text);
      entries.set(parsedKey, item);
      run.keep(COSTS.unnamedKey);
    }
    // A key of an enum may have come under a former value.
    const isRead = (text: string): boolean => entries.has(text) || entries.has(Number(text));
    const missing = requiredKeys.find((text) => !Object.hasOwn(source, text) && !isRead(text));
    return missing === undefined ? entries : new Fault("The required key is missing.").at(missing);
  });
}

export function record<V>(
  key: Decoder<unknown>,
  value: Decoder<V>,
  requiredKeys?: string[],
): Decoder<Record<string, V>> {
  const asMap = map(key, value, requiredKeys);
  const read = readerOf(asMap);
  return shared("record", [asMap], (source, run) => {
    const entries = read(source, run);
    if (entries instanceof Fault) return entries;
    const result: Record<string, unknown> = {};
    for (const [parsedKey, item] of entries as Map<unknown, V>) setOwn(result, String(parsedKey), item);
    return result;
  });
}

const NUMBER_TEXT = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Every key is a string in JSON, so a numeric one is read from its text. */
function keyReader(key: Decoder<unknown>): (text: string, run: Run) => unknown {
  const read = readerOf(key);
  return (text, run) => {
    const result = read(text, run);
    return result instanceof Fault && result.wrongToken && NUMBER_TEXT.test(text) ? read(Number(text), run) : result;
  };
}
