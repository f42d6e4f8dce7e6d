import type { Declaration } from "../model/declarations";
import { keyOfPart, REPORTED, type Context } from "./context";
import type { Rendering, TypeData } from "./data";
import { hasEmptyInstance } from "./empties";
import { subclassIdsOf } from "./layouts";
import { unionIdsOf } from "./tagged-unions";
import type { Keys } from "./tracker";

/** The file of a declaration, and that of its unknown case if it has one. */
export type TypeRenderings = [Rendering & { data: TypeData }, ...Rendering[]];

interface Facts {
  declaration: Declaration;
  /** What the rest of the model says about it. */
  surroundings: string;
}

/** Keeps the mapped types of one run for the next, which maps again only those that an edit can have changed. */
export class MapMemory {
  private settings = "";
  private facts = new Map<string, Facts>();
  private names = new Set<string>();
  private readonly entries = new Map<string, { renderings: TypeRenderings; keys: Keys }>();

  /** Forgets whatever does not hold for the model of this context. */
  begin(context: Context): void {
    const settings = `${context.names.rootNamespace} ${context.naming} ${context.model.edition}`;
    if (settings !== this.settings) this.entries.clear();
    const facts = new Map(context.model.declarations.map((it) => [it.id, factsOf(it, context)]));
    const names = context.names.allKeys();

    // A diagnostic has a place, which moves with edits elsewhere in its file.
    const changed = new Set([REPORTED]);
    for (const [id, before] of this.facts) {
      const now = facts.get(id);
      if (now?.surroundings !== before.surroundings || !isSame(now.declaration, before.declaration)) changed.add(id);
    }
    for (const name of names) if (!this.names.has(name)) changed.add(name);
    for (const name of this.names) if (!names.has(name)) changed.add(name);
    const known = new Map<Keys, boolean>();
    for (const [id, { keys }] of this.entries) if (touches(keys, changed, known)) this.entries.delete(id);
    [this.settings, this.facts, this.names] = [settings, facts, names];
  }

  /** The same objects as in the last run while they hold, or else what `map` makes. */
  recall(declaration: Declaration, context: Context, map: () => TypeRenderings): TypeRenderings {
    let entry = this.entries.get(declaration.id);
    if (!entry) {
      const { result, keys = new Set<string | Keys>([REPORTED]) } = context.tracked(declaration, map);
      this.entries.set(declaration.id, (entry = { renderings: result, keys }));
    }
    for (const part of ["tuples", "custom"] as const) if (entry.keys.has(keyOfPart(part))) context.needs(part);
    entry.renderings[0].data.declaration = declaration;
    return entry.renderings;
  }
}

function factsOf(declaration: Declaration, context: Context): Facts {
  if (declaration.wireOnly) return { declaration, surroundings: "" };
  const { id } = declaration;
  const { fullName, path, codec, unknown } = context.names.of(id);
  const names = `${fullName} ${path} ${codec.name} ${unknown?.name} ${unknown?.path}`;
  const relatives = `${subclassIdsOf(id, context).join("\0")}\0\0${unionIdsOf(id, context).join("\0")}`;
  return { declaration, surroundings: `${names} ${hasEmptyInstance(id, context)} ${relatives}` };
}

/** Deep equality of plain data, but for places in the source, which no C# shows. */
function isSame(left: unknown, right: unknown): boolean {
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return left === right;
  if (Array.isArray(left)) {
    return Array.isArray(right) && left.length === right.length && left.every((it, at) => isSame(it, right[at]));
  }
  let unmatched = 0;
  for (const key in left) {
    if (key !== "location" && !(key in right && isSame(left[key as never], right[key as never]))) return false;
    unmatched++;
  }
  return unmatched === Object.keys(right).length;
}

function touches(keys: Keys, changed: Set<string>, known: Map<Keys, boolean>): boolean {
  let answer = known.get(keys);
  if (answer === undefined) {
    answer = [...keys].some((key) => (typeof key === "string" ? changed.has(key) : touches(key, changed, known)));
    known.set(keys, answer);
  }
  return answer;
}
