// A gateway on socket.io.
import { Ack, ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway, WsException } from "@nestjs/websockets";
import type { Socket } from "socket.io";
import { note } from "./records";
import { sleep, type Ticket } from "./tickets";

/** NestJS adds the message's name and data to a text, and nothing to an object. */
export async function serve({ n, delay, outcome }: Ticket) {
  await sleep(delay);
  if (outcome === "failure") throw new WsException(`failed ${n}`);
  if (outcome === "bareFailure") throw new WsException({ message: `failed ${n}` });
  return outcome === "answer" ? n : null;
}

/** @ExportCSharp */
@WebSocketGateway({ connectionStateRecovery: {} })
export class ShopGateway {
  private readonly sold = new Set<string>();

  @SubscribeMessage("serve") serve(@MessageBody() ticket: Ticket): Promise<number | null> {
    return serve(ticket);
  }
  @SubscribeMessage("tell") async tell(@MessageBody() ticket: Ticket): Promise<void> {
    await serve(ticket);
  }
  @SubscribeMessage("change") change(@MessageBody() ticket: Ticket): Promise<number | null> {
    return serve(Object.assign(ticket, { changed: true }));
  }
  @SubscribeMessage("hasty") async hasty(@MessageBody() ticket: Ticket, @Ack() done: (n: number) => void) {
    if (ticket.outcome !== "answer") done(ticket.n);
    done((await serve(ticket))!);
  }
  /** There is one of each, and to refuse is quicker than to sell. */
  @SubscribeMessage("buy") async buy(@MessageBody() item: string): Promise<string> {
    if (this.sold.has(item)) throw new WsException("sold out");
    this.sold.add(item);
    await sleep(200);
    return item;
  }
  @SubscribeMessage("clamp") clamp(@MessageBody() ticket: Ticket): Promise<number | null> {
    const original = { ...ticket };
    Object.assign(ticket, { n: 1, delay: 200, outcome: "answer" });
    return serve(original);
  }
  /** As with a filter that sends a frame of its own, and then leaves the failure to NestJS. */
  @SubscribeMessage("loud") loud(
    @MessageBody() ticket: Ticket,
    @ConnectedSocket() client: Socket,
  ): Promise<number | null> {
    if (ticket.outcome === "failure")
      Reflect.apply(client.emit, client, ["exception", { message: `failed ${ticket.n}` }]);
    return serve(ticket);
  }
  @SubscribeMessage("flood") flood(@MessageBody() count: number, @ConnectedSocket() client: Socket): void {
    for (let n = 0; n < count; n++) client.emit("tick", n);
  }
  @SubscribeMessage("note") note(@MessageBody() { key, n }: { key: string; n: number }): void {
    note(key, n);
  }
  @SubscribeMessage("terminate") terminate(@ConnectedSocket() client: Socket): void {
    client.conn.close();
  }
}
