import { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import { controllerApi, isController, isProvider } from "./controllers";
import { PACKAGES } from "./decorators";
import { isResolvedMaker, nestProperties } from "./mapped-types";
import { mayRegisterRoutes } from "./router";

export const nest: Integration = {
  packages: PACKAGES,
  properties: (type, { checker }) => nestProperties(checker, type),
  understandsParent: (call, { checker }) => isResolvedMaker(checker, call),
  isNeverData: (node, { checker }) => isProvider(checker, node),
  services: {
    isService: (node, { checker }) => isController(checker, node),
    read: (nodes, reader) => nodes.filter(ts.isClassDeclaration).flatMap((node) => controllerApi(reader, node) ?? []),
    maySetUp: mayRegisterRoutes,
  },
};
