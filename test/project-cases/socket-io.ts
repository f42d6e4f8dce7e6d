import { createServer } from "node:http";
import { Server } from "socket.io";
export interface Seat {
  room: string;
  mode: "co-op" | "duel";
}
export interface ToServer {
  "chat:say": (text: string, loud?: boolean) => void;
  join: (room: string, done: (seat: Seat) => void) => void;
}
export interface ToClient {
  "chat:said": (from: string, text: string) => void;
}
/** @ExportCSharp @socketio /lobby */
export interface LobbyChannel {
  toServer: ToServer;
  toClient: ToClient;
}

const server = createServer();
new Server<ToServer, ToClient>(server, { pingInterval: 200, pingTimeout: 400 })
  .of("/lobby")
  .on("connection", (socket) => {
    socket.on("chat:say", (text, loud) =>
      socket.emit("chat:said", socket.handshake.auth.token, loud ? text.toUpperCase() : text),
    );
    socket.on("join", (room, done) => done({ room, mode: "co-op" }));
  });
export default server;
//l sockets
//s
//# using var lobby = new LobbySocket(new ApiConnection(url) { TokenProvider = _ => Task.FromResult("t1") }); string heard = null; lobby.OnChatSaid += (from, text) => heard = from + ":" + text; await lobby.ConnectAsync(); await Task.Delay(1000); Seat seat = await lobby.SendJoinAsync("north"); Check(seat.room == "north"); lobby.SendChatSay("hi", loud: true); await Until(() => heard == "t1:HI");
