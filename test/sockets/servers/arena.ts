import { createHash } from "node:crypto";
import type { IncomingMessage, Server } from "node:http";
import { WebSocketServer, type WebSocket } from "ws";
import type { Command, News } from "./channels";
import { admits, note } from "./records";

export function serveArena(server: Server) {
  const sockets = new WebSocketServer({ noServer: true });
  server.on("upgrade", (request, stream, head) => {
    const url = new URL(request.url!, "http://localhost");
    if (!url.pathname.startsWith("/arena/")) return;
    stream.on("error", () => {});
    if (url.pathname === "/arena/mute") return;
    if (url.pathname === "/arena/rude") return stream.end();
    if (url.pathname === "/arena/bare") return stream.write(upgradeWithoutHeaders(request));
    note(`agent ${url.pathname}`, request.headers["user-agent"]);

    const token = url.searchParams.get("token") ?? request.headers.authorization?.replace("Bearer ", "") ?? "";
    if (!admits(token)) return stream.end("HTTP/1.1 401 Unauthorized\r\nContent-Length: 13\r\n\r\nToken expired");
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on("error", () => {});
      if (url.pathname === "/arena/revolving") return socket.terminate();
      if (url.pathname === "/arena/deaf") return socket.pause();
      if (/banned|expiring/.test(url.pathname)) setTimeout(() => socket.close(4401), 1500);
      if (url.pathname === "/arena/banned") return;
      send(socket, { type: "hello", url: request.url!, token, protocol: socket.protocol });
      socket.on("message", (text) => obey(socket, JSON.parse(String(text))));
      socket.on("close", (code) => note(`closed ${url.pathname}`, code));
    });
  });
}

function upgradeWithoutHeaders({ headers }: IncomingMessage) {
  const hash = createHash("sha1").update(`${headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`);
  return `HTTP/1.1 101 Switching Protocols\r\nSec-WebSocket-Accept: ${hash.digest("base64")}\r\n\r\n`;
}

const send = (socket: WebSocket, news: News) => socket.send(JSON.stringify(news));

function obey(socket: WebSocket, command: Command) {
  switch (command.type) {
    case "echo":
      return send(socket, { type: "echoed", text: command.text });
    case "flood":
      for (let n = 0; n < command.count; n++) send(socket, { type: "tick", n, padding: "x".repeat(command.padding) });
      return;
    case "raw":
      return command.frames.forEach((frame) => socket.send(frame));
    case "close":
      return socket.close(command.code, command.reason);
    case "terminate":
      return socket.terminate();
    case "stopReading":
      return socket.pause();
    case "note":
      return note(command.key, command.n);
  }
}
