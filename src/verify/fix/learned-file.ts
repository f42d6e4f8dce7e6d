import type { Span, WrittenDeclaration, WrittenSlot } from "../../model/handles";
import { isIdentifier, quoted } from "../ids";

export const LEARNED_FORMAT = 1;
export const BLANK_FILE = `// What \`export-csharp verify --fix\` has learned from the server's traffic. Format ${LEARNED_FORMAT}.
// Review it and commit it. You may edit it: later runs only widen what is here.
export {};
`;

/** A member, a method, one of its parameters, or with no member the right side of an alias. */
export interface Address {
  owner: string;
  member?: string;
  parameter?: string;
}

export type Edit =
  | { kind: "declare"; text: string }
  /** `heading` starts the interface, if the file lacks it. */
  | { kind: "addMember"; owner: string; lines: string[]; heading?: string }
  | { kind: "addParameter"; at: Address; text: string }
  | { kind: "makeOptional"; at: Address }
  | { kind: "setType"; at: Address; text: string };

export type Parse = (text: string) => WrittenDeclaration[] | undefined;

export function formatOf(text: string): number {
  return Number(/^\/\/ What `export-csharp verify.* Format (\d+)\./m.exec(text)?.[1] ?? LEARNED_FORMAT);
}

export function propertyName(key: string): string {
  return isIdentifier(key) ? key : quoted(key);
}

/** The text of the learned types. An edit changes one place, and leaves what a person wrote around it. */
export class LearnedFile {
  private parsed?: WrittenDeclaration[];

  constructor(
    readonly text: string,
    private readonly parse: Parse,
  ) {}

  declarationOf(name: string | undefined): WrittenDeclaration | undefined {
    return this.declarations().find((it) => it.name === name);
  }

  /** The address of the member with this name that stands nearest below the start of a line. */
  memberAt(name: string, line: number): Address | undefined {
    const start = this.text.split("\n", line - 1).join("\n").length;
    const owner = this.declarations().find(({ members }) =>
      members.some((it) => it.name === name && it.nameEnd > start),
    );
    return owner && { owner: owner.name, member: name };
  }

  slotAt({ owner, member, parameter }: Address): WrittenSlot | undefined {
    const slot = this.declarationOf(owner)?.members.find(({ name }) => name === member);
    return parameter === undefined ? slot : slot?.parameters?.find(({ name }) => name === parameter);
  }

  typeAt(at: Address): string | undefined {
    const span = this.spanAt(at);
    return span && this.text.slice(...span);
  }

  edited(edit: Edit): LearnedFile {
    const lineEnd = this.text.includes("\r\n") ? "\r\n" : "\n";
    const [[start, end], text] = this.changeOf(edit) ?? [[0, 0], ""];
    return new LearnedFile(
      this.text.slice(0, start) + text.replaceAll("\n", lineEnd) + this.text.slice(end),
      this.parse,
    );
  }

  private changeOf(edit: Edit): [Span, string] | undefined {
    const insert = (at: number, text: string): [Span, string] => [[at, at], text];
    if (edit.kind === "declare") return insert(this.text.length, `\n${edit.text}\n`);
    if (edit.kind === "addMember") {
      const lines = edit.lines.map((line) => `  ${line}\n`).join("");
      const closing = this.declarationOf(edit.owner)?.closing;
      if (closing === undefined)
        return insert(this.text.length, `\n${edit.heading ?? ""}export interface ${edit.owner} {\n${lines}}\n`);
      return insert(closing, this.text[closing - 1] === "\n" ? lines : `\n${lines}`);
    }
    if (edit.kind === "setType") {
      const span = this.spanAt(edit.at);
      return span && [span, edit.text];
    }
    const slot = this.slotAt(edit.at);
    if (edit.kind === "makeOptional") return slot && !slot.isOptional ? insert(slot.nameEnd, "?") : undefined;
    return slot?.parameters && insert(slot.parametersEnd!, (slot.parameters.length > 0 ? ", " : "") + edit.text);
  }

  private spanAt(at: Address): Span | undefined {
    return (at.member === undefined ? this.declarationOf(at.owner) : this.slotAt(at))?.type;
  }

  private declarations(): WrittenDeclaration[] {
    return (this.parsed ??= this.parse(this.text) ?? []);
  }
}
