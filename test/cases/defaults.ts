export enum Mode {
  Solo = "solo",
  Team = "team",
}
/** @ExportCSharp */
export const MAX_PLAYERS = 8;
/** @ExportCSharp */
export class Lobby {
  static readonly VERSION = "1.2";
  constructor(
    public name: string,
    public size = MAX_PLAYERS,
    public mode: Mode = Mode.Team,
  ) {}
  cards: string[] = ["starter"];
}
//> Lobby {"name":"n"} => {"name":"n","size":8,"mode":"team","cards":["starter"]}
//= Lobby {"name":"n","size":0,"mode":"solo","cards":["rare"]}
//# var lobby = new Lobby("n", mode: Mode.Solo); Check(lobby.size == 8 && lobby.mode == Mode.Solo && lobby.cards.Count == 1);
//# Check(Constants.MAX_PLAYERS == 8 && Lobby.VERSION == "1.2");
