// A required enum that nobody set is no value of its type, and is not sent.
import { createServer } from "node:http";
export interface NewHero {
  name: string;
  calling: "knight" | "witch";
}
/** @ExportCSharp */
export interface HeroesApi {
  /** @post /heroes */ create(body: NewHero): Promise<void>;
}
export default createServer((_, reply) => reply.end());
//s
//# await Throws<WireException>(() => new HeroesClient(new ApiConnection(url)).CreateAsync(new NewHero { name = "Ada" }));
