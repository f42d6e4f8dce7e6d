import { Random } from "../random/random";
import type { Files } from "./project";

/** A small project whose files are named and joined in a random way, and the members of what it must export. */
export interface Layout {
  files: Files;
  inputs: string[];
  expected: Record<string, string[]>;
}

/** The name that the code uses for a class, and the import that gives it that name. */
interface Imported {
  name: string;
  statement: string;
}

export function randomLayout(seed: number): Layout {
  const random = new Random(seed);
  const names = random.shuffled([..."abcdefghijklmnopqrstuvwxyz"]);
  const files: Files = { "tsconfig.json": { compilerOptions: { strict: true } } };
  const add = (text: string) => {
    const file = names.pop()!;
    files[`src/${file}.ts`] = text;
    return `./${file}`;
  };
  const importOf = (name: string, from: string, hops = random.int(0, 2)): Imported => {
    const other = `${name}${names.length}`;
    if (hops > 0) {
      return random.either(
        () => importOf(name, add(`export * from "${from}";`), hops - 1),
        () => importOf(other, add(`export { ${name} as ${other} } from "${from}";`), hops - 1),
      );
    }
    return random.either<Imported>(
      () => ({ name, statement: `import { ${name} } from "${from}";` }),
      () => ({ name: other, statement: `import { ${name} as ${other} } from "${from}";` }),
      () => ({ name: `${other}.${name}`, statement: `import * as ${other} from "${from}";` }),
      () => ({
        name: other,
        statement: `import ${other} from "${add(`export { ${name} as default } from "${from}";`)}";`,
      }),
    );
  };

  const events = add("/** @ExportCSharp */ export abstract class Happening { abstract readonly kind: string }");
  for (const name of ["Joined", "Left"]) {
    const base = importOf("Happening", events);
    add(`${base.statement} export class ${name} extends ${base.name} { readonly kind = "${name}"; who = "" }`);
  }

  const tag = importOf("ExportCSharp", "export-csharp");
  const frozen = importOf("Frozen", add("export const Frozen = () => (target: unknown) => {};"), 0);
  const decorators = random.shuffled([`@${tag.name}()`, `@${frozen.name}()`]).join(" ");
  add(`${tag.statement} ${frozen.statement} ${decorators} export class Beta { x = 1 }`);

  const entity = importOf("Entity", add("export interface Entity { id: string }"), random.int(0, 1));
  add(`${entity.statement} interface Player extends ${entity.name} { name: string; secret: string }
    /** @ExportCSharp */ export type Card = Omit<Player, "secret">;`);

  add(`const rows = [{ tags: ["a"] }];
    function view() { return { all: [...new Set(rows.flatMap((row) => row.tags))] }; }
    /** @ExportCSharp */ export type View = ReturnType<typeof view>;`);
  if (random.chance(0.5)) add("export const page = () => document.title;");

  const save = add("/** @ExportCSharp */ export interface Save { id: string }");
  const augmentation = `export {}; declare module "../src/${save}" { interface Save { pets: string[] } }`;
  files[`${random.pick(["src", "plugins"])}/${names.pop()}.ts`] = augmentation;

  const event = ["kind", "who"];
  const expected = { Happening: ["kind"], Joined: event, Left: event, Beta: ["x"], Card: ["id", "name"] };
  return { files, inputs: ["src"], expected: { ...expected, View: ["all"], Save: ["id", "pets"] } };
}
