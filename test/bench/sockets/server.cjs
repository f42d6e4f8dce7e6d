// Sends as many events as it is asked for, as fast as it can, and prints its URL. It ends with its standard input.
const { createServer } = require("node:http");
const { Server } = require("socket.io");

const server = createServer();
new Server(server).on("connection", (socket) =>
  socket.on("flood", async (count) => {
    for (let n = 0; n < count; n++) {
      socket.emit("moved", { n, id: "player-7", x: n / 8, y: -12.5 });
      // Without a pause, nothing would go out before the last event was queued.
      if (n % 500 === 0) await new Promise(setImmediate);
    }
  }),
);
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.resume().on("end", () => process.exit());
