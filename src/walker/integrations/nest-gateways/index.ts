import { ts } from "ts-morph";
import { isServerFile } from "../../channels/server-files";
import type { Integration } from "../../seam/integration";
import { gatewayChannels } from "./channel";
import { isGatewayClass } from "./gateways";

export const nestGateways: Integration = {
  packages: ["@nestjs/websockets"],
  services: {
    isService: (node, code) => ts.isClassDeclaration(node) && isGatewayClass(code, node),
    read: (nodes, reader) => gatewayChannels(reader, nodes.filter(ts.isClassDeclaration)),
    // Any file may call a function of the user's that emits, and its text need not show that.
    maySetUp: isServerFile,
  },
};
