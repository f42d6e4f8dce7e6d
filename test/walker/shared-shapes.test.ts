import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { generate, type GenerateResult } from "../../src/generator";
import { compile, describeCSharp, run, scratchFolder, writeFiles } from "../harness/csharp";
import { linkLibraries } from "../harness/libraries";
import { findPostgres, withPostgres } from "../harness/postgres.cjs";
import { generateFrom } from "./project";

const namesIn = ({ model }: GenerateResult) => model.declarations.map(({ id }) => id);
const shared = (source: string) => generateFrom(source, { all: true, shareShapes: true });

describe("under shareShapes", () => {
  test.each([
    [
      "a nameless object is the named one",
      "interface Spot { x: number } interface Unit { at: { x: number } }",
      "Spot Unit",
    ],
    ["and so is a union", 'type Tier = "a" | "b"; interface Unit { tier: "b" | "a" }', "Tier Unit"],
    [
      "repeated ones take the member's name",
      "interface A { stats: { hp: number } } interface B { stats: { hp: number } }",
      "A B Stats",
    ],
    [
      "unless that is Unity's",
      "interface A { color: { r: number } } interface B { color: { r: number } }",
      "A AColor B",
    ],
    ["two named types stay two", "interface Spot { x: number } interface Size { x: number }", "Size Spot"],
    [
      "optional is another shape",
      "interface Spot { x: number } interface Unit { at: { x?: number } }",
      "Spot Unit UnitAt",
    ],
    [
      "so is another width",
      "interface Spot { x: number } interface Unit { at: { /** @csType int */ x: number } }",
      "Spot Unit UnitAt",
    ],
    [
      "no name stutters",
      "interface Codes { servers: { servers: { id: string }[] } }",
      "Codes CodesServers CodesServersItem",
    ],
  ])("%s", (_, source, names) => {
    const declarations = source.split(/(?=\b(?:interface|type) )/).map((it) => `export ${it}`);
    expect(namesIn(shared(declarations.join("\n"))).join(" ")).toBe(names);
    expect(namesIn(shared(declarations.reverse().join("\n"))).join(" ")).toBe(names);
  });

  test("nothing is shared without it", () => {
    const source = "export interface Spot { x: number } export interface Unit { at: { x: number } }";
    expect(namesIn(generateFrom(source, { all: true }))).toEqual(["Spot", "Unit", "UnitAt"]);
  });
});

const PRISMA = `
generator client {
  provider = "prisma-client"
  output = "./current"
}
generator older {
  provider = "prisma-client-js"
  output = "./older"
}
datasource db {
  provider = "postgresql"
}
enum Tier {
  FREE
  GOLD
}
model Cart {
  id Int @id
  tier Tier
  items Item[]
}
model Item {
  id Int @id
  cartId Int
  cart Cart @relation(fields: [cartId], references: [id])
}`;

const carts = (client: string) => `
import type { PrismaClient } from "${client}";
declare const prisma: PrismaClient;
const load = async () => ({
  all: await prisma.cart.findMany(),
  one: await prisma.cart.findFirst(),
  full: await prisma.cart.findMany({ include: { items: true } }),
});
/** @ExportCSharp */ export type Shop = Awaited<ReturnType<typeof load>>;`;

const TABLES = `
import { integer, pgEnum, pgTable, serial } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/node-postgres";
import type { SupabaseClient } from "@supabase/supabase-js";
const heroes = pgTable("heroes", { id: serial().primaryKey(), rank: pgEnum("rank", ["low", "high"])().notNull(), gold: integer() });
type Database = { public: { Views: {}; Functions: {}; Enums: { match_mode: "duel" | "team" }; Tables: { matches: {
  Row: { id: number; mode: Database["public"]["Enums"]["match_mode"] };
  Insert: { id?: number; mode: Database["public"]["Enums"]["match_mode"] };
  Update: {};
  Relationships: [];
} } } };
declare const supabase: SupabaseClient<Database>;
const db = drizzle("", { schema: { heroes } });
const load = async () => ({ all: await db.select().from(heroes), one: await db.query.heroes.findFirst(), matches: (await supabase.from("matches").select("*")).data });
/** @ExportCSharp */
export type Rows = Awaited<ReturnType<typeof load>> & { last: Database["public"]["Tables"]["matches"]["Row"]; next: Database["public"]["Tables"]["matches"]["Insert"] };`;

const LOAD_HEROES = `
const { integer, pgTable, serial, text } = require("drizzle-orm/pg-core");
const db = require("drizzle-orm/node-postgres").drizzle(process.argv[1]);
db.$client.query("create table heroes (id serial, rank text, gold integer); insert into heroes (rank) values ('high')")
  .then(() => db.select().from(pgTable("heroes", { id: serial(), rank: text(), gold: integer() })))
  .then((rows) => (console.log(JSON.stringify(rows[0])), db.$client.end()));`;

describe("a row is one class under its model's name", () => {
  const cwd = scratchFolder();
  const exported = (input: string) => generate({ cwd, inputs: [input], namespace: "Shared", shareShapes: true });
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, {
      cwd,
      encoding: "utf8",
      env: { ...process.env, CHECKPOINT_DISABLE: "1" },
      stdio: "pipe",
    });

  beforeAll(() => {
    const files = {
      "schema.prisma": PRISMA,
      "current.ts": carts("./current/client"),
      "old.ts": carts("./older"),
      "tables.ts": TABLES,
    };
    writeFiles(
      cwd,
      Object.entries(files).map(([path, content]) => ({ path, content })),
    );
    linkLibraries("rows", cwd);
    node(join("node_modules", "prisma", "build", "index.js"), "generate", "--schema", "schema.prisma");
  });

  test.each(["current.ts", "old.ts"])("Prisma: %s", (input) => {
    expect(namesIn(exported(input))).toEqual(["Cart", "CartWithItems", "Item", "Shop", "Tier"]);
  });

  describeCSharp("Drizzle and Supabase", () => {
    (findPostgres() ? test : test.skip)("and a real row is read", async () => {
      const result = exported("tables.ts");
      expect(namesIn(result)).toEqual(["Hero", "Match", "MatchInsert", "MatchMode", "Rank", "Rows"]);
      const row = JSON.stringify(await withPostgres((url: string) => node("--eval", LOAD_HEROES, url).trim()));
      const content = `using Shared; System.Console.Write(WireJson.Deserialize<Hero>(${row}).rank);`;
      const program = await compile({ files: [...result.files, { path: "Main.cs", content }], executable: true });
      expect(await run(program)).toBe("high");
    });
  });
});
