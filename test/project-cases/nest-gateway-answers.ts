import {
  Ack,
  ConnectedSocket,
  MessageBody,
  SubscribeMessage,
  WebSocketGateway,
  WsException,
  type WsResponse,
} from "@nestjs/websockets";
import { from, map, type Observable } from "rxjs";
import type { Socket } from "socket.io";
import { checkShopEvents } from "./decoders";

/** @ExportCSharp */
@WebSocketGateway({ path: "/live" })
export class ShopGateway {
  handleConnection(client: Socket) {
    if (client.handshake.auth.token === "bad") return void client.disconnect();
    client.use(checkShopEvents);
    client.emit("welcome", { gold: 10 });
  }
  @SubscribeMessage("buy") buy(@MessageBody("sku") sku: string, @MessageBody("count") count: number) {
    if (count > 3) throw new WsException(`Only 3 of ${sku}`);
    return count > 0;
  }
  @SubscribeMessage("sum") sum(@MessageBody() values: number[]): number {
    return values.reduce((left, right) => left + right, 0);
  }
  @SubscribeMessage("year") year(@MessageBody() at: Date, @Ack() done: (year: number) => void) {
    done(at.getUTCFullYear());
  }
  @SubscribeMessage("stock") stock(): Observable<WsResponse<string>> {
    return from(["axe", "bow"]).pipe(map((data) => ({ event: "item", data })));
  }
  @SubscribeMessage("id") id(@ConnectedSocket() client: Socket): string {
    return client.id;
  }
  @SubscribeMessage("crash") crash(): void {
    throw new Error("A bug");
  }
}
//l sockets
//@ model.ts --ts-out decoders.ts
//s nest
//# using var shop = new ShopSocket(new ApiConnection(url)); double gold = 0; string items = ""; shop.OnWelcome += it => gold = it.gold; shop.OnItem += it => items += it; await shop.ConnectAsync(); shop.SendStock(); await Until(() => items == "axebow"); Check(gold == 10 && await shop.SendIdAsync() == shop.Id);
//# using var shop = new ShopSocket(new ApiConnection(url)); await shop.ConnectAsync(); Check(await shop.SendSumAsync(new List<double> { 1, 2 }) == 3 && await shop.SendSumAsync(new List<double>()) == 0); Check(await shop.SendYearAsync(System.DateTime.UnixEpoch) == 1970);
//# using var shop = new ShopSocket(new ApiConnection(url)); await shop.ConnectAsync(); var sound = shop.SendBuyAsync(new ShopBuyData("bow", 0)); await Throws<SocketCallException>(() => shop.SendBuyAsync(new ShopBuyData("axe", 4)), "Only 3 of axe"); Check(!await sound);
//# using var shop = new ShopSocket(new ApiConnection(url)); SocketProblem problem = null; shop.ProblemReported += it => problem = it; await shop.ConnectAsync(); shop.SendCrash(); await Until(() => problem != null); Check(problem.Kind == SocketProblemKind.ServerFailed && problem.Message.Contains("\"crash\""));
//# using var shop = new ShopSocket(new ApiConnection(url) { TokenProvider = _ => Task.FromResult("bad") }); shop.ProblemReported += _ => { }; await shop.ConnectAsync(); await Until(() => shop.State == SocketState.Closed); Check(shop.CloseReason.Message == "The server disconnected the socket.");
