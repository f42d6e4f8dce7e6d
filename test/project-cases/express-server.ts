import express, { Router, type NextFunction, type Request, type RequestHandler, type Response } from "express";
import multer from "multer";
import { z } from "zod";
import guilds from "./guilds.routes";
import { addHealth } from "./health";
//+ guilds.routes.ts import { Router } from "express"; const router = Router({ mergeParams: true }); router.get("/members/:rank", (req, res) => { res.json([`${(req.params as any).guildId} ${req.params.rank}`]); }); export default router;
//+ health.ts export function addHealth(server: any, prefix: string) { server.get([`${prefix}/health`, "/ping"], (_: any, res: any) => res.send("up")); }
//@ model.ts guilds.routes.ts health.ts --all

export interface Hero {
  id: string;
  name: string;
  level: number;
}
export interface Failure {
  error: string;
}
const ada: Hero = { id: "h1", name: "Ada", level: 3 };

const asyncHandler =
  (work: (req: Request, res: Response) => Promise<unknown>): RequestHandler =>
  (req, res, next) => {
    Promise.resolve(work(req, res)).catch(next);
  };
const validate = (schema: z.ZodType) => (req: Request, res: Response, next: NextFunction) => {
  const result = schema.safeParse({ body: req.body, query: req.query });
  if (result.success) next();
  else res.status(400).json({ issues: result.error.issues.length });
};
function answer(res: Response, data: unknown, status = 200) {
  res.status(status).json({ ok: status < 400, data });
}
function rename(id: string, name: string, level: number): Hero {
  return { id, name, level };
}

class HeroController {
  private readonly heroes = [ada];
  /** All heroes, the strongest first. */
  list = asyncHandler(async (req, res) => {
    const least = Number(req.query.least ?? 0);
    answer(
      res,
      this.heroes.filter(({ level }) => level >= least),
    );
  });
  async find(req: Request<{ id: string }>, res: Response<Hero | Failure>) {
    const hero = this.heroes.find(({ id }) => id === req.params.id);
    if (!hero) res.status(404);
    if (hero) res.json(hero);
    else res.status(404).json({ error: "No such hero." });
  }
}
const controller = new HeroController();
const hiring = z.object({
  body: z.object({ name: z.string(), level: z.int() }),
  query: z.object({ guild: z.string() }),
});

const heroRoutes = Router();
heroRoutes
  .route("/")
  .get(controller.list)
  .post(validate(hiring), (req, res) => {
    if (req.body.level > 9) return answer(res, "Too strong.", 422);
    answer(res, { ...ada, name: `${req.body.name} of ${req.query.guild}` } as Hero, 201);
  });
heroRoutes
  .get("/:id", controller.find.bind(controller))
  /** @csName Rename */
  .patch("/:id", (req, res) => {
    const { name, level } = req.body;
    res.json(rename(req.params.id, name, level));
  })
  .delete("/:id", (_req, res) => void res.sendStatus(204));
heroRoutes.post("/:id/portrait", multer().single("image"), (req, res) => {
  res.json({ bytes: req.file!.size, caption: req.body.caption as string });
});
/** @csIgnore */
heroRoutes.post("/reset", (_req, res) => void res.end());

export function createApp() {
  const app = express();
  app.use(express.json());
  const mounted = [
    { path: "/heroes", router: heroRoutes },
    { path: "/guilds/:guildId", router: guilds },
  ];
  for (const { path, router } of mounted) app.use(`/api${path}`, router);
  addHealth(app, "/api");
  app.get("/chest", (req, res) => {
    if (req.get("X-Key") === "gold") return void res.json({ opened: true, coins: 250 });
    res.json({ opened: false, hint: "Find the key." });
  });
  app.get("/map", (_req, res) => void res.type("image/png").send(Buffer.from([1, 2, 3])));
  app.post("/echo", (req, res) => void res.json(req.body));
  app.all("/{*rest}", (_req, res) => void res.status(404).json({ error: "Lost." }));
  return app;
}
export default createApp();
//l routers
//s
//w The query of GET /api/heroes is untyped, so the client offers the keys that the server reads: "least"
//w The body of PATCH /api/heroes/:id is untyped, so the client offers the keys that the server reads: "name", "level"
//w The body of POST /api/heroes/:id/portrait is untyped
//w The body of POST /echo is untyped, so the client takes any keys
//w The reply of POST /echo is untyped
//# var api = new HeroClient(new ApiConnection(url)); List<Hero> all = (await api.ListAsync()).data; Check(all[0].name == "Ada"); Check((await api.ListAsync(new() { least = 4 })).data.Count == 0);
//# var api = new HeroClient(new ApiConnection(url)); Hero made = (await api.PostAsync(new("Bo", 2), new("Owls"))).data; Check(made.name == "Bo of Owls"); Check((await Throws<ApiException>(() => api.PostAsync(new("Bo", 10), new("Owls")))).StatusCode == 422);
//# var api = new HeroClient(new ApiConnection(url)); Hero found = await api.FindAsync("h1"); Check(found.level == 3); await Throws<ApiException>(() => api.FindAsync("h2"), "404"); await api.DeleteByIdAsync("h1");
//# var api = new HeroClient(new ApiConnection(url)); var hero = await api.RenameAsync("h1", new() { name = "Cy", level = 4.0 }); Check(hero.name == "Cy" && hero.level == 4); Check(typeof(IHeroClient).GetMethod("PostResetAsync") == null);
//# var sent = await new HeroClient(new ApiConnection(url)).PostByIdPortraitAsync("h1", new ApiFile(new byte[5], "a.png"), new() { caption = "Ada" }); Check(sent.bytes == 5 && sent.caption == "Ada");
//# Check((await new GuildsClient(new ApiConnection(url)).For("owls").GetMembersByRankAsync("chief"))[0] == "owls chief");
//# var api = new AppClient(new ApiConnection(url)); Check(await api.GetApiHealthAsync() == "up"); Check((await api.GetChestAsync("gold")).coins == 250); Check((await api.GetChestAsync()).hint == "Find the key.");
//# var api = new AppClient(new ApiConnection(url)); Check((await api.GetMapAsync()).Data.Length == 3); Check((int)(await api.PostEchoAsync(Newtonsoft.Json.Linq.JObject.Parse("{\"a\":1}")))["a"]! == 1);
//# IHeroClient stub = new HeroClientStub { OnFind = (id, _) => Task.FromResult(new Hero(id, "Offline", 1)) }; Check((await stub.FindAsync("x")).name == "Offline");
