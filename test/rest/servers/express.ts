import express from "express";
import multer from "multer";
import { replacer } from "../../../src/index";
import * as game from "./game";

export function createExpressServer() {
  const app = express().set("json replacer", replacer).use(express.json());

  app.post("/players", (request, response) => response.status(201).json(game.store(request.body.id, request.body)));
  app.get("/players", (request, response) => {
    const rows = [...game.players.values()].filter(({ name }) => name === request.query.name);
    response.json({ rows, total: rows.length });
  });
  app
    .route("/players/:id")
    .get((request, response) => response.json(game.players.get(request.params.id) ?? null))
    .put((request, response) => response.json(game.store(request.params.id, request.body)))
    .patch((request, response) => response.json(game.edit(request.params.id, request.body)))
    .delete((request, response) => response.sendStatus(game.players.delete(request.params.id) ? 204 : 404));

  app.get("/echo/text", (request, response) => response.json(request.query.value));
  app.get("/echo/count", (_, response) => response.json(1.5));
  app.use(["/echo", "/guilds"], (request, response) => response.json(game.seen(request)));

  app.post("/files", multer().single("avatar"), (request, response) =>
    response.json(game.receipt(request.file!, request.body.caption)),
  );
  app.put("/files/raw", express.raw(), (request, response) => response.send(request.body.reverse()));
  app.get("/files/replay", (_, response) =>
    response.set("Content-Disposition", game.REPLAY_DISPOSITION).type("application/x-replay").send(game.REPLAY),
  );

  app.all("/trouble", game.misbehave);
  app.post("/login", (_, response) => response.json("fresh-secret"));
  app.get("/secret", ({ headers: { authorization } }, response) =>
    game.isAuthorized(authorization) ? response.json("treasure") : response.status(401).json({ authorization }),
  );
  return app;
}
