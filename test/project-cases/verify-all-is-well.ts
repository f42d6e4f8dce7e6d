// Refused requests, errors and paths that nobody serves are no findings.
import express from "express";
import { createServer } from "node:http";
export interface Hero {
  id: string;
  born: Date;
  clan?: string;
}
/** @ExportCSharp */
export const app = express().use(express.json());
app.post("/heroes/:id", (req, res) => {
  const { clan } = req.body as { clan: string };
  if (typeof clan !== "string") return void res.status(400).json({ error: "no clan" });
  res.json({ id: req.params.id, born: new Date(), clan } as Hero);
});
app.get("/never-called", (_req, res) => void res.json(true));
export default createServer(app);
//+ export-csharp.config.json {"inputs":["model.ts"],"edition":2,"out":"out","namespace":"Cases"}
//@ generate
//s
//t await call("POST", "/heroes/a%2Fb", { clan: "Owls" }); await call("POST", "/heroes/2", { clan: 5 }); await call("GET", "/favicon.ico");
//v
//# Check((await new AppClient(new ApiConnection(url)).PostHeroesByIdAsync("h1", new("Owls"))).clan == "Owls");
