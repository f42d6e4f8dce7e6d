import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TYPES_PER_FILE = 10;
const COMPILER_OPTIONS = { target: "ES2022", module: "ESNext", moduleResolution: "bundler", strict: true };

/** The nine-member type. Each holds a list of the one before it, and each file's first a list of the very first. */
const interfaceOf = (name, child, tag) => `${tag}export interface ${name} {
  id: string;
  name: string;
  level: number;
  tags: string[];
  stats: { [key: string]: number };
  createdAt: Date;
  note?: string;
  score: number | null;
  children: ${child}[];
}
`;

/** As near to that as Colyseus can say. */
const schemaOf = (name, child) => `export class ${name} extends Schema {
  @type("string") id: string;
  @type("string") name: string;
  @type("number") level: number;
  @type(["string"]) tags = new ArraySchema<string>();
  @type({ map: "number" }) stats = new MapSchema<number>();
  @type("number") createdAt: number;
  @type("string") note?: string;
  @type("number") score: number | null;
  @type([${child}]) children = new ArraySchema<${child}>();
}
`;

export const STYLES = {
  tagged: { declare: (name, child) => interfaceOf(name, child, "/** @ExportCSharp */\n") },
  untagged: { declare: (name, child) => interfaceOf(name, child, "") },
  colyseus: {
    declare: schemaOf,
    imports: 'import { ArraySchema, MapSchema, Schema, type } from "@colyseus/schema";\n',
  },
};

/** Writes a project of `count` types, and gives the paths of its sources. */
export function writeModel(folder, count, { declare, imports = "" }, prefix = "Type") {
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }));
  return Array.from({ length: count / TYPES_PER_FILE }, (_, file) => {
    const types = Array.from({ length: TYPES_PER_FILE }, (_, offset) => {
      const index = file * TYPES_PER_FILE + offset;
      return declare(`${prefix}${index}`, `${prefix}${offset === 0 ? 0 : index - 1}`);
    });
    const path = `src/${prefix.toLowerCase()}${file}.ts`;
    const first = file === 0 ? "" : `import { ${prefix}0 } from "./${prefix.toLowerCase()}0";\n`;
    writeFileSync(join(folder, path), `${imports}${first}\n${types.join("\n")}`);
    return path;
  });
}
