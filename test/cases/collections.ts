export interface Item {
  sku: string;
}
/** @ExportCSharp */
export interface Chest {
  a: string[];
  b: Array<Item>;
  c: readonly (number | null)[];
  seen: Set<string>;
  slots: Map<number, Map<string, Item[] | null>>;
  flags: Record<string, boolean>;
}
//= Chest {"a":[],"b":[{"sku":"s"}],"c":[1,null],"seen":["x"],"slots":{"1.5":{"Top":[{"sku":"t"}],"none":null}},"flags":{"$type":true,"A b":false}}
//! Chest {"a":[],"b":[{"sku":"s"},{"sku":7}],"c":[],"seen":[],"slots":{},"flags":{}} => b[1].sku
//# Check(typeof(Chest).GetField("slots").FieldType == typeof(Dictionary<double, Dictionary<string, List<Item>>>));
