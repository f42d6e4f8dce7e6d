import { isIdKey, MOST_MEMBERS } from "./ids";
import { isJsonObject, kindOf, Unreadable } from "./reading/json";

const DEEPEST = 32;

/** The kinds and keys that the values at one place have had. It tells which samples teach something, and holds no value. */
export class Outline {
  private readonly kinds = new Set<string>();
  private readonly members = new Map<string, Outline>();
  /** The keys that every object has had. */
  private constantKeys?: string[];
  private items?: Outline;
  private entries?: Outline;

  /** Whether the value has anything new. */
  add(value: unknown, depth = 0): boolean {
    const kind = value instanceof Unreadable ? value.what : `${kindOf(value)} ${typeof value}`;
    let isNew = !this.kinds.has(kind);
    this.kinds.add(kind);
    if (depth === DEEPEST) return isNew;
    if (Array.isArray(value)) {
      for (const item of value) isNew = (this.items ??= new Outline()).add(item, depth + 1) || isNew;
    } else if (isJsonObject(value)) {
      const keys = (this.constantKeys ?? Object.keys(value)).filter((key) => Object.hasOwn(value, key));
      isNew ||= keys.length !== this.constantKeys?.length;
      this.constantKeys = keys;
      for (const [key, inner] of Object.entries(value)) isNew = this.outlineAt(key).add(inner, depth + 1) || isNew;
    }
    return isNew;
  }

  private outlineAt(key: string): Outline {
    const known = this.members.get(key);
    if (known) return known;
    if (this.members.size > MOST_MEMBERS || isIdKey(key)) return (this.entries ??= new Outline());
    const outline = new Outline();
    this.members.set(key, outline);
    return outline;
  }
}
