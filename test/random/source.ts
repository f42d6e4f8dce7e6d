import { PRELUDE_NAMES, SCALARS } from "./scalars";
import { find, membersOf, named, type Declaration, type Member, type Shape, type Spec, type Type } from "./spec";
import { initialiserOf, qualifiedName } from "./values";

const quoted = (value: unknown) => JSON.stringify(value);

/** The TypeScript of a model. In a namespace, many models can be exported at once. */
export function sourceOf(spec: Spec, namespace?: string, more = ""): string {
  const declarations = spec.declarations.map((declaration) => {
    const text = new Printer(spec, declaration).declaration();
    return declaration.namespace ? `export namespace ${declaration.namespace} {\n${text}\n}` : text;
  });
  const body = [...declarations, more].join("\n");
  return `import type { ${PRELUDE_NAMES} } from "./prelude";\n${namespace ? `export namespace ${namespace} {\n${body}}` : body}\n`;
}

class Printer {
  constructor(
    private readonly spec: Spec,
    private readonly owner: Declaration,
  ) {}

  declaration(): string {
    const { owner, spec } = this;
    const head = owner.name + ("parameter" in owner && owner.parameter ? `<${owner.parameter}>` : "");
    switch (owner.is) {
      case "enum":
        return `export enum ${head} { ${owner.members.map(({ name, value }) => `${name} = ${quoted(value)}`).join(", ")} }`;
      case "const object": {
        const members = owner.members.map(({ name, value }) => `${name}: ${quoted(value)}`).join(", ");
        return `export const ${head} = { ${members} } as const;\nexport type ${head} = (typeof ${head})[keyof typeof ${head}];`;
      }
      case "alias":
        return `export type ${head} = ${this.type(owner.type)};`;
      case "computed": {
        const { operator } = owner;
        const of = qualifiedName(spec, owner.of);
        if (operator === "&") return `export type ${head} = ${of} & ${this.object(owner.added)};`;
        const keys = membersOf(spec, find(spec, owner.of)).filter(({ key }) => owner.keys.includes(key));
        const selection = keys.map(({ key }) => quoted(key)).join(" | ") || "never";
        return `export type ${head} = ${operator}<${of}${operator === "Pick" || operator === "Omit" ? `, ${selection}` : ""}>;`;
      }
      default: {
        const parents = owner.parents
          .map((name) =>
            this.type(named(name, ...((find(spec, name) as Shape).parameter ? [owner.parentArgument!] : []))),
          )
          .join(", ");
        const isCase = owner.parents.some((name) => find(spec, name).is === "abstract class");
        const body = owner.is === "interface" ? this.object(owner.members) : this.classBody(owner, isCase);
        const tag = owner.name === "Root" || isCase ? "/** @ExportCSharp */\n" : "";
        return `${tag}export ${owner.is} ${head}${parents && ` extends ${parents}`} ${body}`;
      }
    }
  }

  private classBody({ is, members }: Shape, isCase: boolean) {
    const lines: string[] = [];
    const parameters: [rank: number, text: string][] = [];
    members.forEach((member, index) => {
      const { key, type, optional } = member;
      const initialiser = initialiserOf(this.spec, member);
      const typed = `: ${this.type(type)}${initialiser ? ` = ${initialiser.source}` : ""}`;
      if (index === 0 && is === "abstract class") lines.push(`abstract readonly ${quoted(key)}${typed};`);
      else if (index === 0 && isCase && type.is === "literals")
        lines.push(`readonly ${quoted(key)} = ${quoted(type.values[0])};`);
      else if (!member.inConstructor) lines.push(`${quoted(key)}${optional ? "?" : initialiser ? "" : "!"}${typed};`);
      else if (optional && !initialiser) parameters.push([2, `public ${key}?${typed}`]);
      else parameters.push([initialiser ? 1 : 0, `public ${key}${typed}`]);
    });
    parameters.sort(([left], [right]) => left - right);
    if (parameters.length > 0) lines.push(`constructor(${parameters.map(([, text]) => text).join(", ")}) {}`);
    return `{\n${lines.map((line) => `  ${line}\n`).join("")}}`;
  }

  private object(members: Member[], rest?: Type) {
    const parts = members.map(
      ({ key, optional, type, comment }) =>
        `${comment ? `\n/** ${comment} */ ` : ""}${quoted(key)}${optional ? "?" : ""}: ${this.type(type)}`,
    );
    return `{ ${[...parts, ...(rest ? [`[key: string]: ${this.type(rest)}`] : [])].join("; ")} }`;
  }

  private type(type: Type): string {
    const of = (part: Type) => this.type(part);
    switch (type.is) {
      case "scalar":
        return SCALARS[type.name].source ?? type.name;
      case "literals":
        return type.values.map(quoted).join(" | ");
      case "enumMember": {
        const { is, members } = find(this.spec, type.of) as Extract<Declaration, { is: "enum" | "const object" }>;
        return `${is === "enum" ? "" : "typeof "}${qualifiedName(this.spec, type.of)}.${members[type.index].name}`;
      }
      case "list":
        return type.form === "T[]" ? `(${of(type.item)})[]` : `${type.form}<${of(type.item)}>`;
      case "map":
        if (type.form === "index") return `{ [key: ${of(type.key)}]: ${of(type.value)} }`;
        if (type.form === "Partial") return `Partial<Record<${of(type.key)}, ${of(type.value)}>>`;
        return `${type.form}<${of(type.key)}, ${of(type.value)}>`;
      case "tuple": {
        const optional = type.optional.map((part) => `(${of(part)})?`);
        const tail = [type.rest && `...(${of(type.rest)})[]`, type.last && of(type.last)].filter(Boolean);
        return `[${[...type.required.map(of), ...optional, ...tail].join(", ")}]`;
      }
      case "or":
        return `${of(type.inner)} | ${type.empty}`;
      case "union":
        return type.cases.map(of).join(" | ");
      case "object":
        return this.object(type.members, type.rest);
      case "spelt":
        if (type.as === "indexed") return `{ held: ${of(type.inner)} }["held"]`;
        if (type.as === "mapped") return `{ [Key in "held"]: ${of(type.inner)} }["held"]`;
        return `(1 extends number ? ${of(type.inner)} : never)`;
      case "parameter":
        return (this.owner as Shape).parameter!;
      case "named":
        return qualifiedName(this.spec, type.name) + (type.args.length > 0 ? `<${of(type.args[0])}>` : "");
    }
  }
}
