import { join } from "node:path";
import type { TypeData } from "../../../src/generator";
import { filesIn } from "../archive";
import { fact, type Facts } from "../facts";
import type { Sample } from "../samples";

const CODEC_TEMPLATES = /codec|^read-members|^registry/;

/** Between them they hold every kind of declaration, route and channel; the models of all samples would be too long to keep. */
const SAMPLES_WITH_MODEL = [
  "annotated",
  "client",
  "plain-unions",
  "tuples",
  "servers-wrapped",
  "project-tagged-express",
  "project-websocket",
  "project-socket-io",
];

/** The names of the templates that users replace, and the values of the data that docs/templates.md describes. */
export function templateFacts(root: string, samples: Sample[]): Facts {
  const names = filesIn(join(root, "templates"))
    .map(({ path }) => path)
    .filter((path) => path.endsWith(".hbs") && !CODEC_TEMPLATES.test(path));
  return [...names.map((name) => fact("templates", name)), ...samples.flatMap(sampleFacts)];
}

function sampleFacts({ name, data }: Sample): Facts {
  if (!data) return [];
  const facts = data.types.flatMap((type) =>
    typeClaims(type).map((claim) => fact(`${name} ${type.fullName.replace("global::Sample.", "")}`, claim)),
  );
  if (!SAMPLES_WITH_MODEL.includes(name)) return facts;
  const { declarations, aliases, apis, channels = [] } = data.model;
  const modelFacts = [...declarations, ...aliases, ...apis, ...channels].flatMap((part) =>
    leaves(part, "").map((claim) => fact(`${name} model ${part.name}`, claim)),
  );
  const order = data.types.map((type) => type.name);
  return [fact(name, row("data", data.namespace, data.supportNamespace, order)), ...facts, ...modelFacts];
}

function typeClaims(type: TypeData): string[] {
  const { kind, name, identifier, typeParameters, constraints, namespace, path, declaration } = type;
  return [
    row(kind, name, identifier, typeParameters, constraints, namespace, path, declaration.location.line),
    ...annotationClaims("", type),
    ...claimsOfKind(type),
  ];
}

function claimsOfKind(type: TypeData): string[] {
  const namesOf = (parts: { name: string }[]) => parts.map(({ name }) => name).join(" ");
  switch (type.kind) {
    case "class":
      return [
        // The generated class may gain interfaces; the C# surface holds those that it has.
        row("own", namesOf(type.ownMembers), type.isAbstract, type.baseList.split(", ")[0].replace(/.*IWire.*/, "")),
        ...type.members.flatMap((member, index) => {
          const { name, key, fullType, value = null, isOptional, isInherited, isField } = member;
          const flags = Object.entries({ isOptional, isInherited, isField }).filter(([, isSet]) => isSet);
          const claim = row(`${index}`, name, key, member.type, fullType, value, flags.map(([flag]) => flag).join());
          return [claim, ...annotationClaims(`${name} `, member)];
        }),
        ...leaves(type.constants, "constants"),
      ];
    case "enum":
      return type.members.map(({ name, number, wireValue }, index) => row(`${index}`, name, number, wireValue));
    case "interface":
      return [row("tagKey", type.tagKey), ...type.cases.map((it) => row("case", it.name, it.fullName, it.tags))];
    case "union":
      return type.cases.map((it) => row("case", it.name, it.type));
    case "constants":
      return leaves(type.constants, "constants");
  }
}

/** The attributes that tie a type to its codec and to Json.NET are the same everywhere, and are left out. */
function annotationClaims(owner: string, { docs, attributes, tags }: Pick<TypeData, "docs" | "attributes" | "tags">) {
  return [
    ...docs.map((line) => row(`${owner}docs`, line)),
    ...attributes.filter((it) => it.includes("Obsolete")).map((it) => row(`${owner}attribute`, it)),
    ...tags.map(({ name, text }) => row(`${owner}tag`, name, text)),
  ];
}

function row(label: string, ...values: unknown[]) {
  return `${label} ${JSON.stringify(values).slice(1, -1)}`;
}

/** One claim for each plain value, so that a new field changes none. */
function leaves(value: unknown, path: string): string[] {
  if (value === undefined) return [];
  if (typeof value !== "object" || value === null) return [row(path, value)];
  if (path.endsWith(".location")) return [row(path, ...Object.values(value))];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, `${path}.${key}`));
}
