import { createServer } from "node:http";
import { WebSocketServer } from "ws";
export type Command = { type: "join"; nick: string } | { type: "quit" };
export type News = { type: "welcome"; text: string; at: Date } | { type: "tick"; n: number };
/** @ExportCSharp @websocket /arena */
export interface ArenaChannel {
  toServer: Command;
  toClient: News;
}

const server = createServer();
new WebSocketServer({ server, path: "/arena" }).on("connection", (socket) =>
  socket.on("message", (text) => {
    const command = JSON.parse(String(text)) as Command;
    if (command.type === "quit") return socket.terminate();
    socket.send('{"type":"from-a-newer-server"}');
    socket.send("not JSON");
    socket.send(JSON.stringify({ type: "welcome", text: `hi ${command.nick}`, at: new Date(0) }));
    for (let n = 0; n < 1000; n++) socket.send(JSON.stringify({ type: "tick", n }));
  }),
);
export default server;
//l sockets
//s
//# using var arena = new ArenaSocket(new ApiConnection(url)); string text = null; int next = 0; arena.OnWelcome += m => text = m.text; arena.OnTick += m => { if (m.n == next) next++; }; await arena.ConnectAsync(); arena.Send(new CommandJoin("é😀")); await Until(() => next == 1000); Check(text == "hi é😀"); await arena.CloseAsync();
//# using var arena = new ArenaSocket(new ApiConnection(url)); int opened = 0; arena.StateChanged += state => { if (state == SocketState.Open) opened++; }; await arena.ConnectAsync(); arena.Send(new CommandQuit()); await Until(() => opened == 2);
