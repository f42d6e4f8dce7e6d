import type { GenerateOptions } from "../../src/generator";
import { linkLibraries } from "../harness/libraries";
import { problemsOf, project, type Files } from "../walker/project";
import { channelsOf, membersIn } from "./outline";

const IMPORTS = `import { Ack, ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway, WebSocketServer, type WsResponse } from "@nestjs/websockets"; import { Body, createParamDecorator, Injectable, type ArgumentsHost } from "@nestjs/common"; interface Seat { room: string }`;
const SOCKET_IO = `${IMPORTS} import type { Namespace, Server, Socket } from "socket.io";`;

function read(files: Files, options: Partial<GenerateOptions> = {}, { installed = false } = {}) {
  const { root, generate } = project(files);
  if (installed) linkLibraries("sockets", root);
  return generate({ inputs: ["."], ...options });
}

const gateway = (members: string, { args = "", more = "" } = {}) => ({
  "model.ts": `${SOCKET_IO}${more}
/** @ExportCSharp */ @WebSocketGateway(${args}) export class PvpGateway { @WebSocketServer() server!: Server;
${members}
}`,
});

function outlineOf(...args: Parameters<typeof read>) {
  const result = read(...args);
  expect(result.diagnostics).toEqual([]);
  return channelsOf(result);
}

describe.each([{ installed: true }, { installed: false }])("with %j", (packages) => {
  test("a stale event map does not take away what the code takes and sends", () => {
    const more = `
      interface Up { join(): void; move(): void; rank(nick: string, done: (place: unknown) => void): void }
      interface Down { over(): void; state(seat: Seat): void }`;
    const members = `
      handleConnection(client: Socket<Up, Down>) {}
      @SubscribeMessage("join") join(@MessageBody() seat: Seat): any { this.server.emit("over", seat); }
      @SubscribeMessage("move") move(@MessageBody() to: any) { this.server.emit("state", to); }
      @SubscribeMessage("rank") rank(@MessageBody() data: any): any {}`;
    const result = read(gateway(members, { more }), {}, packages);
    expect(result.diagnostics.map(({ code }) => code)).toEqual(["EC3102", "EC3102"]);
    expect(channelsOf(result).slice(1)).toEqual([
      "> rank(nick: string) => plain(place: json)",
      "> join(seat: Seat) ?=> plain(reply: json)",
      "> move(to: json)",
      "< state(seat: Seat)",
      "< over(data: Seat)",
    ]);
  });

  test("a handler gives the payload and the answer", () => {
    const members = `
      @SubscribeMessage("plain") plain(client: Socket, seat: Seat) {}
      @SubscribeMessage("old") old(client: Socket, seat: Seat, done: (rank: number) => void) {}
      @SubscribeMessage(Name.Sit) async sit(@ConnectedSocket() client: Socket, @MessageBody() seat?: Seat) { return 1; }
      @SubscribeMessage("keys") keys(@MessageBody("room") room: string, @MessageBody("size") size?: number) {}
      @SubscribeMessage("body") body(@Body() seat: Seat): Seat | undefined { return seat; }
      @SubscribeMessage("ack") ack(@Ack() done: (error: string | null, seat: Seat) => void) {}
      @SubscribeMessage("try") attempt() { return Math.random() ? { ok: true, id: 1 } : { ok: false, why: "" }; }
      /** @csName Roll */ @SubscribeMessage("dice") dice(): WsResponse<number> { return { event: "rolled", data: 4 }; }
      /** @csIgnore */ @SubscribeMessage("debug") debug(client: Socket) { client.emit("dump"); }
      handleConnection(client: Socket) { client.on("wave", (times: number) => {}); client.on("disconnect", () => {}); }`;
    const result = read(gateway(members, { more: `enum Name { Sit = "room:sit" }` }), {}, packages);
    expect(result.diagnostics).toEqual([]);
    expect(channelsOf(result)).toEqual([
      "Pvp socket.io /",
      "> plain(seat: Seat)",
      "> old(seat: Seat) => plain(rank: number)",
      "> room:sit(seat?: Seat) => plain(reply: number)",
      "> keys(data: PvpKeysData)",
      "> body(seat: Seat) ?=> plain(reply: Seat)",
      "> ack() => errorFirst(seat: Seat) or string",
      "> try() => plain(reply: PvpTryReply)",
      "> dice as Roll()",
      "> wave(times: number)",
      "< rolled(data: number)",
    ]);
    expect(membersIn(result, "PvpKeysData")).toBe("room: string, size?: number");
    expect(membersIn(result, "PvpTryReply")).toBe("ok: boolean, id?: number, why?: string");
  });

  test("emits are found in the gateway, in services and behind wrappers", () => {
    const files = {
      ...gateway(
        `bus = new EventEmitter();
        tick(client: Socket, seat: Seat, won: boolean) {
          this.server.to("a").emit("end", { winner: 1, seat });
          client.broadcast.emit(won ? "won" : "lost", "text", 2);
          client.emit("ask", (answer: boolean) => {});
          client.send(seat);
          this.bus.emit("inside");
        }`,
        { more: `import { EventEmitter } from "node:events";` },
      ),
      "sessions.ts": `${SOCKET_IO}
        export class Sessions { server?: Server; to(id: string, event: string, payload: unknown) { this.server?.to(id).emit(event, payload); } }
        export class Loose { io: any; go() { this.io.in("a").emit("loose", 1); } }
        export class Filter { catch(error: Error, host: ArgumentsHost) {
          const client = host.switchToWs().getClient(); client.emit("failed", error.message);
          host.switchToHttp().getResponse().send("no");
        } }`,
      "unimported.ts": `import type { Sessions } from "./sessions";
        export const quit = (sessions: Sessions) => sessions.to("a", "end", { winner: 2, reason: "left" });`,
      "model.spec.ts": `import { Sessions } from "./sessions"; new Sessions().to("a", "test", 1);`,
    };
    const result = read(files, {}, packages);
    expect(result.diagnostics).toEqual([]);
    expect(channelsOf(result).slice(1)).toEqual([
      "< end(data: PvpEndData)",
      "< lost(arg1: string, arg2: number)",
      "< won(arg1: string, arg2: number)",
      "< ask() => plain(answer: boolean)",
      "< message(data: Seat)",
      "< loose(data: number)",
      "< failed(data: string)",
    ]);
    expect(membersIn(result, "PvpEndData")).toBe("reason?: string, winner: number, seat?: Seat");
  });

  test("a socket is known after destructuring, and the engine's events are not its own", () => {
    const members = `
      players = new Map<string, { socket: Socket }>();
      greet(id: string) { const { socket } = this.players.get(id)!; socket.emit("hi", 1); }
      afterInit() { this.server.engine.on("headers", (headers: object) => {}); }`;
    expect(outlineOf(gateway(members), {}, packages).slice(1)).toEqual(["< hi(data: number)"]);
  });

  test("the event maps of its sockets fill in what the code leaves open", () => {
    const more = `interface In { sit(seat: Seat): void; unhandled(): void } interface Out { sat(seat: Seat, rank?: number): void }
      type Player = Socket<In, Out> & { id: string };`;
    const members = `@SubscribeMessage("sit") sit(client: Player, data: any) { client.emit("sat", data); }`;
    expect(outlineOf(gateway(members, { more }), {}, packages).slice(1)).toEqual([
      "> sit(seat: Seat)",
      "< sat(seat: Seat, rank?: number)",
    ]);
  });
});

test("an event that goes through Redis counts", () => {
  const more = `import type { Emitter } from "@socket.io/redis-emitter";`;
  const files = {
    ...gateway(`tell(emitter: Emitter) { emitter.emit("news", 1); }`, { more }),
    "node_modules/@socket.io/redis-emitter/index.d.ts":
      "export class Emitter { emit(name: string, ...args: any[]): true }",
  };
  expect(outlineOf(files).slice(1)).toEqual(["< news(data: number)"]);
});

test("a socket with a type from the wrong package still counts", () => {
  const source = `${IMPORTS} import type { Server } from "node:http";
    /** @ExportCSharp */ @WebSocketGateway() export class Pvp { @WebSocketServer() server!: Server; go() { this.server.emit("go", 1); } }`;
  expect(outlineOf({ "model.ts": source }, {}, { installed: true })).toEqual(["Pvp socket.io /", "< go(data: number)"]);
});

describe("what cannot be worked out", () => {
  const files = gateway(
    `@SubscribeMessage(String(Date.now())) named() {}
@SubscribeMessage("loose") loose(client: Socket, data: any) {}
@SubscribeMessage("own") own(@Room() room: string) {}
go(name: string, other: any) { this.server.emit(name + "!", 1);
other.emit("maybe"); }`,
    {
      args: "{ namespace: /^.room-\\d+$/ }",
      more: "const Room = createParamDecorator((_, context) => context.switchToWs().getData().room);",
    },
  );

  test("is reported at its place", () => {
    expect(problemsOf(read(files))).toEqual([
      "EC3106 model.ts:2:53",
      "EC3112 model.ts:3:19",
      "EC3102 model.ts:4:50",
      "EC3102 model.ts:5:38",
      "EC3101 model.ts:6:49",
      "EC3108 model.ts:7:12",
    ]);
  });

  test("can be declared in the config", () => {
    const options: Partial<GenerateOptions> = {
      channels: {
        PvpGateway: { path: "/room-:id", toServer: "{ loose(seat: Seat): void }", toClient: "{ 'a!': [n: number] }" },
      },
      overrides: { "PvpGateway.named": { csIgnore: true } },
      api: { parameterDecorators: { Room: { in: "body", key: "room" } } },
    };
    expect(outlineOf(files, options).sort()).toEqual([
      "< a!(n: number)",
      "> loose(seat: Seat)",
      "> own(data: PvpOwnData)",
      "Pvp socket.io /room-:id",
    ]);
  });

  test("a gateway is never passed over in silence", () => {
    const source = `${IMPORTS}
@Injectable() @WebSocketGateway() export class Empty {}
export class Stray { @SubscribeMessage("a") a() {} }
export abstract class Parent { @SubscribeMessage("b") b() {} }
@WebSocketGateway({ namespace: "heir" }) export class Heir extends Parent {}`;
    const result = read({ "model.ts": source }, { all: true });
    expect(problemsOf(result)).toEqual(["EC3109 model.ts:2:48", "EC3105 model.ts:3:14"]);
    expect(channelsOf(result)).toEqual(["Empty socket.io /", "Heir socket.io /heir", "> b()"]);
  });
});

describe("the address", () => {
  const ping = `@SubscribeMessage("ping") ping() {}`;

  test.each([
    ["81", ":81/"],
    ["OPTIONS", "/pvp via /live"],
    [`81, { ...OPTIONS, namespace: "/duel" }`, ":81/duel via /live"],
  ])("of @WebSocketGateway(%s)", (args, address) => {
    const more = `const OPTIONS = { namespace: "pvp", path: "/live/" };`;
    expect(outlineOf(gateway(ping, { args, more }))[0]).toBe(`Pvp socket.io ${address}`);
  });

  const neighbours = {
    "model.ts": `${SOCKET_IO}
@WebSocketGateway() export class ChatGateway { @SubscribeMessage("say") say(client: Socket) { client.emit("news", { a: 1 }); } }
@WebSocketGateway() export class GameGateway { @SubscribeMessage("go") go(client: Socket) { client.emit("news", { b: 1 }); } }
@WebSocketGateway({ namespace: "admin" }) export class AdminGateway { kick(client: Socket) { client.emit("kicked"); } }`,
  };

  test("that two gateways share is reported, unless they are meant to be apart", () => {
    expect(problemsOf(read(neighbours, { all: true }))).toEqual(["EC3113 model.ts:3:34"]);
    expect(outlineOf(neighbours, { all: true, channels: { Game: {} } })).toHaveLength(8);
  });

  test("and a name that they share make one client", () => {
    const result = read(neighbours, { all: true, overrides: { ChatGateway: { csName: "Game" } } });
    expect(result.diagnostics).toEqual([]);
    expect(channelsOf(result)).toEqual([
      ...["Admin socket.io /admin", "< kicked()"],
      ...["Game socket.io /", "> say()", "> go()", "< news(data: GameNewsData)"],
    ]);
    expect(membersIn(result, "GameNewsData")).toBe("a?: number, b?: number");
  });
});

describe("@nestjs/platform-ws", () => {
  const files = {
    "model.ts": `${IMPORTS} import type { WebSocket } from "ws";
/** @ExportCSharp */ @WebSocketGateway({ path: "/live" }) export class PvpGateway {
  @SubscribeMessage("sit") sit(client: WebSocket, seat: Seat) { this.tell(client, "sat", seat); return { event: "rank", data: 1 }; }
  tell(client: WebSocket, event: string, data: unknown) { client.send(JSON.stringify({ event, data })); }
}`,
  };
  const outline = ["Pvp nest-ws /live", "> sit(seat: Seat)", "< sat(data: Seat)", "< rank(data: number)"];

  test("is chosen by the setting, or by the server's import", () => {
    expect(outlineOf(files, { api: { gatewayAdapter: "ws" } })).toEqual(outline);
    expect(outlineOf({ ...files, "main.ts": `import { WsAdapter } from "@nestjs/platform-ws";` })).toEqual(outline);
  });

  test("finds frames that are sent on the global WebSocket, or on a value without a type", () => {
    const more = `interface Player extends WebSocket { id: string }
      export function greet({ socket }: { socket: Player }, other: any, text: string) {
        socket.send(JSON.stringify({ event: "hi", data: 1 }));
        socket.send(text);
        other.send(JSON.stringify({ event: "bye" }));
        other.send(JSON.stringify({ status: 404 }));
      }`;
    const result = read({ ...files, "players.ts": more }, { api: { gatewayAdapter: "ws" } });
    expect(problemsOf(result)).toEqual(["EC3101 players.ts:4:21"]);
    expect(channelsOf(result)).toEqual([...outline, "< hi(data: number)", "< bye()"]);
  });

  test("is not assumed in silence", () => {
    expect(problemsOf(read(files))).toEqual(["EC3107 model.ts:2:72"]);
  });
});

test("an Express router in the same project does not change which files are searched for events", () => {
  const files = {
    ...gateway(`@SubscribeMessage("join") join() {}`),
    "e2e/keys.ts": `import type { PvpGateway } from "../model";
      export const rotate = (gateway: PvpGateway) => gateway.server.emit("rotated", 1);`,
  };
  const router = `import { Router } from "express"; /** @ExportCSharp */ export const shop = Router();`;
  expect(channelsOf(read(files))).toContain("< rotated(data: number)");
  expect(channelsOf(read({ ...files, "shop.ts": router }))).toEqual(channelsOf(read(files)));
});
