import type { Integration } from "../../seam/integration";
import { routerFinder } from "../../http/clients";
import { newRouter, type Framework } from "../../http/server";
import { serve } from "./context";
import { honoApp, makesRouter, PACKAGES } from "./apps";

const framework: Framework = {
  packages: PACKAGES,
  matching: "firstDeclared",
  makesRouter,
  callLibrary: (server, callee, { node }) =>
    makesRouter(callee) ? honoApp(server, newRouter(server, node, true)) : undefined,
  valueOf: honoApp,
  serve,
  reads: { body: "await c.req.json()", query: "c.req.query()" },
};

export const hono: Integration = { packages: PACKAGES, services: routerFinder(framework) };
