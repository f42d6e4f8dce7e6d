import type { Server as HttpServer } from "node:http";
import type { GuestEvents, TavernEvents } from "@dungeon/shared";
import { socketIoParser } from "export-csharp";
import { Server } from "socket.io";
import * as parser from "socket.io-parser";
import { checkTavernEvents } from "./decoders";
import type { Dungeon } from "./dungeon";

export function openTavern(server: HttpServer, dungeon: Dungeon): void {
  // The parser does for events what the replacer does for replies.
  const tavern = new Server<GuestEvents, TavernEvents>(server, { parser: socketIoParser(parser) }).of("/tavern");
  dungeon.onReturn = (hero) => tavern.emit("returned", hero);

  tavern.on("connection", (guest) => {
    guest.use(checkTavernEvents);
    guest.on("error", (failure) => console.warn(failure.message));
    guest.on("toast", (heroId, words, done) => {
      if (!dungeon.has(heroId)) return done(false, "There is no such hero.");
      tavern.emit("toasted", dungeon.find(heroId).name, words);
      done(true, tavern.sockets.size);
    });
  });
}
