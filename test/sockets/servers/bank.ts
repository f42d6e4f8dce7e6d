// A gateway on @nestjs/platform-ws, whose answers do not name their call.
import { Catch, UseFilters, type ArgumentsHost } from "@nestjs/common";
import { ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway, type WsException } from "@nestjs/websockets";
import { delay, interval, map, of, take, type Observable } from "rxjs";
import type { WebSocket } from "ws";
import { note } from "./records";
import { serve } from "./shop";
import { sleep, type Ticket } from "./tickets";

export { WsAdapter } from "@nestjs/platform-ws";

export type Verdict = { type: "granted"; sum: number } | { type: "denied" };

/** Out of the generator's sight, like a frame of a newer server. */
function push(client: object, frame: unknown) {
  Reflect.apply(Reflect.get(client, "send"), client, [JSON.stringify(frame)]);
}

@Catch()
class Failures {
  catch(exception: WsException, host: ArgumentsHost) {
    const [error, context] = [exception.getError(), host.switchToWs()];
    const cause = { pattern: context.getPattern(), data: context.getData() };
    push(context.getClient(), {
      event: "exception",
      data: typeof error === "string" ? { message: error, cause } : error,
    });
  }
}

/** @ExportCSharp */
@UseFilters(new Failures())
@WebSocketGateway()
export class BankGateway {
  private readonly players = new WeakSet<WebSocket>();

  @SubscribeMessage("serve") serve(@MessageBody() ticket: Ticket): Promise<number | null> {
    return serve(ticket);
  }
  @SubscribeMessage("twice") twice(@MessageBody() n: number): Observable<number> {
    return interval(30).pipe(
      take(2),
      map((index) => (index === 0 ? n : -n)),
    );
  }
  @SubscribeMessage("once") once(@MessageBody() n: number): Observable<number> {
    return of(n).pipe(delay(1));
  }
  @SubscribeMessage("find") async find(@MessageBody() nick: string): Promise<{ gold: number } | null> {
    await sleep(100);
    return nick === "Ada" ? { gold: 1 } : null;
  }
  @SubscribeMessage("mine") async mine(): Promise<{ gold: number; nick: string }> {
    await sleep(200);
    return { gold: 100, nick: "me" };
  }
  @SubscribeMessage("rank") async rank(@MessageBody() moreJson: string): Promise<{ place: number }> {
    return { place: 3, ...JSON.parse(moreJson) };
  }
  @SubscribeMessage("lend") lend(@MessageBody() pushes: unknown[], @ConnectedSocket() client: WebSocket): Verdict {
    for (const frame of pushes) push(client, frame);
    return { type: "granted", sum: 5 };
  }
  @SubscribeMessage("login") login(@ConnectedSocket() client: WebSocket): void {
    this.players.add(client);
  }
  @SubscribeMessage("known") known(@ConnectedSocket() client: WebSocket): boolean {
    return this.players.has(client);
  }
  @SubscribeMessage("note") note(@MessageBody() { key, n }: { key: string; n: number }): void {
    note(key, n);
  }
  @SubscribeMessage("terminate") terminate(@ConnectedSocket() client: WebSocket): void {
    client.terminate();
  }
}

/** @ExportCSharp */
@WebSocketGateway({ path: "/profile" })
export class ProfileGateway {
  @SubscribeMessage("get") get(@ConnectedSocket() client: WebSocket): { motto?: string } {
    push(client, { online: 7 });
    return { motto: "Onward" };
  }
}
