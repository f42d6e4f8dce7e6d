/** @ExportCSharp */
export abstract class GameEvent {
  abstract readonly type: string;
  tick!: number;
}
/** @ExportCSharp */
export class Hit extends GameEvent {
  readonly type = "hit";
  damage!: number;
}
/** @ExportCSharp */
export class Heal extends GameEvent {
  readonly type = "heal";
  amount!: number;
}
/** @ExportCSharp */
export class Replay {
  events!: GameEvent[];
}
//= Replay {"events":[{"tick":1,"type":"hit","damage":3},{"type":"heal","tick":2,"amount":4},{"type":"emote","tick":3,"id":"wave"}]}
//# Check(WireJson.Deserialize<GameEvent>("{\"type\":\"hit\",\"tick\":1,\"damage\":3}") is Hit hit && hit.tick == 1);
