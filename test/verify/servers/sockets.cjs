const assert = require("node:assert");
const { once } = require("node:events");
const { createServer } = require("node:http");
const { WebSocket, WebSocketServer } = require("ws");

async function listen(attach) {
  const server = createServer();
  attach(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `ws://127.0.0.1:${server.address().port}`;
}

const next = (socket, event) => new Promise((done) => socket.once(event, done));

async function plain(path, perMessageDeflate) {
  const url = await listen((server) => {
    const verifyClient = ({ req }) => req.url !== "/refused";
    new WebSocketServer({ server, perMessageDeflate, verifyClient }).on("connection", (socket) => {
      socket.on("message", (data, binary) => socket.send(data, { binary }));
    });
  });
  await once(new WebSocket(`${url}/refused`), "error");
  const socket = new WebSocket(`${url}${path}?token=hunter2`, { perMessageDeflate });
  await once(socket, "open");
  socket.send('{"say":', { fin: false });
  socket.ping();
  socket.send('"Zoë"}');
  assert.equal(String(await next(socket, "message")), '{"say":"Zoë"}');
  for (const data of [Buffer.from([1]), "x".repeat(5 * 1024 * 1024), '{"say":"Zoë"}']) {
    socket.send(data);
    assert.equal(String(await next(socket, "message")), String(data));
  }
  socket.close();
  await once(socket, "close");
}

async function socketIo(path, version, options, serverOptions) {
  const url = await listen((server) => {
    require(`socket.io${version}`)(server, { path, ...serverOptions })
      .of("/lobby")
      .on("connection", (socket) => {
        socket.on("join", (room, answer) => answer({ room, face: Buffer.from([1]) }));
        socket.on("leave", () => socket.emit("left", "Zoë", 2));
      });
  });
  const socket = require(`socket.io-client${version}`)(`${url}/lobby`, {
    path,
    auth: { token: "hunter2" },
    ...options,
  });
  const upgraded = options.transports ? undefined : next(socket.io.engine, "upgrade");
  await new Promise((done) => socket.emit("join", "north", done));
  await upgraded;
  socket.emit("leave");
  await next(socket, "left");
}

async function main() {
  await plain("/plain", false);
  await plain("/packed", { threshold: 0 });
  await socketIo("/websocket", "", { transports: ["websocket"] });
  await socketIo("/polling", "", { transports: ["polling"] });
  await socketIo("/upgrading", "", {});
  await socketIo("/recovering", "", { transports: ["websocket"] }, { connectionStateRecovery: {} });
  await socketIo("/websocket-2", "-2", { transports: ["websocket"] });
  await socketIo("/polling-2", "-2", { transports: ["polling"] });
  await socketIo("/base64-2", "-2", { transports: ["polling"], forceBase64: true });
  process.exit();
}
main();
