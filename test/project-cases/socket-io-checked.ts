import { createServer } from "node:http";
import { socketIoParser } from "export-csharp";
import { Server } from "socket.io";
import * as parser from "socket.io-parser";
import { checkVaultEvents } from "./decoders";

export interface Chest {
  coins: Map<string, bigint>;
  seen: Set<number>;
  at: Date;
  key: Buffer;
  path: Float32Array;
}
interface Shared {
  move: (x: number) => void;
}
interface ToServer extends Shared {
  swap(chest: Chest, done: (chest: Chest, kinds: string) => void): void;
  ping(data: void, done: (at: number) => void): void;
}
interface ToClient extends Shared {
  refused(why: string): void;
}
/** @ExportCSharp @socketio */
export interface VaultChannel {
  toServer: ToServer;
  toClient: ToClient;
}

const server = createServer();
new Server<ToServer, ToClient>(server, { parser: socketIoParser(parser) }).on("connection", (socket) => {
  socket.use(checkVaultEvents);
  socket.on("error", (failure) => socket.emit("refused", failure.message));
  socket.on("move", (x) => socket.emit("move", x + 1));
  socket.on("ping", (_, done) => done(7));
  socket.on("swap", (chest, done) => {
    const values = [chest.coins, chest.coins.get("gold")!, chest.seen, chest.at, chest.key, chest.path];
    done(chest, values.map((value) => value.constructor.name).join());
  });
});
export default server;
//l sockets
//@ model.ts --ts-out decoders.ts
//s
//# using var vault = new VaultSocket(new ApiConnection(url)); await vault.ConnectAsync(); var json = "{\"coins\":{\"gold\":\"18446744073709551617\"},\"seen\":[3],\"at\":\"2031-01-02T03:04:05.000Z\",\"key\":\"AAH/\",\"path\":[0.5,2]}"; var (chest, kinds) = await vault.SendSwapAsync(WireJson.Deserialize<Chest>(json)); Check(WireJson.Serialize(chest) == json); Check(kinds == "Map,BigInt,Set,Date,Buffer,Float32Array");
//# using var vault = new VaultSocket(new ApiConnection(url)); double x = 0; vault.OnMove += to => x = to; await vault.ConnectAsync(); vault.SendMove(1); Check(await vault.SendPingAsync() == 7); Check(x == 2);
