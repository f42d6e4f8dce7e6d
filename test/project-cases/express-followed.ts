// What the reader follows beyond the plain forms. Under --strict, so none of it gets a warning.
import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";

export interface Account {
  nick: string;
  secret: string;
}
const stored: Account = { nick: "Ada", secret: "x" };

/** @ExportCSharp */
export const app = express();
export default app.use(express.json(), express.static("public"));

const caught =
  (run: (req: Request, res: Response) => Promise<void>) => (req: Request, res: Response, next: NextFunction) =>
    run(req, res).catch(next);
app.get(
  "/me",
  caught(async (req, res) => {
    const shown = { ...stored };
    delete (shown as Partial<Account>).secret;
    res.json(shown);
  }),
);

app.put("/touch", (req, res) => {
  res.appendHeader("X-Seen", "1");
  res.status(200).send();
});

const upsert = (): { status: number; hero: { id: string } } => JSON.parse('{"status":201,"hero":{"id":"h1"}}');
app.put("/hero", (req, res) => {
  if (req.get("x-dry-run")) return void res.json({ valid: true });
  const { status, hero } = upsert();
  res.status(status).json(hero);
});

const sql = (_: TemplateStringsArray, ...values: unknown[]) => values.join();
app.post("/rename", (req, res) => void res.json({ ran: sql`update heroes set nick = ${req.body.nick}` }));
app.get("/roll", (req, res) => {
  const rolls: number[] = [];
  for (let i = 0; i < Number(req.query.count); i++) rolls.push(4);
  res.json(rolls);
});

const list: RequestHandler = (req, res) => void res.json(["sword"]);
const buy: RequestHandler = (req, res) => void res.json(true);
const rows = [
  { method: "GET", path: "/items", handler: list },
  { method: "POST", path: "/buy", handler: buy },
];
for (const row of rows) {
  switch (row.method) {
    case "GET":
      app.get(row.path, row.handler);
      break;
    case "POST":
      app.post(row.path, row.handler);
      break;
    case "PUT":
      app.put(row.path, row.handler);
  }
}

//l routers
//s
//+ export-csharp.config.json {"edition":2,"acceptedWarnings":["EC3043 POST /rename","EC3043 GET /roll"]}
//@ model.ts --strict
//# Check(typeof(IAppClient).GetMethods().Length == 7);
//# var api = new AppClient(new ApiConnection(url)); Check((await api.ListAsync())[0] == "sword" && await api.BuyAsync());
//# var me = await new AppClient(new ApiConnection(url)).GetMeAsync(); Check(me.nick == "Ada" && me.secret == null);
//# Check(typeof(IAppClient).GetMethod("PutTouchAsync")!.ReturnType == typeof(Task)); await new AppClient(new ApiConnection(url)).PutTouchAsync();
//# Check(WireJson.Serialize(await new AppClient(new ApiConnection(url)).PutHeroAsync()).Contains("h1"));
//# Check((await new AppClient(new ApiConnection(url)).PostRenameAsync(new() { nick = "Ada" })).ran == "Ada");
//# Check((await new AppClient(new ApiConnection(url)).GetRollAsync(new() { count = 3 })).Count == 3);
