export interface Small {
  a: number;
}
export interface Large {
  a: number;
  b: number;
}
/** @ExportCSharp */
export type Size = Small | Large;
/** @ExportCSharp */
export type Lists = string[] | number[] | [boolean, boolean];
/** @ExportCSharp */
export type When = Date | number | boolean;
/** @ExportCSharp */
export type Id = string | number;
/** @ExportCSharp */
export type Nested = [Nested, Nested] | string;
/** @ExportCSharp */
export type Either = { left: string; right?: never } | { right: number; left?: never };
/** @ExportCSharp */
export type SmallOrRaw = Small | object;
/** @ExportCSharp */
export interface Holder {
  ids: Set<Id>;
  maybe: Id | null;
  later?: Id;
  nested: Nested;
}
//= List<Size> [{"a":1},{"a":1,"b":2}]
//> Size {"a":1,"b":2,"c":3} => {"a":1,"b":2}
//= List<Lists> [[],["a"],[1],[true,false]]
//= List<When> ["2031-01-02T03:04:05.600Z",1,false]
//= Nested [["a","b"],"c"]
//= List<Either> [{"left":"l"},{"right":1}]
//= Holder {"ids":["1",1],"maybe":null,"nested":""}
//~ Holder {"ids":[],"maybe":true,"nested":1} => {"ids":[],"maybe":null,"nested":""} @ maybe nested
//! Size {"a":"x"} => a
//# Id id = "a"; Check(id.IsString && !id.IsNumber && id.Value is "a" && id.Equals(Id.FromString("a")) && !id.Equals(Id.FromNumber(1)));
//# Id id = 7; Check(id.AsNumber == 7); Throws<System.InvalidOperationException>(() => id.AsString.Trim(), "IsString");
// Edition 1 keeps what it released. typed-or-raw.ts has edition 2.
//# Check(WireJson.Deserialize<SmallOrRaw>("{\"a\":1}").IsSmall && !WireJson.Deserialize<SmallOrRaw>("{\"a\":1,\"b\":2}").IsSmall);
