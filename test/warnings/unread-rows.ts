import { accepted, all, edit, type Rows, set, tag, TAG } from "./rows";

const DATA = "export interface Move { cell: number }\n";
const besideData = (text: string) => edit(DATA, `${DATA}${text}\n`);
const channel = (protocol: string, toServer: string) =>
  besideData(`/** @${protocol} / */ export interface BoardChannel { toServer: ${toServer} }`);
const server = (subject: string, imports: string, making: string, fixes) => ({
  source: `${imports}\n${DATA}const server = ${making};`,
  options: { all: true },
  subject,
  fixes: [...fixes, tag("@csIgnore", "const server"), accepted],
});

export const unreadRows: Rows = {
  EC3080: [
    server("Koa", 'import Koa from "koa";', "new Koa()", [
      besideData("export interface BoardApi { /** @post /moves */ play(body: Move): void }"),
    ]),
    server("ws", 'import { WebSocketServer } from "ws";', "new WebSocketServer({ port: 1 })", [
      channel("websocket", "Move"),
      set({ channels: { Board: { protocol: "websocket", toServer: "Move" } } }),
    ]),
    server("socket.io", 'import { Server } from "socket.io";', "new Server(1)", [
      channel("socketio", "{ play(move: Move): void }"),
    ]),
    server("Colyseus", 'import { Server } from "colyseus";', "new Server()", []),
  ],
  EC3082: {
    source: `${DATA}export class Store { pool?: Pool; load() {} }`,
    options: { all: true },
    subject: "Store",
    fixes: [tag("@csIgnore", "export class"), all(edit("export class", `${TAG} export class`), edit("Pool", "Move"))],
  },
};
