// The event map has drifted from the handlers: one event is missing, and one payload has more.
import { createServer } from "node:http";
import { Server } from "socket.io";
export interface Seat {
  room: string;
}
/** @ExportCSharp @socketio / */
export interface LobbyChannel {
  toServer: { join: (room: string) => void };
  toClient: { seated: (seat: Seat) => void };
}
const server = createServer();
new Server(server).on("connection", (socket) =>
  socket.on("join", (room) => {
    socket.emit("seated", { room, chair: 4 });
    socket.emit("weather", { rain: true });
  }),
);
export default server;
//+ export-csharp.config.json {"inputs":["model.ts"],"edition":2,"out":"out","namespace":"Cases"}
//@ generate
//l sockets
//s
//t const link = new (require("ws"))(url + "/socket.io/?EIO=4&transport=websocket"); link.on("message", (frame) => link.send(String(frame)[0] === "0" ? "40" : String(frame).startsWith("40") ? '42["join","north"]' : "3")); await pause(600); link.close();
//v chair
//v weather
//# using var lobby = new LobbySocket(new ApiConnection(url)); int heard = 0; lobby.OnSeated += seat => heard += seat.chair == 4 ? 1 : 0; lobby.OnWeather += weather => heard += weather.rain ? 1 : 0; await lobby.ConnectAsync(); lobby.SendJoin("north"); await Until(() => heard == 2);
