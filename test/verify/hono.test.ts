import { CONFIG, Project } from "../cli/project";
import { linkLibraries } from "../harness/libraries";

test("a Hono app, whose reply is a literal with no declaration, is verified by app.request()", () => {
  const project = new Project({
    [CONFIG]: { inputs: ["app.ts"], edition: 2, out: "out", namespace: "Game" },
    "app.ts": `import { Hono } from "hono";
      /** @ExportCSharp */
      export const app = new Hono().get("/hello", (context) => context.json({ message: "hi" }));`,
    "call.ts": 'import { app } from "./app"; app.request("/hello");',
  });
  linkLibraries("runners", project.root);
  expect(project.succeed("verify -- node node_modules/tsx/dist/cli.mjs call.ts")).toContain("1 of 1 route");
});
