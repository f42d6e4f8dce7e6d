import type { Integration } from "../../seam/integration";
import { routerFinder } from "../../http/clients";
import type { Framework } from "../../http/server";
import { newApp } from "../../http/unread-settings";
import { serve } from "./context";
import { honoApp, makesRouter, PACKAGES } from "./apps";

const framework: Framework = {
  packages: PACKAGES,
  matching: "firstDeclared",
  makesRouter,
  callLibrary: (server, callee, { node, args }) =>
    makesRouter(callee) ? honoApp(server, newApp(server, node, args[0], ["getPath"])) : undefined,
  valueOf: honoApp,
  serve,
  reads: { body: "await c.req.json()", query: "c.req.query()" },
};

export const hono: Integration = { packages: PACKAGES, services: routerFinder(framework) };
