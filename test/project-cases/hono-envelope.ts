// Middleware replaces the reply after next(), so the client reads what that sends.
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";

/** @ExportCSharp */
export const bankApp = new Hono();
bankApp.use(async (c, next) => {
  await next();
  c.res = c.json({ ok: true, data: await c.res.json() });
});
bankApp.get("/purse", (c) => c.json({ gold: 7 }));
export default createAdaptorServer(bankApp);

//l routers
//s
//# var purse = await new BankClient(new ApiConnection(url)).GetPurseAsync(); Check(purse.ok && purse.data.gold == 7);
