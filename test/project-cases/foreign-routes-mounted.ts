// The client has the app's own routes, and a warning names the routers of packages that are mounted beside them.
import { initTRPC } from "@trpc/server";
import { createExpressMiddleware } from "@trpc/server/adapters/express";
import { initContract } from "@ts-rest/core";
import { createExpressEndpoints } from "@ts-rest/express";
import express from "express";
import { createServer } from "node:http";
const t = initTRPC.create();
const procedures = t.router({ motd: t.procedure.query(() => ({ text: "hi" })) });
const c = initContract();
const contract = c.router({ time: { method: "GET", path: "/time", responses: { 200: c.type<number>() } } });
/** @ExportCSharp */
export const app = express();
app.get("/health", (_, response) => {
  response.json({ up: true });
});
app.use("/rpc", createExpressMiddleware({ router: procedures }));
createExpressEndpoints(contract, { time: async () => ({ status: 200, body: 1 }) }, app, { logInitialization: false });
export default createServer(app);
//l unread
//s
//w EC3080 Servers of tRPC
//w EC3080 Servers of ts-rest
//# Check((await new AppClient(new ApiConnection(url)).GetHealthAsync()).up);
