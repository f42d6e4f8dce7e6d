import { posix } from "node:path";
import type { Declaration, Member } from "../../model/declarations";
import { partsOf } from "../../model/type-refs";
import type { NamedRef, NumberFormat, TypeRef } from "../../model/types";
import { quoted } from "../ids";
import type { Issue, Step } from "../reading/issues";
import { kindOf, Unreadable } from "../reading/json";
import { isValueAsKey } from "../wording";
import { wordOf, type Correction } from "./correction";
import { arrayOf, casesOf, learnType, newCasesOf, unionOf } from "./learn";
import { propertyName } from "./learned-file";

const NUMBER_HINTS: Partial<Record<NumberFormat, string>> = {
  ...{ float32: "float", decimal: "decimal", int8: "sbyte", int16: "short", int32: "int", int64: "long" },
  ...{ uint8: "byte", uint16: "ushort", uint32: "uint", uint64: "ulong" },
};

/** A nameless type with a longer text becomes an interface of the learned file. */
const LONGEST_INLINE = 200;

/** The issues below the first step that `test` takes, as seen from there. */
export function below(issues: readonly Issue[], test: (step: Step) => boolean): Issue[] {
  return issues.filter(({ steps }) => steps[0] && test(steps[0])).map((it) => ({ ...it, steps: it.steps.slice(1) }));
}

export function isAbsence({ steps, value }: Issue): boolean {
  return steps.length === 0 && value === undefined;
}

/** Spells a type of the model in TypeScript, so much wider that its issues end. */
export class Widener {
  /** It has made a union of something that was none. */
  hasAddedCase = false;
  /** It has spelt out a type that has a name, since the learned file cannot import it. */
  private hasCopied = false;

  constructor(
    private readonly correction: Correction,
    /** The config looks names up, and the learned file imports them. */
    private readonly home: "config" | "file",
    private readonly open: string[] = [],
    private readonly mayDeclare = true,
  ) {}

  /** `written` is the type's present text, which stays where cases are only added. New types are called after `name`. */
  widen(type: TypeRef, issues: readonly Issue[], name: string, written?: string): string {
    const here = issues.filter((it) => it.steps.length === 0 && !isAbsence(it));
    const inner = type.kind === "nullable" ? type.inner : type;
    const nulls = type.kind === "nullable" || here.some(({ value }) => value === null) ? ["null"] : [];
    const raw = here.filter(({ kind }) => kind === "raw" || kind === "unread").map(({ value }) => value);
    if (raw.length > 0) {
      const isOpen = here.some(({ kind, isSent }) => kind === "raw" && isSent);
      const learned = learnType(this.correction, type.kind === "nullable" ? [...raw, null] : raw, name, { isOpen });
      if (learned !== "unknown") return learned;
    }
    const misfits = here.filter(({ kind, value }) => kind === "misfit" && value !== null).map(({ value }) => value);
    const wider = widerScalarOf(this.correction, inner, here);
    const others = misfits.filter((value) => value instanceof Unreadable || kindOf(value) !== wider);
    const deeper = issues.filter(({ steps, kind }) => steps.length > 0 || kind === "badKey");
    const added = [...casesOf(this.correction, others, name), ...newCasesOf(this.correction, here)];
    this.hasAddedCase ||= added.length > 0;
    if (written !== undefined && !wider && deeper.length === 0)
      return unionOf([written, ...added, ...(type.kind === "nullable" ? [] : nulls)]);
    if (inner.kind === "json") return "unknown";
    return (
      unionOf([...(inner.kind === "never" ? [] : [wider ?? this.spell(inner, deeper, name)]), ...added, ...nulls]) ||
      "never"
    );
  }

  private spell(type: TypeRef, issues: readonly Issue[], name: string): string {
    const part = (inner: TypeRef, kind: Step["kind"]): string =>
      this.widen(
        inner,
        below(issues, (it) => it.kind === kind),
        name,
      );
    switch (type.kind) {
      case "literal":
        return literalOf(type.value);
      case "uuid":
        return "string";
      case "date":
        return "Date";
      case "bytes":
        return issues.length > 0 ? "unknown" : "Uint8Array";
      case "typedArray":
        return issues.length > 0 ? "unknown" : type.name;
      case "number":
        return type.asText ? "number | string" : "number";
      case "list":
        return arrayOf(part(type.element, "item"));
      case "set":
        return `Set<${part(type.element, "item")}>`;
      case "map": {
        const hasBadKey = issues.some(({ kind, steps }) => kind === "badKey" && steps.length === 0);
        return `${type.form === "map" ? "Map" : "Record"}<${hasBadKey ? "string" : this.spell(type.key, [], name)}, ${part(type.value, "entry")}>`;
      }
      case "tuple": {
        const elements = type.elements.map(({ type: element, arity }, index) => {
          const own = below(issues, (it) => it.kind === "element" && it.index === index);
          const text = this.widen(element, own, name);
          return arity === "rest" ? `...${arrayOf(text)}` : arity === "optional" ? `(${text})?` : text;
        });
        return `[${elements.join(", ")}]`;
      }
      case "custom":
        return this.spell(
          type.wire,
          below(issues, ({ kind }) => kind === "struct"),
          name,
        );
      case "named":
        return this.spellNamed(type, issues, name);
      default:
        return type.kind === "parameter" ? "unknown" : type.kind;
    }
  }

  private spellNamed(type: NamedRef, issues: readonly Issue[], name: string): string {
    const declaration = this.correction.ground.judge.types.declarationOf(type.id);
    const reference = this.referenceTo(declaration);
    const inArguments = issues.map((issue) => inArgumentOf(declaration, issue));
    if (reference !== undefined && inArguments.every((it) => it !== undefined)) {
      const ownOf = (index: number): Issue[] =>
        inArguments.filter((it) => it.index === index).map(({ issue }) => issue);
      const args = type.args.map((argument, index) => this.widen(argument, ownOf(index), name));
      return args.length > 0 ? `${reference}<${args.join(", ")}>` : reference;
    }
    const onlyAdds = issues.every(({ kind, steps }) => kind === "unknownKey" && steps.length === 1);
    if (reference !== undefined && onlyAdds)
      return `${this.spellNamed(type, [], name)} & ${this.spellOut(type, declaration, issues, name, true)}`;
    if (issues.length === 0 && this.open.includes(type.id)) return "unknown";
    this.hasCopied ||= reference === undefined && declaration.typeName !== undefined;
    this.open.push(type.id);
    const own = declaration.name || name;
    const text = this.declareIfLong(type, declaration, issues, own) ?? this.spellOut(type, declaration, issues, own);
    this.open.pop();
    return text;
  }

  private declareIfLong(
    type: NamedRef,
    declaration: Declaration,
    issues: readonly Issue[],
    name: string,
  ): string | undefined {
    const isNameless = declaration.kind === "object" && !declaration.hierarchy && declaration.typeName === undefined;
    if (!this.mayDeclare || !isNameless) return undefined;
    const draft = new Widener(this.correction.draft(), "file", this.open, false);
    const { members, others } = draft.membersOf(type, issues, name, false);
    if (others || members.join("; ").length <= LONGEST_INLINE) return undefined;
    if (draft.hasCopied && this.home === "config") return undefined;

    const inFile = new Widener(this.correction, "file", this.open);
    const declared = declaration.name ? this.correction.inheritedName(name) : this.correction.freeName(name);
    const lines = inFile.membersOf(type, issues, name, false).members.map((member) => `  ${member};\n`);
    this.hasAddedCase ||= inFile.hasAddedCase;
    this.correction.edits.push({ kind: "declare", text: `export interface ${declared} {\n${lines.join("")}}` });
    return declared;
  }

  private spellOut(
    type: NamedRef,
    declaration: Declaration,
    issues: readonly Issue[],
    name: string,
    onlyNew = false,
  ): string {
    const { types } = this.correction.ground.judge;
    if (declaration.kind === "enum") return unionOf(declaration.members.map(({ value }) => literalOf(value)));
    if (declaration.kind !== "object" || declaration.hierarchy) {
      const ownOf = (index: number): Issue[] => below(issues, (it) => it.kind === "case" && it.index === index);
      return unionOf(types.casesOf(type).map((it) => this.widen(it.type, ownOf(it.index), name)));
    }
    const { members, others } = this.membersOf(type, issues, name, onlyNew);
    const parts = [
      ...(members.length > 0 ? [`{ ${members.join("; ")} }`] : []),
      ...(others ? [`Record<string, ${others}>`] : []),
    ];
    return parts.join(" & ") || "Record<string, never>";
  }

  /** `others` is the type of the keys that no member has. */
  private membersOf(
    type: NamedRef,
    issues: readonly Issue[],
    name: string,
    onlyNew: boolean,
  ): { members: string[]; others: string | false } {
    const { fields, rest } = this.correction.ground.judge.types.layoutOf(type);
    const members = (onlyNew ? [] : [...fields.values()]).map(({ member, type: held }) =>
      this.spellMember(member, held, issues, name),
    );
    const steps = issues.map(({ steps: [first] }) => first).filter((it) => it?.kind === "member");
    const newKeys = new Set(steps.filter((it) => !fields.has(it.key) && !isValueAsKey(it)).map(({ key }) => key));
    for (const key of newKeys) {
      const values = below(issues, (it) => it.kind === "member" && it.key === key).map(({ value }) => value);
      members.push(`${propertyName(key)}?: ${learnType(this.correction, values, name + wordOf(key))}`);
    }
    const byId = below(issues, (it) => it.kind === "member" && isValueAsKey(it)).map(({ value }) => value);
    const others = rest
      ? this.widen(
          rest,
          below(issues, ({ kind }) => kind === "entry"),
          `${name}Value`,
        )
      : byId.length > 0 && learnType(this.correction, byId, `${name}Value`);
    return { members, others };
  }

  private spellMember(member: Member, type: TypeRef, issues: readonly Issue[], owner: string): string {
    const own = below(issues, (it) => it.kind === "member" && it.key === member.key);
    const isOptional = member.optional || member.default !== undefined || own.some(isAbsence);
    const hint = own.every(({ value }) => value === null || value === undefined) ? hintOf(type) : undefined;
    const tags = [hint && `@csType ${hint}`, member.rename && `@csName ${member.rename}`].filter(Boolean);
    const text = this.widen(type, own, owner + wordOf(member.key));
    return `${tags.length > 0 ? `/** ${tags.join(" ")} */ ` : ""}${propertyName(member.key)}${isOptional ? "?" : ""}: ${text}`;
  }

  private referenceTo({ typeName, origin, location }: Declaration): string | undefined {
    if (this.home === "config" || this.correction.ground.judge.isLearned(location)) return typeName;
    if (typeName === undefined || !origin) return undefined;
    const name = origin.exportPath.join(".");
    const path = posix.relative(posix.dirname(this.correction.ground.path), origin.file);
    const specifier = (path.startsWith("../") ? path : `./${path}`).replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
    return origin.global ? name : `import(${quoted(specifier)}).${name}`;
  }
}

function literalOf(value: string | number | boolean): string {
  return typeof value === "string" ? quoted(value) : String(value);
}

/** For a scalar that got another value of its own kind, as a date does with any other text. */
export function widerScalarOf({ ground }: Correction, type: TypeRef, issues: readonly Issue[]): string | undefined {
  if (issues.some(({ kind }) => kind === "rounded")) return "bigint";
  const kinds = ground.judge.types.kindsOf(type);
  const [kind] = kinds;
  if (kinds.size !== 1 || kind === "array" || kind === "object") return undefined;
  return issues.some((it) => it.kind === "misfit" && kindOf(it.value) === kind) ? kind : undefined;
}

/** The `@csType` that TypeScript's own spelling would lose. */
function hintOf(type: TypeRef): string | undefined {
  if (type.kind === "number") return type.asText ? undefined : NUMBER_HINTS[type.format];
  if (type.kind === "custom") return type.converter === undefined ? type.name : undefined;
  if (type.kind === "uuid" || type.kind === "json") return type.kind === "uuid" ? "Guid" : type.isChosen && "JToken";
  const inner = ["nullable", "list", "set", "map"].includes(type.kind) ? partsOf(type).at(-1) : undefined;
  return inner && hintOf(inner);
}

/** The type argument that an issue in a generic class is about, and the issue as seen from there. */
export function inArgumentOf(declaration: Declaration, issue: Issue): { index: number; issue: Issue } | undefined {
  const [first, ...steps] = issue.steps;
  if (declaration.kind !== "object" || first?.kind !== "member" || isAbsence({ ...issue, steps })) return undefined;
  let type = declaration.members.find(({ key }) => key === first.key)?.type;
  while (type && type.kind !== "parameter") {
    const isCollection = ["list", "set", "map"].includes(type.kind) && steps.shift() !== undefined;
    type = isCollection || type.kind === "nullable" ? partsOf(type).at(-1) : undefined;
  }
  const parameter = type?.name;
  const index = declaration.typeParameters.findIndex(({ name }) => name === parameter);
  return index < 0 ? undefined : { index, issue: { ...issue, steps } };
}
