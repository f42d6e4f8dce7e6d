import type { Integration } from "../../seam/integration";
import { routerFinder } from "../../http/clients";
import { isExported, lastNameOf, type Framework } from "../../http/server";
import { newApp } from "../../http/unread-settings";
import { fastifyInstance, wrappedPlugin } from "./instances";
import { jsonSchemaRulesOf } from "./json-schemas";
import { serve } from "./requests";

const PACKAGES = ["fastify", "fastify-plugin", "@fastify/type-provider-typebox", "fastify-type-provider-zod"];

const framework: Framework = {
  packages: PACKAGES,
  matching: "mostSpecific",
  makesRouter: (callee) =>
    callee.specifier === "fastify" && isExported(callee) && ["default", "fastify"].includes(lastNameOf(callee)),
  callLibrary: (server, callee, { node, args }) =>
    framework.makesRouter(callee)
      ? fastifyInstance(server, newApp(server, node, args[0], ["rewriteUrl"]))
      : wrappedPlugin(callee, args),
  valueOf: (server, router) => fastifyInstance(server, router),
  serve,
  reads: { body: "request.body", query: "request.query" },
};

export const fastify: Integration = {
  packages: PACKAGES,
  member: (symbol) => jsonSchemaRulesOf(symbol),
  services: routerFinder(framework),
};
