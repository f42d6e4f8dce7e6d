import express, { type Request, type Response } from "express";
import { createServer } from "node:http";
export interface Hero {
  id: string;
  name: string;
}
export interface NewHero {
  name: string;
}
/** @ExportCSharp */
export const heroesRouter = express.Router();
function create(request: Request, response: Response) {
  const { name } = request.body as NewHero;
  if (!name) return void response.status(400).json({ error: "A hero needs a name." });
  const hero: Hero = { id: "h1", name };
  response.status(201).json(hero);
}
heroesRouter.post("/", create);
heroesRouter.get("/:id", (request, response) => {
  response.json({ id: request.params.id, name: "Ada" } as Hero);
});
export default createServer(express().use(express.json()).use("/api/heroes", heroesRouter));
//l routers
//s
//# var api = new HeroesClient(new ApiConnection(url)); Hero made = await api.CreateAsync(new NewHero("Bo")); Check(made.name == "Bo"); Check((await api.GetByIdAsync("a/b")).id == "a/b");
