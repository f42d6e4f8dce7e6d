//l entities
// A private schema beside its type, and a schema with no type at all.
import { z } from "zod";
const Room = z.object({ name: z.string() });
export type Room = z.infer<typeof Room>;
export const moveSchema = z.object({ steps: z.record(z.string(), z.int32()) });
//@ model.ts --types Room,moveSchema
//= Room {"name":"a"}
//# Dictionary<string, int> steps = new Move().steps;
