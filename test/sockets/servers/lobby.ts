import type { Server as HttpServer } from "node:http";
import { Server, type ServerOptions, type Socket } from "socket.io";
import type { ToClient, ToServer } from "./channels";
import { admits, note } from "./records";

export function serveLobby(server: HttpServer, more: Partial<ServerOptions> = {}) {
  const options = { pingInterval: 300, pingTimeout: 1500, maxHttpBufferSize: 200_000, destroyUpgrade: false };
  const lobbies = new Server<ToServer, ToClient>(server, { ...options, ...more }).of(/^\/lobby\/(?!nowhere)/);
  lobbies.use((socket, next) => {
    if (admits(socket.handshake.auth.token ?? "")) return next();
    next(Object.assign(new Error("Token expired"), { data: { retry: false } }));
  });
  lobbies.on("connection", listen);
}

function listen(socket: Socket<ToServer, ToClient>) {
  socket.emit("hello", JSON.stringify(socket.handshake.auth), socket.nsp.name, socket.id);
  socket.on("disconnect", (reason) => note(`closed ${socket.nsp.name}`, reason));
  socket.on("echo", (text, done) => done(text));
  socket.on("describe", (first, second, done) => done(JSON.stringify([first, second])));
  socket.on("tell", (...args) => socket.emit("told", JSON.stringify(args)));
  socket.on("late", (milliseconds, done) => setTimeout(() => done(milliseconds), milliseconds));
  socket.on("serve", ({ n, delay, outcome }, done) => outcome === "answer" && setTimeout(done, delay, n));
  socket.on("divide", (a, b, done) => (b === 0 ? done("Division by zero") : done(null, a / b)));
  socket.on("buy", (price, done) => (price > 10 ? done(false, { missing: price - 10 }) : done(true, 10 - price)));
  socket.on("pair", (done) => done(2, "two"));
  socket.on("upload", (upload, done) => {
    socket.emit("picture", upload.parts[0]!);
    done(upload, upload.parts.every(Buffer.isBuffer));
  });
  socket.on("large", (length, asBytes, done) => done((asBytes ? Buffer.alloc(length) : "x".repeat(length)) as string));
  socket.on("askMe", () => {
    socket.emit("confirm", "Sure?", (yes, signature) => socket.emit("told", `${yes} ${Buffer.isBuffer(signature)}`));
    socket.emit("vote", (...args) => socket.emit("told", JSON.stringify(args)));
  });
  socket.on("sandwich", (done) => {
    socket.emit("tick", 1);
    done();
    socket.emit("tick", 3);
  });
  socket.on("flood", (count) => {
    for (let n = 0; n < count; n++) socket.emit("tick", n);
  });
  socket.on("raw", (frames) => {
    const { socket: webSocket } = socket.conn.transport as unknown as { socket: { send(data: string | Buffer): void } };
    for (const frame of frames) webSocket.send(frame === "binary" ? Buffer.from([1, 2]) : frame);
  });
  socket.on("say", ([text, ...more], isVolatile, done) => {
    // A volatile event is dropped unless the link is idle.
    const say = () => (socket.conn.transport.writable ? emit() : setTimeout(say, 1));
    const emit = () => {
      (isVolatile ? socket.volatile : socket).emit("said", text!, ...more);
      done();
    };
    say();
  });
  socket.on("miss", (count) => {
    socket.once("disconnect", () => {
      for (let n = 0; n < count; n++) socket.nsp.to(socket.id).emit("tick", n);
    });
    socket.conn.close();
  });
  socket.on("stall", (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds));
  socket.on("kick", () => socket.disconnect());
  socket.on("terminate", () => socket.conn.close());
  socket.on("note", note);
}
