// Rows have no name in the code. shareShapes names them after their table.
import type { SupabaseClient } from "@supabase/supabase-js";
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgEnum, pgTable, serial } from "drizzle-orm/pg-core";
const heroes = pgTable("heroes", {
  id: serial().primaryKey(),
  rank: pgEnum("rank", ["low", "high"])().notNull(),
  gold: integer(),
});
type Database = {
  public: {
    Views: {};
    Functions: {};
    Enums: { match_mode: "duel" | "team" };
    Tables: {
      matches: {
        Row: { id: number; mode: Database["public"]["Enums"]["match_mode"] };
        Insert: { id?: number; mode: Database["public"]["Enums"]["match_mode"] };
        Update: {};
        Relationships: [];
      };
    };
  };
};
declare const supabase: SupabaseClient<Database>;
const db = drizzle("", { schema: { heroes } });
const load = async () => ({
  all: await db.select().from(heroes),
  one: await db.query.heroes.findFirst(),
  matches: (await supabase.from("matches").select("*")).data,
});
/** @ExportCSharp */
export type Rows = Awaited<ReturnType<typeof load>> & { next: Database["public"]["Tables"]["matches"]["Insert"] };
//l rows
