// Runs cases as the programs that they are. It answers each line of JSON on its standard input with a message.
const { once } = require("node:events");
const { readFileSync } = require("node:fs");
const { createServer } = require("node:http");
const { createRequire } = require("node:module");
const { join, sep } = require("node:path");
const { createInterface } = require("node:readline");
const ts = require("typescript");
const { withPostgres } = require("./postgres.cjs");

const LOOPBACK = "127.0.0.1";

globalThis.withPostgres = withPostgres;

// The compiler, since NestJS and TypeORM read the metadata of decorators, which esbuild does not write.
require.extensions[".ts"] = (module, fileName) => {
  const compilerOptions = {
    module: "commonjs",
    target: "es2022",
    esModuleInterop: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    useDefineForClassFields: false,
  };
  module._compile(
    ts.transpileModule(readFileSync(fileName, "utf8"), { fileName, compilerOptions }).outputText,
    fileName,
  );
};

/** Loads the case anew, so that no run sees the state that another left in its server. */
function load(folder) {
  for (const path of Object.keys(require.cache)) if (path.startsWith(folder + sep)) delete require.cache[path];
  return require(join(folder, "model.ts"));
}

async function plainServer(folder) {
  const exported = await load(folder).default;
  const isExpress = typeof exported === "function";
  if (isExpress) return createServer(exported);
  const isFastify = typeof exported.ready === "function";
  return isFastify ? (await exported.ready()).server : exported;
}

async function nestServer(folder) {
  const fromCase = createRequire(join(folder, "model.ts"));
  const { Module } = fromCase("@nestjs/common");
  const { NestFactory } = fromCase("@nestjs/core");
  const exported = load(folder);
  const classes = Object.values(exported).filter((value) => typeof value === "function");
  const marked = (key) => classes.filter((each) => Reflect.getMetadata(key, each));
  class CaseModule {}
  const providers = [...marked("websockets:is_gateway"), ...marked("__injectable__")];
  Module({ controllers: marked("__controller__"), providers })(CaseModule);
  const app = await NestFactory.create(CaseModule, { logger: false, abortOnError: false });
  await exported.configure?.(app);
  await app.init();
  return app.getHttpServer();
}

async function answer({ folder, serve, stringify }) {
  if (stringify) {
    const exported = load(folder)[stringify];
    if (exported === undefined) throw new Error(`The case does not export ${stringify}.`);
    return JSON.stringify(await exported);
  }
  const server = await (serve === "nest" ? nestServer(folder) : plainServer(folder));
  await once(server.listen(0, LOOPBACK), "listening");
  return `http://${LOOPBACK}:${server.address().port}`;
}

async function main() {
  // A handler that throws fails its own case, and no other.
  process.on("uncaughtException", (failure) => console.error(failure));
  for await (const line of createInterface(process.stdin)) {
    const reply = await answer(JSON.parse(line)).then(
      (text) => ({ text }),
      (failure) => ({ failure: failure.stack ?? String(failure) }),
    );
    process.send(reply);
  }
  // The test holds the other end, so the servers cannot outlive it.
  process.exit();
}

void main();
