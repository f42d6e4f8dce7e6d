import { SpecMaker } from "./models";
import { Random } from "./random";
import { SCALAR_NAMES, SCALARS } from "./scalars";
import { find, isShape, membersOf, scalar, type Member, type Spec, type Type } from "./spec";

/** A copy of `spec` with one or two of the edits that a server's authors make. */
export function mutatedSpec(original: Spec): Spec {
  const random = new Random(~original.seed);
  // Through JSON, so that no two places share an object.
  const spec: Spec = JSON.parse(JSON.stringify(original));
  const edits = random.chance(0.2) ? 2 : 1;
  for (let made = 0; made < edits;) {
    const before = JSON.stringify(spec);
    mutate(spec, random, made);
    if (JSON.stringify(spec) !== before) made++;
  }
  return spec;
}

function partsOf(type: Type): Type[] {
  const parts = Object.values(type).flat() as (Type | Member)[];
  return parts.flatMap((part) => (typeof part !== "object" ? [] : "is" in part ? [part] : [part.type]));
}

function mutate(spec: Spec, random: Random, edit: number) {
  // New types are made in a model of their own, so that they close no cycle.
  const maker = new SpecMaker(random, { seed: 0, declarations: [] });
  const memberLists = spec.declarations.flatMap((it) => (isShape(it) ? [it.members] : []));
  const types = spec.declarations.flatMap((it) => (it.is === "alias" ? [it.type] : []));
  // A member that is declared again, such as the tag of a subclass, could no longer fit its parent's.
  const redeclared = spec.declarations.filter(isShape).flatMap(({ parents, members }) => {
    const inherited = parents.flatMap((name) => membersOf(spec, find(spec, name)));
    return members.map(({ key }) => key).filter((key) => inherited.some((member) => member.key === key));
  });
  const editable = (members: Member[]) => members.filter(({ key }) => !redeclared.includes(key));
  // Without its list or its null, a type that holds itself would have no values.
  for (const { name, members } of spec.declarations.filter(isShape)) {
    const memberTypes = editable(members).map(({ type }) => type);
    types.push(
      ...memberTypes.filter((type) => !partsOf(type).some((part) => part.is === "named" && part.name === name)),
    );
  }
  for (const type of types) {
    if (type.is === "object" && !type.rest) memberLists.push(type.members);
    if (type.is === "map") types.push(type.value);
    else if (!(type.is === "object" && type.rest) && !(type.is === "list" && type.form === "Set"))
      types.push(...partsOf(type));
  }
  const members = random.pick(memberLists);
  const member: Member | undefined = random.pick(editable(members));
  const newKey = `added${edit}`;
  const change = <Is extends Type["is"]>(is: Is | undefined, make: (old: Extract<Type, { is: Is }>) => Type) => {
    const place = random.pick(types.filter((type) => is === undefined || type.is === is));
    if (!place) return;
    const replacement = make(structuredClone(place) as never);
    for (const key of Object.keys(place)) delete place[key];
    Object.assign(place, replacement);
  };
  const withOneChanged = <T>(items: T[], added: T) =>
    items.length > 1 && random.chance(0.5) ? random.shuffled(items).slice(1) : [...items, added];

  random.either<unknown>(
    () =>
      members.push({
        key: newKey,
        type: maker.type(1),
        optional: random.chance(0.5),
        defaultSeed: isOfClass(spec, members) ? 1 : undefined,
      }),
    () => member && members.length > 1 && members.splice(members.indexOf(member), 1),
    () => member && (member.optional = !member.optional),
    () => member && (member.key = newKey),
    () => member && isOfClass(spec, members) && (member.defaultSeed = member.defaultSeed === undefined ? 1 : undefined),
    () => change(undefined, (inner) => ({ is: "or", empty: "null", inner })),
    () => change("or", ({ inner }) => inner),
    () => change(undefined, () => maker.type(1)),
    () =>
      change("scalar", (old) =>
        scalar(random.pick(SCALAR_NAMES.filter((name) => SCALARS[name].token === SCALARS[old.name].token))),
      ),
    () =>
      change("scalar", (old) => ({
        is: "union",
        cases: [old, scalar(random.pick(["string", "number", "boolean"] as const))],
      })),
    () =>
      change("literals", ({ values }) => ({
        is: "literals",
        values: withOneChanged(values, typeof values[0] === "number" ? 99 : "new"),
      })),
    () =>
      change("literals", ({ values }) =>
        scalar(typeof values[0] === "number" ? random.pick(["number", "Int32"] as const) : "string"),
      ),
    () =>
      change("union", ({ cases }) => ({ is: "union", cases: withOneChanged(cases, newCase(spec, cases[0], newKey)) })),
    () =>
      change("list", (old) =>
        random.pick<Type>([{ is: "tuple", required: [old.item], optional: [], rest: old.item }, old.item]),
      ),
    () =>
      change("tuple", (old) =>
        old.rest
          ? { ...old, rest: undefined, last: undefined }
          : { ...old, optional: [...old.optional, maker.type(0)] },
      ),
    () =>
      change("tuple", (old) =>
        old.last
          ? old
          : { ...old, required: old.required.slice(0, -1), optional: [...old.required.slice(-1), ...old.optional] },
      ),
    () =>
      change("map", (old) =>
        random.pick<Type>([
          { ...old, key: scalar("string") },
          { ...old, form: "Map" },
          { ...old, form: "Record" },
        ]),
      ),
    () =>
      change("map", (old) => ({
        is: "object",
        members: [{ key: "a", type: old.value, optional: random.chance(0.5) }],
      })),
    () =>
      change("object", (old) => ({
        is: "map",
        form: "Record",
        key: scalar("string"),
        value: random.pick([scalar("unknown"), old.members[0].type]),
      })),
    () => {
      const chosen = random.pick(spec.declarations.filter((it) => it.is === "enum" || it.is === "const object"));
      if (!chosen || !("members" in chosen) || isShape(chosen)) return;
      const value = typeof chosen.members[0].value === "number" ? 100 + edit : newKey;
      if (random.chance(0.5)) chosen.members.push({ name: newKey, value });
      else random.pick(chosen.members).value = value;
    },
    () => {
      const { name } = random.pick(spec.declarations);
      if (name === "Root") return;
      const renamed = JSON.stringify(spec.declarations, (key, value) => {
        if (key === "parents") return value.map((parent: string) => (parent === name ? `${name}Renamed` : parent));
        const field = value?.is && ["name", "of"].find((it) => value[it] === name && value.is !== "scalar");
        return field ? { ...value, [field]: `${name}Renamed` } : value;
      });
      spec.declarations = JSON.parse(renamed);
    },
  );
}

function isOfClass(spec: Spec, members: Member[]) {
  return spec.declarations.some((it) => it.is === "class" && it.members === members);
}

/** Beside a tagged case, another with a new tag. */
function newCase(spec: Spec, sibling: Type, key: string): Type {
  const holder = sibling.is === "named" ? spec.declarations.find(({ name }) => name === sibling.name)! : sibling;
  const members = holder.is === "object" || holder.is === "interface" ? holder.members : [];
  const tag = members.find(({ type }) => type.is === "literals" || type.is === "enumMember");
  const tagged: Member[] = tag ? [{ key: tag.key, type: { is: "literals", values: ["newer"] } }] : [];
  return { is: "object", members: [...tagged, { key: `${key}Case`, type: scalar("string") }] };
}
