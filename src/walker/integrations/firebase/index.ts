import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import type { Integration } from "../../seam/integration";
import { chosenAmong } from "../../http/holders";
import { functionsApi } from "./client";
import { functionsOf, PACKAGES } from "./functions";

export const firebase: Integration = {
  packages: PACKAGES,
  services: {
    isService: (node, code) =>
      ts.isVariableDeclaration(node) && functionsOf(code).all.some((it) => it.holders.includes(node)),
    chosenIn: (files, code) => chosenAmong(code, files, () => functionsOf(code).all.flatMap(({ holders }) => holders)),
    read: functionsApi,
    // The entry file gives each function the name in its URL.
    maySetUp: (path) => !isTestFile(path),
  },
};
