import { createAdaptorServer } from "@hono/node-server";
import { tbValidator } from "@hono/typebox-validator";
import { createRoute, OpenAPIHono, z } from "@hono/zod-openapi";
import { zValidator } from "@hono/zod-validator";
import { Type } from "@sinclair/typebox";
import { Hono, type Context } from "hono";
import books from "./books";
//+ books.ts import { Hono } from "hono"; const app = new Hono().basePath("/books"); app.get("/:id{[0-9]+}", (c) => c.text(`Book ${c.req.param("id")}`)).delete((c) => c.body(null, 204)); export default app;
//@ model.ts books.ts --all

export interface Pet {
  name: string;
  age: number;
}

const ok = <T>(c: Context, value: T) => c.json({ value });
async function adopt(c: Context) {
  const pet = await c.req.json<Pet>();
  if (pet.age < 0) {
    c.status(400);
    return c.json({ error: "Not born yet." });
  }
  return ok(c, pet);
}

const pets = new Hono();
pets.post("/", adopt);
pets.put(
  "/:slot",
  zValidator("param", z.object({ slot: z.coerce.number().int() })),
  tbValidator("json", Type.Object({ food: Type.String() })),
  (c) => c.json({ fed: `${c.req.valid("json").food} ${c.req.valid("param").slot + 1}` }, 201),
);
pets.post("/photo", zValidator("form", z.object({ photo: z.instanceof(File), note: z.string() })), (c) => {
  const { photo, note } = c.req.valid("form");
  return c.json({ size: photo.size, note });
});
pets.post("/sound", async (c) => {
  const { sound } = await c.req.parseBody();
  return c.json({ size: sound instanceof File ? sound.size : 0, tags: c.req.queries("tag") ?? [] });
});
pets.on("GET", "/search", (c) => Response.json({ text: c.req.query("text") ?? "" }));

const rank = createRoute({
  method: "get",
  path: "/{player}",
  request: { params: z.object({ player: z.string() }) },
  responses: {
    200: {
      description: "The rank",
      content: { "application/json": { schema: z.object({ player: z.string(), rank: z.int() }) } },
    },
  },
});
const ranksApp = new OpenAPIHono().openapi(rank, (c) => c.json({ player: c.req.valid("param").player, rank: 1 }, 200));

const app = new Hono().basePath("/api");
app.route("/pets", pets).route("/library", books).route("/ranks", ranksApp);
export default createAdaptorServer(app);
//l routers
//s
//w The query of GET /api/pets/search is untyped, so the client offers the keys that the server reads: "text"
//# var api = new PetsClient(new ApiConnection(url)); Pet pet = (await api.AdoptAsync(new Pet("Rex", 2))).value; Check(pet.name == "Rex"); await Throws<ApiException>(() => api.AdoptAsync(new Pet("Rex", -1)), "400");
//# var api = new PetsClient(new ApiConnection(url)); Check((await api.PutBySlotAsync(4L, new("fish"))).fed == "fish 5"); Check((await api.GetSearchAsync(new() { text = "a b" })).text == "a b");
//# var sent = await new PetsClient(new ApiConnection(url)).PostPhotoAsync(new ApiFile(new byte[4], "rex.png"), new("Rex")); Check(sent.size == 4 && sent.note == "Rex");
//# var api = new BooksClient(new ApiConnection(url)); Check(await api.GetByIdAsync("12") == "Book 12"); await api.DeleteByIdAsync("12");
//# var rank = await new RanksClient(new ApiConnection(url)).GetByPlayerAsync("Ada"); Check(rank.player == "Ada" && rank.rank == 1L);
//w The body of POST /api/pets/sound is untyped
//w The query of POST /api/pets/sound is untyped
//# var heard = await new PetsClient(new ApiConnection(url)).PostSoundAsync(new ApiFile(new byte[6], "bark.wav"), new() { tag = new() { "a", "b" } }); Check(heard.size == 6 && heard.tags.Count == 2);
