export enum Mode {
  RED_TEAM = "red",
  blue = "blue",
}
/** @ExportCSharp */
export const MAX_PLAYERS = 8;
/** @ExportCSharp */
export class Score {
  user_id = "u";
  score = 1;
  mode: Mode = Mode.RED_TEAM;
  order: "high-first" | "low_first" = "high-first";
  at: [x: number, y: number] = [1, 2];
  level = 2;
  Level = 3;
  /** @csName Nickname */
  nick = "n";
  event?: string;
}
//@ {"naming":"pascal"}
//w EC2011 "level" is named level
//> Score {"event":"e"} => {"user_id":"u","score":1,"mode":"red","order":"high-first","at":[1,2],"level":2,"Level":3,"nick":"n","event":"e"}
//# var it = new Score(userId: "v", @event: "e"); Check(it.UserId == "v" && it.ScoreValue == 1 && it.Mode == Mode.RedTeam && it.Order == ScoreOrder.HighFirst);
//# var it = new Score(); Check(it.At.Y == 2 && it.level == 2 && it.Level == 3 && it.Nickname == "n" && Constants.MaxPlayers == 8);
