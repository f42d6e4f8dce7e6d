import { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import { mayAddRoutes } from "./adapter-routes";
import { controllerApis, isController, isProvider, mayUseFastify } from "./controllers";
import { PACKAGES } from "./decorators";
import { isResolvedMaker, nestProperties } from "./mapped-types";
import { mayApplyMiddleware } from "./middleware";
import { mayRegisterRoutes } from "./router";
import { maySetUpApp, startUpSettings } from "./start-up";

const SETUP_TESTS = [mayRegisterRoutes, maySetUpApp, mayUseFastify, mayApplyMiddleware, mayAddRoutes];

export const nest: Integration = {
  packages: PACKAGES,
  properties: (type, { checker }) => nestProperties(checker, type),
  understandsParent: (call, { checker }) => isResolvedMaker(checker, call),
  isNeverData: (node, { checker }) => isProvider(checker, node),
  services: {
    isService: isController,
    needsNoExport: true,
    read: (nodes, reader) => controllerApis(reader, nodes.filter(ts.isClassDeclaration)),
    maySetUp: (path, text) => SETUP_TESTS.some((test) => test(path, text)),
    settings: startUpSettings,
  },
};
