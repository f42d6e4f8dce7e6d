import { Random } from "./random";
import { SCALAR_NAMES, SCALARS } from "./scalars";
import {
  find,
  isShape,
  membersOf,
  named,
  scalar,
  type Declaration,
  type Literal,
  type Member,
  type Spec,
  type Type,
} from "./spec";
import { COMMENTS, ENUM_NAMES, KEYS, TEXTS, TYPE_NAMES } from "./words";

export function randomSpec(seed: number): Spec {
  return new SpecMaker(new Random(seed), { seed, declarations: [] }).fill();
}

const COMMON_SCALARS = ["string", "number", "boolean", "Int32"] as const;
const NUMBERS = [0, 1, 2, 3, -1, 7, 255, 2 ** 31 - 1, -(2 ** 31), 2 ** 40];

export class SpecMaker {
  private hasParameter = false;
  private readonly freeNames: string[];

  constructor(
    private readonly random: Random,
    private readonly spec: Spec,
  ) {
    this.freeNames = random.shuffled(TYPE_NAMES).filter((name) => !find(spec, name));
  }

  fill() {
    const { random } = this;
    random.times(2, 6, () =>
      random.either<unknown>(
        () => this.shape("interface"),
        () => this.shape("class"),
        () => this.enum(),
        () => this.taggedUnion(),
        () =>
          random.either<unknown>(
            () => this.hierarchy(),
            () => this.computed(),
          ),
        () => this.alias(),
      ),
    );
    const keys = random.shuffled(KEYS);
    const uses = random
      .shuffled(this.spec.declarations)
      .slice(0, 8)
      .map((it) => this.use(it, 1));
    const members = [...uses, this.type(3), this.type(2)].map((type) => ({ key: keys.pop()!, type }));
    this.spec.declarations.push({ is: "interface", name: "Root", parents: [], members });
    return this.spec;
  }

  type(depth: number): Type {
    const { random } = this;
    const declared = this.spec.declarations.filter(({ name }) => name !== "Root");
    if (this.hasParameter && random.chance(0.3)) return { is: "parameter" };
    if (depth <= 0 || random.chance(0.3)) {
      if (random.chance(0.15)) return { is: "literals", values: this.literals(1, 4) };
      if (declared.length > 0 && random.chance(0.3)) return this.use(random.pick(declared), 0);
      return scalar(random.pick(random.chance(0.4) ? COMMON_SCALARS : SCALAR_NAMES));
    }
    const inner = () => this.type(depth - 1);
    return random.either<Type>(
      () => ({ is: "list", form: random.pick(["T[]", "Array", "ReadonlyArray"] as const), item: inner() }),
      () => ({ is: "list", form: "Set", item: this.key() }),
      () => ({
        is: "list",
        form: "T[]",
        item: { is: "or", empty: random.pick(["null", "undefined"] as const), inner: this.key() },
      }),
      () => this.map(inner()),
      () => this.tuple(inner),
      () => ({ is: "spelt", as: random.pick(["indexed", "conditional", "mapped"] as const), inner: inner() }),
      () => ({ is: "or", empty: "null", inner: inner() }),
      () => this.union(depth - 1),
      () => this.inlineObject(depth - 1),
      () => (declared.length > 0 ? this.use(random.pick(declared), depth - 1) : inner()),
    );
  }

  members(min: number, max: number, depth: number, taken: Member[] = []): Member[] {
    const free = KEYS.filter((key) => !taken.some((member) => member.key === key));
    return this.random.some(free, min, max).map((key) => ({
      key,
      type: this.type(depth),
      optional: this.random.chance(0.3),
      comment: this.random.chance(0.1) ? this.random.pick(COMMENTS) : undefined,
    }));
  }

  literals(min: number, max: number): Literal[] {
    const { random } = this;
    return random.some<Literal>(random.pick([TEXTS, TEXTS, NUMBERS, [...NUMBERS, 0.5, true, "all"]]), min, max);
  }

  private add<T extends Omit<Declaration, "name">>(body: T, name = this.freeNames.pop()!) {
    const namespace = this.random.chance(0.1) ? this.random.pick(["Shop", "internal", "Collections"]) : undefined;
    const declaration = { name, namespace, ...body };
    this.spec.declarations.push(declaration as unknown as Declaration);
    return declaration;
  }

  private use(declaration: Declaration, depth: number): Type {
    return "parameter" in declaration && declaration.parameter
      ? named(declaration.name, this.type(depth - 1))
      : named(declaration.name);
  }

  private key(): Type {
    const enums = this.spec.declarations.filter(({ is }) => is === "enum" || is === "const object");
    if (enums.length > 0 && this.random.chance(0.3)) return named(this.random.pick(enums).name);
    return scalar(
      this.random.chance(0.4) ? "string" : this.random.pick(SCALAR_NAMES.filter((name) => SCALARS[name].isKey)),
    );
  }

  private map(value: Type): Type {
    const key: Type = this.random.chance(0.1) ? { is: "literals", values: this.random.some(KEYS, 1, 3) } : this.key();
    const form = this.random.pick(["Map", "Record", key.is === "scalar" ? "index" : "Partial"] as const);
    return { is: "map", form, key, value };
  }

  private tuple(element: () => Type): Type {
    const { random } = this;
    const required = random.chance(0.05) ? random.times(7, 9, () => this.type(0)) : random.times(0, 3, element);
    const rest = random.chance(0.25) ? element() : undefined;
    if (rest && random.chance(0.3)) return { is: "tuple", required, optional: [], rest, last: element() };
    return { is: "tuple", required, optional: random.chance(0.3) ? random.times(1, 2, element) : [], rest };
  }

  /** JSON tells its cases apart, or no reader could give back the value that was sent. */
  private union(depth: number): Type {
    const { random } = this;
    const ofToken = (token: string) =>
      scalar(random.pick(SCALAR_NAMES.filter((name) => SCALARS[name].token === token)));
    const declared = (test: (declaration: Declaration) => unknown, otherwise: Type): Type => {
      const found = random.pick(this.spec.declarations.filter(test));
      return found && random.chance(0.5) ? this.use(found, 0) : otherwise;
    };
    const enumOf = (token: string) =>
      declared((it) => it.is === "enum" && typeof it.members[0].value === token, ofToken(token));
    const list = (item: Type): Type => ({ is: "list", form: "T[]", item });
    const groups: (() => Type[])[] = [
      () => [random.chance(0.3) ? { is: "literals", values: random.some(TEXTS, 1, 3) } : enumOf("string")],
      () => [random.chance(0.3) ? { is: "literals", values: random.some(NUMBERS, 1, 3) } : enumOf("number")],
      () => [random.chance(0.3) ? { is: "literals", values: [false] } : scalar("boolean")],
      () =>
        random.chance(0.3)
          ? [list(ofToken("string")), list(ofToken("number"))]
          : [random.chance(0.3) ? this.tuple(() => this.type(depth)) : list(this.type(depth))],
      () => {
        if (random.chance(0.4)) return [declared(isShape, this.map(this.type(depth)))];
        const shared = this.members(0, 2, depth);
        const own = this.members(1, 3, depth, shared).map((member) => [{ ...member, optional: false }]);
        return [...own, ...(shared.length > 0 && random.chance(0.3) ? [[]] : [])].map((members) => ({
          is: "object",
          members: structuredClone([...shared, ...members]),
        }));
      },
    ];
    return { is: "union", cases: random.shuffled(random.some(groups, 2, 4).flatMap((group) => group())) };
  }

  private inlineObject(depth: number): Type {
    if (this.random.chance(0.8)) return { is: "object", members: this.members(1, 4, depth) };
    const rest = scalar(this.random.pick(["string", "number", "unknown", "Date"] as const));
    return { is: "object", members: this.random.some(KEYS, 1, 3).map((key) => ({ key, type: { ...rest } })), rest };
  }

  private generic<T>(make: (parameter: string | undefined) => T) {
    const parameter = this.random.chance(0.3) ? this.random.pick(["TItem", "K", "Of", "checked"]) : undefined;
    this.hasParameter = parameter !== undefined;
    const made = make(parameter);
    this.hasParameter = false;
    return made;
  }

  private shape(is: "interface" | "class") {
    const { random, spec } = this;
    const parents: string[] = [];
    const taken: Member[] = [];
    const possible = spec.declarations.filter((it) => isShape(it) && it.is === is && !it.parents.length);
    for (const parent of random.some(possible, 0, is === "class" ? 1 : 2)) {
      const inherited = membersOf(spec, parent);
      if (inherited.some(({ key, inConstructor }) => inConstructor || taken.some((member) => member.key === key)))
        continue;
      parents.push(parent.name);
      taken.push(...inherited);
    }
    return this.generic((parameter) => {
      const name = this.freeNames.pop()!;
      const members = this.members(1, 5, 2, taken);
      if (random.chance(0.25)) {
        const self = parameter ? named(name, { is: "parameter" }) : named(name);
        members[0].type = random.pick<Type>([
          { is: "list", form: "T[]", item: self },
          { is: "or", empty: "null", inner: self },
        ]);
      }
      for (const member of is === "class" ? members : []) {
        if (random.chance(0.5)) member.defaultSeed = random.int(0, 1e9);
        member.inConstructor =
          parents.length === 0 && /^[a-z]+$/.test(member.key) && !RESERVED.has(member.key) && random.chance(0.7);
      }
      const parentArgument = this.type(0);
      const loose = taken.find((member) => member.optional && !JSON.stringify(member.type).includes('"parameter"'));
      if (is === "interface" && loose && random.chance(0.5))
        members.push({ ...structuredClone(loose), optional: false });
      return this.add({ is, parents, parentArgument, members, parameter }, name);
    });
  }

  private enum(min = 1) {
    const { random } = this;
    const values = random.shuffled<string | number>(random.chance(0.6) ? TEXTS : NUMBERS);
    const members = random.some(ENUM_NAMES, min, 4).map((name, index) => ({ name, value: values[index] }));
    return this.add({ is: random.pick(["enum", "enum", "const object"] as const), members });
  }

  private taggedUnion() {
    const { random } = this;
    const key = random.pick(random.chance(0.5) ? ["kind", "type"] : KEYS);
    const literal = (value: Literal): Type => ({ is: "literals", values: [value] });
    const tags = random.either<Type[]>(
      () => random.some(TEXTS, 2, 4).map(literal),
      () => [literal("one"), { is: "literals", values: ["two", "three"] }, literal("one")],
      () => random.some(NUMBERS, 2, 3).map(literal),
      () => [true, false].map(literal),
      () => {
        const { name, members } = this.enum(2);
        return members.map((_, index) => ({ is: "enumMember", of: name, index }));
      },
    );
    this.generic((parameter) => {
      const taken: Member[] = [{ key, type: tags[0] }];
      const cases = tags.map((type): Type => {
        const own = this.members(1, 3, 1, taken);
        own[0].optional = false;
        taken.push(...own);
        const members = random.shuffled([{ key, type }, ...own]);
        if (random.chance(0.5)) return { is: "object", members };
        const { name } = this.add({ is: "interface", parents: [], members, parameter });
        return parameter ? named(name, { is: "parameter" }) : named(name);
      });
      if (random.chance(0.15)) cases.push(scalar("string"));
      this.add({ is: "alias", type: { is: "union", cases }, parameter });
      if (!parameter && random.chance(0.3))
        this.add({ is: "alias", type: { is: "union", cases: structuredClone(cases.slice(1)) } });
    });
  }

  private hierarchy() {
    const tag = { key: this.random.pick(["type", "kind", "$type", "event"]), type: scalar("string") };
    const inherited = [tag, ...this.members(0, 2, 1, [tag])];
    const owns = this.random
      .some(TEXTS, 2, 3)
      .map((value): Member[] => [
        { key: tag.key, type: { is: "literals", values: [value] } },
        ...this.members(0, 3, 1, inherited),
      ]);
    const base = this.add({ is: "abstract class", parents: [], members: inherited });
    for (const members of owns) this.add({ is: "class", parents: [base.name], members });
  }

  private computed() {
    const { random, spec } = this;
    const possible = spec.declarations.filter((it) => it.is === "interface" && !it.parameter);
    if (possible.length === 0) return this.shape("interface");
    const of = random.pick(possible);
    const members = membersOf(spec, of);
    const operator = random.pick(["Pick", "Omit", "Partial", "Required", "Readonly", "&"] as const);
    const keys = random.some(members, 1, Math.max(1, members.length - 1)).map(({ key }) => key);
    return this.add({
      is: "computed",
      operator,
      of: of.name,
      keys,
      added: operator === "&" ? this.members(1, 2, 1, members) : [],
    });
  }

  private alias() {
    return this.generic((parameter) => {
      const type = this.random.either(
        () => this.union(1),
        () => this.inlineObject(2),
        () => this.type(2),
      );
      return this.add({ is: "alias", type, parameter });
    });
  }
}

const RESERVED = new Set(["class", "this", "default", "await", "var"]);
