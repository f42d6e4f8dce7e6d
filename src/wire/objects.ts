import { COSTS, decoderOf, Fault, readerOf, wrongToken, type Decoder, type Reader, type Run } from "./reading";
import { json } from "./scalars";
import { getOwn, isJsonObject, sentKey, setOwn } from "./values";

export interface Member {
  key: string;
  /** Read when `key` is missing. */
  formerKeys?: readonly string[];
  type: Decoder<unknown>;
  /** The TypeScript property, when that differs from the key. */
  property?: string;
  optional?: boolean;
  /** The JSON text of the value that stands in for a missing key. */
  default?: string;
}

export interface ObjectOptions {
  /** Decodes the values of the keys that no member names. Without it they are dropped. */
  rest?: Decoder<unknown>;
  /** The class whose instances the values are. */
  class?: { prototype: unknown };
  /** For each parameter of its constructor, the property that it is named after, or null. */
  arguments?: (string | null)[];
}

type Properties = Record<string, unknown>;

export function object(members: readonly Member[], options: ObjectOptions = {}): Decoder<unknown> {
  const keys = new Set(members.map(({ key }) => key));
  const fields = members.map((member) => ({
    key: member.key,
    formerKeys: member.formerKeys?.filter((former) => !keys.has(former)) ?? [],
    property: member.property ?? member.key,
    read: readerOf(member.type),
    optional: member.optional === true,
    // Raw JSON may be `undefined`, which leaves no key behind.
    mayBeAbsent: member.optional === true || member.default !== undefined || member.type === json,
    default: member.default,
  }));
  const defaulted = fields.filter((field) => field.default !== undefined);
  const formerKeys = new Set(fields.flatMap((field) => field.formerKeys));
  const properties = new Set(fields.map(({ property }) => property));
  const readRest = options.rest && readerOf(options.rest);
  const readRaw = readerOf(json);
  const hidesMethod = (key: string): boolean =>
    options.class !== undefined && key in (options.class.prototype as object) && !(key in Object.prototype);

  const readOtherKeys = (source: Properties, values: Properties, run: Run): Fault | undefined => {
    for (const key of Object.keys(source)) {
      if (keys.has(key)) continue;
      const readOther = readRest ?? (run.keepsUnknown && !hidesMethod(key) ? readRaw : undefined);
      if (formerKeys.has(key)) {
        run.losses++;
      } else if (readOther && !properties.has(key)) {
        const item = readOther(source[key], run);
        if (item instanceof Fault) return item.at(key);
        setOwn(values, key, item);
        // A case that names none of the keys is no better than raw JSON.
        run.keep(COSTS.unnamedKey + (readRest ? 0 : 1));
      } else {
        run.drop();
      }
    }
    return undefined;
  };

  const read: Reader = (source, run) => {
    if (!isJsonObject(source)) return wrongToken("an object", source);
    const values: Properties = {};
    for (const field of fields) {
      const key = sentKey(source, field.key, field.formerKeys);
      const sent = getOwn(source, key);
      if (sent === undefined) {
        if (field.mayBeAbsent) continue;
        return new Fault("The required member is missing.").at(field.key);
      }
      const item = field.read(sent, run);
      if (!(item instanceof Fault)) setOwn(values, field.property, item);
      else if (sent === null && field.optional) run.drop();
      else return item.at(key);
    }
    const fault = readRest || run.judging || run.keepsUnknown ? readOtherKeys(source, values, run) : undefined;
    if (fault || run.judging) return fault;

    const result = options.class ? instantiate(options.class, options.arguments ?? [], values, properties) : values;
    for (const field of defaulted) {
      // What the constructor has set is the initialiser itself, which is better than its JSON form.
      if (getOwn(result, field.property) !== undefined) continue;
      const item = field.read(JSON.parse(field.default!), run);
      if (item instanceof Fault) return item.at(field.key);
      assign(result, field.property, item);
    }
    return result;
  };
  return decoderOf(read);
}

function instantiate(
  type: { prototype: unknown },
  parameters: (string | null)[],
  values: Properties,
  declared: Set<string>,
): Properties {
  const args = parameters.map((property) => (property === null ? undefined : getOwn(values, property)));
  const instance = construct(type, args) ?? (Object.create(type.prototype as object) as Properties);
  for (const key of Object.keys(values)) {
    // An undeclared key must not replace a method or a private member.
    if (declared.has(key) || !(key in instance) || key in Object.prototype) assign(instance, key, values[key]);
  }
  return instance;
}

/** Runs the constructor, for the private state that it sets up. Undefined when it needs what JSON does not hold. */
function construct(type: unknown, args: unknown[]): Properties | undefined {
  try {
    const instance = new (type as new (...args: unknown[]) => Properties)(...args);
    return Object.isFrozen(instance) ? undefined : instance;
  } catch {
    return undefined;
  }
}

function assign(target: Properties, property: string, value: unknown): void {
  // Reflect.set passes over a getter that has no setter, where an assignment would throw.
  if (property === "__proto__") setOwn(target, property, value);
  else Reflect.set(target, property, value);
}
