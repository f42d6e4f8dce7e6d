import { Random } from "./random";
import { anyKey, SCALARS } from "./scalars";
import { find, isShape, membersOf, type Declaration, type Member, type Spec, type Type } from "./spec";

/** The name of the class whose instance a made value stands for. */
export const CLASS = Symbol("class");

/** What the type parameter in scope stands for. */
interface Argument {
  type: Type;
  outer?: Argument;
}

export class ValueMaker {
  constructor(
    private readonly spec: Spec,
    private readonly random: Random,
    /** As a client may. A server's values hold every default. */
    private readonly leavesOutDefaults: boolean,
  ) {}

  /** Once `budget` is spent, all that may be empty is. */
  make(type: Type, budget = 5, argument?: Argument): unknown {
    const { random } = this;
    const inner = (part: Type) => this.make(part, budget - 1, argument);
    const several = <T>(make: () => T) => random.times(0, budget > 0 ? 3 : 0, make);
    switch (type.is) {
      case "scalar":
        return SCALARS[type.name].make(random);
      case "literals":
        return random.pick(type.values);
      case "enumMember":
        return this.enumValues(type.of)[type.index];
      case "list":
        return type.form === "Set" ? new Set(several(() => inner(type.item))) : several(() => inner(type.item));
      case "map": {
        const isText = type.key.is === "scalar" && type.key.name === "string";
        const keys =
          type.form === "Record" && type.key.is === "named"
            ? this.enumValues(type.key.name)
            : type.form === "Record" && type.key.is === "literals"
              ? type.key.values
              : several(() => (isText ? anyKey(random) : inner(type.key)));
        const entries = keys.map((key) => [key, inner(type.value)] as const);
        return type.form === "Map" ? new Map(entries) : Object.fromEntries(entries);
      }
      case "tuple": {
        const optional = type.optional.slice(0, random.int(0, type.optional.length));
        const rest = type.rest && optional.length === type.optional.length ? several(() => type.rest!) : [];
        return [...type.required, ...optional, ...rest, ...(type.last ? [type.last] : [])].map(inner);
      }
      case "or":
        if (budget > 0 && random.chance(0.7)) return inner(type.inner);
        return type.empty === "null" ? null : undefined;
      case "union":
        return this.make(random.pick(type.cases), budget, argument);
      case "object": {
        const others = type.rest ? several(() => anyKey(random)) : [];
        const free = others.filter((key) => !type.members.some((member) => member.key === key));
        return this.object(
          [...type.members, ...[...new Set(free)].map((key) => ({ key, type: type.rest! }))],
          budget,
          argument,
        );
      }
      case "spelt":
        return this.make(type.inner, budget, argument);
      case "parameter":
        return this.make(argument!.type, budget, argument!.outer);
      case "named":
        return this.declared(
          find(this.spec, type.name),
          budget,
          type.args[0] && { type: type.args[0], outer: argument },
        );
    }
  }

  private enumValues(name: string) {
    return (find(this.spec, name) as Extract<Declaration, { is: "enum" | "const object" }>).members.map(
      ({ value }) => value,
    );
  }

  private declared(declaration: Declaration, budget: number, argument?: Argument): unknown {
    switch (declaration.is) {
      case "enum":
      case "const object":
        return this.random.pick(this.enumValues(declaration.name));
      case "alias":
        return this.make(declaration.type, budget, argument);
      case "abstract class": {
        const children = this.spec.declarations.filter((it) => isShape(it) && it.parents.includes(declaration.name));
        return this.declared(this.random.pick(children), budget);
      }
      default: {
        const value = this.object(membersOf(this.spec, declaration), budget, argument);
        return declaration.is === "class" ? Object.assign(value, { [CLASS]: declaration.name }) : value;
      }
    }
  }

  private object(members: Member[], budget: number, argument?: Argument) {
    const result = {};
    for (const member of this.random.shuffled(members)) {
      const initialiser = this.leavesOutDefaults ? initialiserOf(this.spec, member) : undefined;
      // What is not enumerable is not sent, and yet is expected back: a reader must fill in the default.
      const enumerable = !initialiser || this.random.chance(0.5);
      if (!initialiser && member.optional && (budget <= 0 || this.random.chance(0.4))) continue;
      const value = enumerable ? this.make(member.type, budget - 1, argument) : initialiser!.value;
      Object.defineProperty(result, member.key, { value, enumerable });
    }
    return result;
  }
}

export function qualifiedName(spec: Spec, name: string) {
  const { namespace } = find(spec, name);
  return namespace ? `${namespace}.${name}` : name;
}

type Initialiser = { source: string; value: unknown };

/** Undefined for a member without one, or whose type has no constant to offer. */
export function initialiserOf(spec: Spec, { type, declaredType = type, defaultSeed }: Member): Initialiser | undefined {
  return defaultSeed === undefined ? undefined : constant(spec, declaredType, new Random(defaultSeed));
}

function constant(spec: Spec, type: Type, random: Random): Initialiser | undefined {
  const all = (types: Type[]) => {
    const parts = types.map((part) => constant(spec, part, random));
    return parts.every((part) => part !== undefined) ? parts : undefined;
  };
  const array = (parts: Initialiser[]) => ({
    source: `[${parts.map((it) => it.source).join(", ")}]`,
    value: parts.map((it) => it.value),
  });
  switch (type.is) {
    case "scalar": {
      const { make, spell } = SCALARS[type.name];
      const value = make(random);
      return spell && { source: spell(value as never), value };
    }
    case "literals": {
      const value = random.pick(type.values);
      return type.values.length > 1 ? { source: JSON.stringify(value), value } : undefined;
    }
    case "or":
      // `new Self()` as a default of Self would never end.
      return (
        (type.inner.is !== "named" && random.chance(0.5) && constant(spec, type.inner, random)) ||
        (type.empty === "null" ? { source: "null", value: null } : undefined)
      );
    case "union":
      return constant(spec, random.pick(type.cases), random);
    case "list": {
      const items = array(
        all(
          random.times(
            0,
            type.item.is === "named" && find(spec, type.item.name).is === "class" ? 0 : 2,
            () => type.item,
          ),
        ) ?? [],
      );
      return type.form === "Set" ? { source: `new Set(${items.source})`, value: new Set(items.value) } : items;
    }
    case "tuple": {
      const parts = all([...type.required, ...(type.last ? [type.last] : [])]);
      return parts && array(parts);
    }
    case "map": {
      if (type.form !== "Map")
        return type.form === "Record" && type.key.is !== "scalar" ? undefined : { source: "{}", value: {} };
      const entry = all([type.key, type.value]);
      const entries = array(entry ? [array(entry)] : []);
      return { source: `new Map(${entries.source})`, value: new Map(entries.value as [unknown, unknown][]) };
    }
    case "object": {
      const members = type.members.filter(({ optional }) => !optional);
      const parts = all(members.map((member) => member.type));
      const source = `{ ${members.map(({ key }, index) => `${JSON.stringify(key)}: ${parts?.[index].source}`).join(", ")} }`;
      return parts && { source, value: Object.fromEntries(members.map(({ key }, index) => [key, parts[index].value])) };
    }
    case "named": {
      const declaration = find(spec, type.name);
      if (declaration.is === "class" && !declaration.parameter) {
        const entries = membersOf(spec, declaration).map((member) => [member, initialiserOf(spec, member)] as const);
        if (entries.some(([member, initialiser]) => !initialiser && !member.optional)) return undefined;
        const value = Object.fromEntries(entries.map(([{ key }, initialiser]) => [key, initialiser?.value]));
        return { source: `new ${qualifiedName(spec, type.name)}()`, value: { ...value, [CLASS]: type.name } };
      }
      if (declaration.is !== "enum") return undefined;
      const { name, value } = random.pick(declaration.members);
      return { source: `${qualifiedName(spec, type.name)}.${name}`, value };
    }
    default:
      return undefined;
  }
}

/** Equal for two values exactly when they hold the same, in the same kinds of containers and classes. */
export function fingerprint(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  const sorted = (parts: string[]) => parts.sort().join(", ");
  if (Array.isArray(value)) return `[${value.map(fingerprint).join(", ")}]`;
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (ArrayBuffer.isView(value)) return `${value.constructor.name}(${(value as Uint8Array).join()})`;
  if (value instanceof Set || value instanceof Map)
    return `${value.constructor.name}(${sorted([...value].map(fingerprint))})`;
  const properties = value as Record<string | symbol, unknown>;
  const prototype = Object.getPrototypeOf(value);
  const name = properties[CLASS] ?? (Object.getPrototypeOf(prototype) ? prototype.constructor.name : "");
  const keys = Object.getOwnPropertyNames(value).filter((key) => properties[key] !== undefined);
  return `${name}{${sorted(keys.map((key) => `${JSON.stringify(key)}: ${fingerprint(properties[key])}`))}}`;
}
