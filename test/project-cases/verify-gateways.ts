// On @nestjs/platform-ws an answer has more and an event is undeclared. A reply has an envelope that no source shows.
import { Controller, Get, Query } from "@nestjs/common";
import { WsAdapter } from "@nestjs/platform-ws";
import { MessageBody, SubscribeMessage, WebSocketGateway } from "@nestjs/websockets";
const stored = (json: string) => JSON.parse(process.env.STORED ?? json);
export interface Seat {
  chair: number;
}
/** @ExportCSharp */
@WebSocketGateway({ path: "/table" })
export class TableGateway {
  @SubscribeMessage("sit") sit(@MessageBody() nick: string): Seat {
    return stored('{"chair":4,"cushion":true}');
  }
  @SubscribeMessage("look") look(): void {
    return stored('{"event":"weather","data":{"rain":true}}');
  }
}
/** @ExportCSharp */
@Controller("seats")
export class SeatsController {
  @Get() list(@Query("page") page?: string): Seat[] {
    return stored('{"statusCode":200,"data":[{"chair":1}]}');
  }
}
export const configure = (app: any) => app.useWebSocketAdapter(new WsAdapter(app));
//+ tsconfig.json {"compilerOptions":{"experimentalDecorators":true,"strict":true,"module":"preserve"}}
//+ export-csharp.config.json {"inputs":["model.ts"],"edition":2}
//@ generate
//l sockets
//s nest
//t await call("GET", "/seats?page=2&sort=up"); const link = new (require("ws"))(url + "/table"); await new Promise((done) => link.on("open", done));
//t for (const frame of [{ event: "sit", data: "Ada" }, { event: "look" }]) await new Promise((done) => link.once("message", done).send(JSON.stringify(frame))); link.close();
//v TableSocket sends sit answer.cushion
//v TableSocket receives weather
//v GET /seats query.sort
//v GET /seats $: the game would throw
//# var connection = new ApiConnection(url); Check((await new SeatsClient(connection).ListAsync())[0].chair == 1);
//# using var table = new TableSocket(new ApiConnection(url)); bool rains = false; table.OnWeather += it => rains = it.rain; await table.ConnectAsync(); Check((await table.SendSitAsync("Ada")).cushion == true); table.SendLook(); await Until(() => rains);
