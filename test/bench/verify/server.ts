import express from "express";

export interface Hero {
  id: string;
  name: string;
  level: number;
  born: Date;
  items: { name: string; count: number }[];
}

/** @ExportCSharp */
export const app = express().use(express.json());

app.post("/heroes/:id", (request, response) => {
  const { name } = request.body as { name: string };
  const items = [
    { name: "sword", count: 1 },
    { name: "potion", count: 3 },
  ];
  const hero: Hero = { id: request.params.id, name, level: 7, born: new Date(), items };
  response.json(hero);
});

const server = app.listen(0, "127.0.0.1", () => console.log(JSON.stringify(server.address())));
process.stdin.resume().on("end", () => process.exit());
