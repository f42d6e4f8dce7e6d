import type { Float32, Int32 } from "../../src";

export enum Stance {
  Idle = "idle",
  Moving = "moving",
}
export interface Spot {
  x: Float32;
}
export interface Landmark extends Spot {
  name: string;
}
export type Order = { kind: 1; to: Spot } | { kind: 2; seconds: number };
export interface Unit {
  id: Int32;
  name: string;
  stance: Stance;
  at: Spot;
  target?: Int32;
  title?: string;
  clan?: string | null;
  order?: Order;
}
/** @ExportCSharp */
export class Tick {
  units!: Unit[];
  byName?: Record<string, Unit>;
  bySeat?: Map<Int32, Spot>;
  seen?: Set<string>;
  map?: Uint8Array;
  speed = 1;
  cards = ["starter"];
}
/** @ExportCSharp */
export interface Spawn {
  at: Spot;
}
/** @ExportCSharp */
export interface Trail {
  from: Spot;
  to?: Spot;
  landmark?: Landmark;
  length?: number;
}
/** @ExportCSharp */
export interface Scores {
  total: number;
  [name: string]: number;
}
/** @ExportCSharp */
export type Id = string | number;
//# Checks.ReusesWhatItCan();
//# Checks.ResetsWhatIsAbsent();
//# Checks.SeparatesWhatIsShared();
//# Checks.FillsCollectionsAtTheTop();
//# Checks.RecoversFromAFailure();
//# Checks.MakesNoGarbage();
//# Checks.AppendsAllOrNothing();
//# Checks.TakesAnInferredNew();
//# Throws<WireException>(() => WireJson.Populate("1", (Id)2), "use Deserialize");
//# Throws<System.ArgumentNullException>(() => WireJson.Populate("{}", (Tick)null));
//# Order order = new OrderKind2(1); Throws<WireException>(() => WireJson.Populate("{\"kind\":1,\"to\":{\"x\":1}}", order), "kind: Expected exactly 2");
//# var scores = WireJson.Deserialize<Scores>("{\"total\":1,\"a\":1}"); WireJson.Populate("{\"total\":2,\"b\":2}", scores); Check(WireJson.Serialize(scores) == "{\"total\":2,\"b\":2}");
//# var spawn = new Spawn(new Spot(5)); int reports = 0; WireJson.Populate("null", spawn, _ => reports++); Check(reports == 1 && spawn.at.x == 0);
//# var spawn = new Spawn(new Spot(1)); var copy = WireJson.Clone(spawn); copy.at.x = 2; Check(spawn.at.x == 1 && WireJson.Clone<Spawn>(null) == null);
//# Check(WireJson.Clone<Spot>(new Landmark(1, "well")) is Landmark { name: "well" } && WireJson.Clone(new List<Stance> { Stance.Moving })[0] == Stance.Moving);
//# Check(WireJson.ToWireString(Stance.Idle) == "idle" && WireJson.FromWireString<Stance>("moving") == Stance.Moving);
//# Check(WireJson.FromWireString<Stance>("raid") == WireJson.Deserialize<Stance>("\"raid\"") && WireJson.ToWireString(WireJson.FromWireString<Stance>("räd")) == "räd");
//# Check(WireJson.Deserialize<Spot>(new System.ReadOnlySpan<byte>(System.Text.Encoding.UTF8.GetBytes("[{\"x\":3}]"), 1, 7)).x == 3);
//# Check(WireJson.Deserialize<string>("\"a\ud800b\"") == "a\ud800b");
//! Spot {"é😀":1,"x":?} => at character 14
//= Spot {"\u0078":1}
