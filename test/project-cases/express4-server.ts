import express, { type Request, type RequestHandler, type Response } from "express";
import asyncHandler from "express-async-handler";
import { body } from "express-validator";

export interface Score {
  player: string;
  points: number;
}

const submit: RequestHandler<{ board: string }, Score, Score, { bonus?: string }> = (req, res) => {
  res.json({ player: req.body.player + req.params.board, points: req.body.points + Number(req.query.bonus ?? 0) });
};
async function best(_req: Request, res: Response) {
  res.json([{ player: "Ada", points: 9 }] as Score[]);
}

abstract class Routes {
  readonly router = express.Router();
}
class Boards extends Routes {
  constructor(private readonly path = "/boards") {
    super();
    this.router.post(`${this.path}/:board`, submit);
    this.router.get(`${this.path}/best/:season?`, asyncHandler(best));
  }
}
class Files extends Routes {
  constructor() {
    super();
    this.router.get("/files/*", (req, res) => void res.json({ path: req.path }));
    this.router.get("/files-count", (_req, res) => void res.send(200));
  }
}

/** @ExportCSharp */
const gameApp = express();
gameApp.use(express.json());
// Every later reply is wrapped.
gameApp.use("/v1", (_req, res, next) => {
  const json = res.json.bind(res);
  res.json = (value) => json({ payload: value });
  next();
});
[new Boards(), new Files()].forEach(({ router }) => gameApp.use("/v1", router));
gameApp.post("/login", body("name").isString(), body("pin").isInt(), (req, res) => {
  res.json({ token: `${req.body.name}-${req.body.pin}` });
});
export default gameApp;
//l express4
//s
//w The body of POST /login is untyped, so the client offers the keys that the server reads: "name", "pin"
//# var api = new GameClient(new ApiConnection(url)); var score = (await api.SubmitAsync("-a", new Score("Bo", 2), new() { bonus = "3" })).payload; Check(score.player == "Bo-a" && score.points == 5);
//# var api = new GameClient(new ApiConnection(url)); Check((await api.BestAsync()).payload[0].points == 9); Check((await api.BestAsync("winter")).payload.Count == 1);
//# var api = new GameClient(new ApiConnection(url)); Check((await api.GetV1FilesByPathAsync("a/b.txt")).payload.path == "/files/a/b.txt"); await api.GetV1FilesCountAsync();
//# Check((await new GameClient(new ApiConnection(url)).PostLoginAsync(new() { name = "Ada", pin = 12 })).token == "Ada-12");
