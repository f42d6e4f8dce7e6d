export enum Slot {
  Empty = -1,
  Head = 1,
  Chest,
  Feet = 1 << 3,
}
export enum Tier {
  Bronze = "10",
  Silver = "20",
}
/** @ExportCSharp */
export interface Gear {
  slot: Slot;
  tier: Tier;
}
//= Gear {"slot":2,"tier":"20"}
//= Gear {"slot":99,"tier":"30"}
//# Check((int)Slot.Chest == 2 && (int)Slot.Feet == 8);
//# Check(WireJson.Deserialize<Gear>("{\"slot\":1,\"tier\":\"10\"}").tier == Tier.Bronze);
//# Check(!System.Enum.IsDefined(typeof(Tier), WireJson.Deserialize<Gear>("{\"slot\":1,\"tier\":\"30\"}").tier));
