import type { FastifyPluginAsyncTypebox } from "@fastify/type-provider-typebox";
import { Type as Old } from "@sinclair/typebox";
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import plugin from "fastify-plugin";
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { Type } from "typebox";
import { z } from "zod";
//@ model.ts --all

export interface Quest {
  id: string;
  gold: number;
}

const Item = Type.Object({ sku: Type.String(), count: Type.Integer() });
const bagRoutes: FastifyPluginAsyncTypebox = async (bag) => {
  bag.post(
    "/",
    { schema: { body: Item, response: { 201: Type.Object({ sku: Type.String() }) } } },
    async (request, reply) => {
      const stored = { ...request.body, secret: "kept" };
      return reply.code(201).send(stored);
    },
  );
  bag.register(
    async (inner) => {
      const querystring = Old.Object({ tag: Old.String() });
      inner.get(
        "/:slot",
        { schema: { querystring, params: Old.Object({ slot: Old.Integer() }) } },
        async (request) => ({
          found: JSON.stringify([request.params, request.query]),
        }),
      );
    },
    { prefix: "/slots" },
  );
};

async function finish(
  request: FastifyRequest<{ Params: { id: string }; Body: { gold: number } }>,
  reply: FastifyReply,
) {
  if (request.body.gold < 0) {
    reply.code(400);
    return { error: "No debts." };
  }
  const quest: Quest = { id: request.params.id, gold: request.body.gold };
  return quest;
}
function questRoutes(quests: FastifyInstance, _options: object, done: () => void) {
  quests.put("/:id", finish);
  quests.get<{ Reply: { 200: Quest[]; 404: { error: string } } }>(
    "/open/",
    (_request, reply) => void reply.code(200).send([]),
  );
  quests.route({ method: "DELETE", url: "/:id", handler: async (_request, reply) => reply.code(204).send() });
  quests.route({
    method: "POST",
    url: "/",
    schema: {
      body: {
        type: "object",
        required: ["level"],
        properties: { level: { type: "integer" }, mode: { enum: ["solo", "co-op"] } },
      },
      response: { 200: { $ref: "offer#" } },
    },
    handler: async (request) => ({ ...(request.body as object), hidden: true }),
  });
  done();
}

const app = Fastify();
app.addSchema({
  $id: "offer",
  type: "object",
  required: ["level"],
  properties: { level: { type: "integer" }, mode: { type: "string" } },
});
app.register(bagRoutes, { prefix: "/bag" });
app.register(questRoutes, { prefix: "/v1/quests" });
app.register(
  plugin(async (open) => void open.get("/time", async () => 12)),
  { prefix: "/ignored" },
);
app.register(async (scope) => {
  scope.setValidatorCompiler(validatorCompiler);
  scope.setSerializerCompiler(serializerCompiler);
  const loginSchema = z.object({ name: z.string(), pin: z.string().transform(Number) });
  scope
    .withTypeProvider<ZodTypeProvider>()
    .post("/login", { schema: { body: loginSchema } }, ({ body }) => ({ next: body.pin + 1 }));
});
export default app;
//l routers
//s
//# var stored = await new BagClient(new ApiConnection(url)).PostAsync(new Item("hat", 2)); Check(stored.sku == "hat"); Check(stored.GetType().GetField("secret") == null);
//# Check(typeof(BagClient).GetMethod("GetSlotsBySlotAsync")!.GetParameters()[0].ParameterType == typeof(long));
//# Check((await new BagClient(new ApiConnection(url)).GetSlotsBySlotAsync(3, new("new"))).found == "[{\"slot\":3},{\"tag\":\"new\"}]");
//# var api = new QuestClient(new ApiConnection(url)); Quest done = await api.FinishAsync("q1", new(5)); Check(done.id == "q1" && done.gold == 5); await Throws<ApiException>(() => api.FinishAsync("q1", new(-1)), "400");
//# var api = new QuestClient(new ApiConnection(url)); List<Quest> open = await api.GetOpenAsync(); Check(open.Count == 0); await api.DeleteByIdAsync("q1");
//# var offer = await new QuestClient(new ApiConnection(url)).PostAsync(new(7L) { mode = WireJson.FromWireString<QuestPostBodyMode>("co-op") }); long level = offer.level; Check(level == 7 && offer.mode == "co-op");
//# var api = new AppClient(new ApiConnection(url)); Check(await api.GetTimeAsync() == 12); Check((await api.PostLoginAsync(new Login("Ada", "41"))).next == 42);
