/** `Date`, `Map`, `Object` and so on. Unlike `instanceof`, it also knows values made in another realm. */
export function builtInKind(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Whether `value` is what JSON calls an object. */
export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && builtInKind(value) === "Object";
}

/** Never an inherited property: `constructor` and `toString` are ordinary keys in JSON. */
export function getOwn(source: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(source, key) ? source[key] : undefined;
}

/** The key under which `source` has a member: the present one, or else the first of its former ones that is there. */
export function sentKey(source: Record<string, unknown>, key: string, formerKeys: readonly string[]): string {
  if (formerKeys.length === 0 || getOwn(source, key) !== undefined) return key;
  return formerKeys.find((former) => getOwn(source, former) !== undefined) ?? key;
}

/** Like an assignment, except that `__proto__` is an ordinary key. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    target[key] = value;
  }
}
