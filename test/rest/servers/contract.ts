import type { Int32 } from "../../../src/index";
import type { Caption, Filter, Page, Player, PlayerPatch, Problem, Rank, Receipt, Seen, Trace } from "./model";

/** @ExportCSharp @route /players */
export interface PlayersApi {
  /** @post / */ create(body: Player): Promise<Player>;
  /** @get / */ search(name?: string): Promise<Page<Player>>;
  /** @get /:id */ get(id: string): Promise<Player | null>;
  /** @put /{id} */ replace(id: string, body: Player): Promise<Player>;
  /** @patch /:id */ edit(id: string, body: PlayerPatch): Promise<void>;
  /** @delete /:id */ remove(id: string): Promise<void>;
}

/** @ExportCSharp @route /guilds/:guildId/members */
export interface MembersApi {
  /** @get / */ list(guildId: Int32): Promise<Seen>;
  /** @delete /:name */ kick(guildId: Int32, name: string, body?: PlayerPatch): Promise<Seen>;
}

/** @ExportCSharp @route /echo */
export abstract class EchoApi {
  /** @get /path/:text/:rank/:at */ abstract path(text: string, rank: Rank, at: Date): Promise<Seen>;
  /** @get /tree/*rest */ abstract tree(rest: string): Promise<Seen>;
  /** @get /filter */ abstract filter(filter: Filter): Promise<Seen>;
  /** @get /headers */ abstract headers(headers: Trace): Promise<Seen>;
  /** @get /text */ abstract text(value: string): Promise<string>;
  /** @get /count */ abstract count(): Promise<number>;
  /** @post /ping */ abstract ping(): Promise<Seen>;

  /** @get /defaults */
  defaults(limit: Int32 = 20, tags?: string[]): Promise<Seen> {
    throw new Error(`Only the signature counts: ${limit} ${tags}`);
  }
}

/** @ExportCSharp @route /files */
export interface FilesApi {
  /** @post / */ upload(avatar: File, body: Caption): Promise<Receipt>;
  /** @put /raw */ raw(body: Uint8Array): Promise<Uint8Array>;
  /** @get /replay */ download(): Promise<Blob>;
}

/** @ExportCSharp */
export interface TroubleApi {
  /** @get /trouble */ get(plan: string): Promise<Problem>;
  /** @post /trouble */ post(plan: string): Promise<Problem>;
  /** @get /secret */ secret(): Promise<string>;
  /** @post /login */ login(): Promise<string>;
}

export enum Tier {
  Bronze = 1,
  Silver = 2,
}

export interface Recruit {
  rank: Rank;
  gear: { tier: Tier }[];
  calling?: "knight" | "witch";
}

/** @ExportCSharp */
export interface EdgeApi {
  /** @post /drop */ dropPost(id: string, body?: Caption): Promise<void>;
  /** @patch /drop */ dropPatch(id: string, body?: Caption): Promise<void>;
  /** @get /visits */ visits(id: string): Promise<Int32>;
  /** @get /move */ moveGet(status: Int32, to?: string): Promise<Seen>;
  /** @post /move */ movePost(status: Int32, to: string, body: Caption): Promise<Seen>;
  /** @patch /move */ movePatch(status: Int32, to: string, body: Caption): Promise<Seen>;
  /** @put /move */ movePut(status: Int32, to: string, body: Caption): Promise<Seen>;
  /** @get /packed */ packed(how: string): Promise<string>;
  /** @get /cookie */ cookie(): Promise<string>;
  /** @post /session */ login(): Promise<string>;
  /** @get /vault */ secret(): Promise<string>;
  /** @get /seen/:part */ seen(part: string, value?: string): Promise<Seen>;
  /** @post /recruits */ recruit(body: Recruit, rank?: Rank): Promise<Seen>;
}
