import type { Integration } from "../../seam/integration";
import { routerFinder } from "../../http/clients";
import { newRouter, type Framework } from "../../http/server";
import { serve } from "./requests";
import { expressRouter, makesApp, makesRouter, PACKAGES } from "./routers";

const framework: Framework = {
  packages: [...PACKAGES, "express-serve-static-core"],
  matching: "firstDeclared",
  makesRouter,
  isAppType: (type) => type.getProperty("listen") !== undefined,
  callLibrary: (server, callee, { node }) =>
    makesRouter(callee) ? expressRouter(server, newRouter(server, node, makesApp(callee))) : undefined,
  valueOf: expressRouter,
  serve,
  reads: { body: "req.body", query: "req.query" },
};

export const express: Integration = { packages: PACKAGES, services: routerFinder(framework) };
