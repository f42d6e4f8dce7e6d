// Any word that generated code uses can also be a name in the model.
import { compile, describeCSharp } from "../harness/csharp";
import { generateFrom } from "../walker/project";

const ROLES = ["Klass", "Choice", "Tagged", "Plain", "Root", "Param", "Space", "Group", "field", "tag", "label"];

/** Every kind of declaration, with a placeholder for each role that a name can play. */
const SOURCE = `
  export enum Choice { field = "a", other = "b" }
  export interface Gold { tag: "gold"; field?: Choice | null }
  export interface Pet { tag: "pet" | "cat" }
  export type Tagged = Gold | Pet;
  export type Plain = string | Klass[] | Gold | Pet;
  export abstract class Root { abstract readonly tag: string; field: Choice = Choice.other }
  export class Leaf extends Root { readonly tag = "leaf" }
  export interface Box<Param> { field?: Param; all: Param[][]; outcome: Outcome<Param> }
  export type Outcome<Param> = { tag: 1; field: Param } | { tag: 2 };
  export namespace Space { export interface Inner { field: Set<Date> } }
  export class Klass {
    static readonly Group = { field: 1, inner: { Group: [1n] } };
    /** @deprecated */ field: Plain = "a";
    pair!: [label: Box<Root>, bytes: Uint8Array];
    when = new Date(0);
    raw: unknown = [null];
    tagged!: Map<Choice, Tagged[]>;
    inner!: Space.Inner;
  }`;

const TYPESCRIPT_WORDS =
  /^(as|break|case|class|const|default|else|enum|false|if|in|new|null|return|static|switch|this|throw|true|typeof|void|while|interface|private|protected|public|string|object|unknown|bigint|namespace|readonly|abstract|Date|Set|Map|Uint8Array)$/;

function wordsOfOutput(): string[] {
  const { files } = generateFrom(SOURCE, { all: true });
  const own = files.filter(({ path }) => !/^Support\/|^WireJson/.test(path));
  const code = own.map(({ content }) => content.replace(/\/\/.*|#.*|"[^"\n]*"/g, "")).join("\n");
  const inSource = new Set(SOURCE.match(/\w+/g));
  return [...new Set(code.match(/\b[A-Za-z_]\w*/g))].filter(
    (word) => !inSource.has(word) && !TYPESCRIPT_WORDS.test(word),
  );
}

describeCSharp("a word of the generated code as the name of", () => {
  // Each word gets one role, unless it has failed before. ALL_WORDS=1 tries all, which takes minutes.
  const isTried = (word: string, turn: number) =>
    process.env.ALL_WORDS ||
    turn % ROLES.length === 0 ||
    ["_", "ToString", "FromUnknown", "UnknownRoot"].includes(word) ||
    word.startsWith("codecOfBox");
  test.each(["preserve", "pascal"] as const)(
    "a type, member, tag, parameter or namespace (%s)",
    async (naming) => {
      const words = wordsOfOutput();
      const trials = words.flatMap((word, wordIndex) =>
        ROLES.filter((_, roleIndex) => isTried(word, wordIndex + roleIndex + naming.length)).map(
          (role) =>
            `export namespace In${role}${wordIndex} {${SOURCE.replace(new RegExp(`\\b${role}\\b`, "g"), word)}}`,
        ),
      );
      expect(trials.length).toBeGreaterThan(100);
      for (let start = 0; start < trials.length; start += 200) {
        const { files, diagnostics } = generateFrom(trials.slice(start, start + 200).join("\n"), { all: true, naming });
        expect(diagnostics.filter(({ code }) => code !== "EC2011" && code !== "EC2050")).toEqual([]);
        await compile({ files });
      }
    },
    3_000_000,
  );
});
