// Express servers that grow in one way each. The last route of each is GET /last.
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const START = `import express, { type RequestHandler } from "express";
/** @ExportCSharp */
export const app = express();
interface Save { version: number; gold: number }
declare function load(): Save;`;

const server = (middle, last = "res.json(true);") =>
  `${START}\n${middle}\napp.get("/last", (req, res) => { ${last} });`;

export const SERVERS = {
  routes: {
    count: 300,
    source: (count) =>
      server(lines(count, (i) => `app.get("/r${i}", (req, res) => void res.json(req.get("x-a") ? load() : null));`)),
  },
  "helper calls": {
    count: 300,
    source: (count) =>
      server(`const rows: { verb: "get" | "post"; path: string; handlers: RequestHandler[] }[] = [];
        function route(verb: "get" | "post", path: string, handler: RequestHandler, options: { auth?: boolean } = {}) {
          const handlers: RequestHandler[] = [];
          if (options.auth ?? true) handlers.push((req, res, next) => next());
          rows.push({ verb, path, handlers: [...handlers, handler] });
        }
        ${lines(count, (i) => `route("get", "/r${i}", (req, res) => void res.json(true));`)}
        for (const row of rows) app[row.verb](row.path, ...row.handlers);`),
  },
  "steps of a handler": {
    count: 100,
    source: (count) =>
      server(
        lines(
          count,
          (i) => `function toV${i}(save: Save): Save {
            if (save.version >= ${i}) return save;
            save.version = ${i};
            return save.gold > 0 ? save : { ...save, gold: ${i} };
          }`,
        ),
        `let save = load();\n${lines(count, (i) => `save = toV${i}(save);`)}\nres.json(save);`,
      ),
  },
};
