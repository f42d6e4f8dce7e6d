import type { INestApplication } from "@nestjs/common";
import { WsAdapter } from "@nestjs/platform-ws";
import { ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway, type WsResponse } from "@nestjs/websockets";
import type { WebSocket } from "ws";
import { checkRacePayload } from "./decoders";

/** @ExportCSharp */
@WebSocketGateway({ path: "/race" })
export class RaceGateway {
  @SubscribeMessage("wait") async wait(@MessageBody() milliseconds: number) {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    return { waited: milliseconds };
  }
  @SubscribeMessage("lap") lap(@MessageBody() data: { at: Date }): WsResponse<number> {
    return { event: "lapped", data: checkRacePayload("lap", data).at.getUTCFullYear() };
  }
  @SubscribeMessage("honk") honk(@ConnectedSocket() client: WebSocket): void {
    client.send(JSON.stringify({ event: "honked", data: { loud: true } }));
  }
}
export const configure = (app: INestApplication) => app.useWebSocketAdapter(new WsAdapter(app));
//l sockets
//+ export-csharp.config.json {"api":{"gatewayAdapter":"ws"}}
//@ model.ts --ts-out decoders.ts
//s nest
//# using var race = new RaceSocket(new ApiConnection(url)); await race.ConnectAsync(); var slow = race.SendWaitAsync(50); var quick = race.SendWaitAsync(1); Check((await quick).waited == 1 && (await slow).waited == 50);
//# using var race = new RaceSocket(new ApiConnection(url)); double year = 0; bool loud = false; race.OnLapped += it => year = it; race.OnHonked += it => loud = it.loud; await race.ConnectAsync(); race.SendLap(new RaceLapData(System.DateTime.UnixEpoch)); race.SendHonk(); await Until(() => year == 1970 && loud);
