import { MessageBody, SubscribeMessage, WebSocketGateway, WebSocketServer } from "@nestjs/websockets";
import type { Server } from "socket.io";
export class Move {
  dx!: number;
}
interface PvpEvents {
  moved: (x: number) => void;
}
/** @ExportCSharp */
@WebSocketGateway({ namespace: "pvp" })
export class PvpGateway {
  @WebSocketServer() server!: Server<{}, PvpEvents>;
  @SubscribeMessage("game:move") move(@MessageBody() move: Move): void {
    this.server.emit("moved", move.dx);
  }
  @SubscribeMessage("rank") async rank(@MessageBody() nick: string) {
    return { nick, place: 3 };
  }
}
//l sockets
//s nest
//# using var pvp = new PvpSocket(new ApiConnection(url)); double x = 0; pvp.OnMoved += to => x = to; await pvp.ConnectAsync(); pvp.SendGameMove(new Move(2)); await Until(() => x == 2); Check((await pvp.SendRankAsync("Ada")).place == 3);
