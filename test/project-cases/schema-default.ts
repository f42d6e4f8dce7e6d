//l entities
import { z } from "zod";
const schema = z.object({
  name: z.string(),
  seats: z.number().min(2).default(8),
  listed: z.boolean().default(true),
  mode: z.enum(["duel", "team"]).default("team"),
});
/** @ExportCSharp */
export type CreateRoom = z.infer<typeof schema>;
// Either the default is carried over or the key is left out; an invented value is never sent.
//# var text = WireJson.Serialize(new CreateRoom { name = "n" }); Check(!text.Contains("\"seats\":0") && !text.Contains("\"listed\":false") && !text.Contains("\"mode\":\"\""));
//# WireJson.Deserialize<CreateRoom>("{\"name\":\"n\"}");
