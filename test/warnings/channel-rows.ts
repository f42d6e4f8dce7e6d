import { all, edit, override, type Rows, set, tag, TAG } from "./rows";

const IMPORTS = `import { MessageBody, SubscribeMessage, WebSocketGateway, WebSocketServer } from "@nestjs/websockets"; declare const env: any;`;
const PING = '@SubscribeMessage("ping") ping(): void {}';
const gateway = (members: string, { args = "", more = "", from = "socket.io" } = {}) =>
  `${IMPORTS} import type { Server } from "${from}"; ${more}
  ${TAG} @WebSocketGateway(${args}) export class PvpGateway { @WebSocketServer() server!: Server;\n${members} }`;
const channel = (settings: object) => set({ channels: { Pvp: settings } });
const EVENTS = "{ moved(x: number): void }";

export const channelRows: Rows = {
  EC3101: {
    source: gateway(`${PING} tell() { this.server.emit(env.NAME, 1); }`),
    subject: "PvpGateway.tell",
    fixes: [channel({ toClient: EVENTS }), edit("env.NAME", '"moved"'), tag("@csIgnore", "tell()")],
  },
  EC3102: {
    source: gateway('@SubscribeMessage("moved") move(@MessageBody() to: any): void {}'),
    subject: "moved",
    fixes: [channel({ toServer: EVENTS }), edit("to: any", "to: number")],
  },
  EC3103: {
    source: `/** @ExportCSharp @socketio /lobby */ export interface Lobby { toServer: { [name: string]: () => void }; toClient: ${EVENTS} }`,
    subject: "Lobby.toServer",
    fixes: [edit("[name: string]", '"chat:say"')],
  },
  EC3105: {
    source: `${IMPORTS} ${TAG} export interface Seat { n: number }\n${TAG} export class Base { ${PING} }`,
    subject: "Base",
    fixes: [
      edit("export class", "@WebSocketGateway() export class"),
      all(
        edit(`${TAG} export class`, "export class"),
        edit(`${PING} }`, `${PING} }\n${TAG} @WebSocketGateway() export class Heir extends Base {}`),
      ),
    ],
  },
  EC3106: {
    source: gateway(PING, { args: "Number(env.PORT)" }),
    subject: "Pvp.port",
    fixes: [channel({ port: 81 })],
  },
  EC3107: {
    source: gateway(PING, { from: "ws" }),
    subject: "Pvp",
    fixes: [set({ api: { gatewayAdapter: "ws" } }), set({ api: { gatewayAdapter: "socket.io" } })],
  },
  EC3108: {
    source: gateway(`${PING} tell(other: any) { other.emit("moved", 1); }`),
    subject: "moved",
    fixes: [channel({ toClient: EVENTS }), tag("@csIgnore", "tell(")],
  },
  EC3109: {
    source: `${IMPORTS} export interface Seat { n: number }\n@WebSocketGateway() export class PvpGateway {}`,
    options: { all: true },
    subject: "Pvp",
    fixes: [channel({ toClient: EVENTS }), tag("@csIgnore", "@WebSocketGateway()")],
  },
  EC3112: {
    source: gateway(`${PING} @SubscribeMessage(env.NAME) move(): void {}`),
    subject: "PvpGateway.move",
    fixes: [edit("env.NAME", '"moved"'), all(channel({ toServer: EVENTS }), tag("@csIgnore", "@SubscribeMessage(env"))],
  },
  EC3114: {
    source: gateway('@SubscribeMessage("rank") rank(): Observable<number> { return env.ranks(); }', {
      more: 'import type { Observable } from "rxjs";',
    }),
    options: { api: { gatewayAdapter: "ws" } },
    subject: "rank",
    fixes: [channel({ answersOnce: ["rank"] })],
  },
  EC3115: {
    source: gateway('@UseInterceptors(Wrap) @SubscribeMessage("rank") rank(): number { return 1; }', {
      more: `import { UseInterceptors } from "@nestjs/common"; import { map } from "rxjs";
        class Wrap { intercept(_: unknown, next: any) { return next.handle().pipe(map((data) => ({ data }))); } }`,
    }),
    subject: "rank",
    fixes: [channel({ toServer: "{ rank(done: (reply: { data: number }) => void): void }" })],
  },
  EC3113: {
    source: gateway(PING, {
      more: `${TAG} @WebSocketGateway() export class ChatGateway { @SubscribeMessage("say") say(): void {} }`,
    }),
    subject: "Pvp",
    fixes: [override("ChatGateway", { csName: "Pvp" }), channel({})],
  },
};
