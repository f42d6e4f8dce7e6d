export interface Player {
  id: string;
}
/**
 * @ExportCSharp
 * @route /players
 */
export interface PlayersApi {
  /** @get /:id */ get(id: string, tags?: string[]): Promise<Player>;
  /** @post / */ add(body: Player[][]): Promise<void>;
}
//= List<List<Player>> [[{"id":"a"}]]
//# IPlayersClient players = new PlayersClientStub(); Throws<System.Exception>(() => players.GetAsync("a").GetAwaiter().GetResult(), "Get");
