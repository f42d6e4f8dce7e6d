export interface Row {
  nick: string;
}
export interface Reply<T> {
  value: T | null;
  hint?: T;
  patch?: T | null;
}
export interface Listed<U> extends Reply<U[]> {
  first: U;
}
/** @ExportCSharp */
export interface Count extends Reply<number> {
  exact: boolean;
}
/** @ExportCSharp */
export interface Rows extends Listed<Row> {
  total: number;
}
export interface Tree<T> {
  item: T;
  children: Tree<T>[];
}
export interface Entity {
  id: string;
}
export interface Player extends Entity {
  level: number;
}
export interface Owned<T extends Entity> {
  owner: T;
}
export interface Keyed<K extends string, V> {
  by: Record<K, V>;
  pair: [K, V?];
}
/** @ExportCSharp */
export interface Uses {
  tree: Tree<Date>;
  owned: Owned<Player>;
  loose: Reply<string | null>;
  raw: Reply<unknown>;
  keyed: Keyed<string, number>;
}
//= Count {"value":0,"hint":0,"patch":null,"exact":true}
//= Count {"value":null,"exact":false}
//> Count {"value":1,"hint":null,"exact":false} => {"value":1,"exact":false}
//= Rows {"value":[{"nick":"a"}],"patch":[],"first":{"nick":"b"},"total":1}
//= Uses {"tree":{"item":"2031-01-02T03:04:05.600Z","children":[{"item":"2031-01-02T03:04:05.601Z","children":[]}]},"owned":{"owner":{"id":"i","level":1}},"loose":{"value":null,"hint":null},"raw":{"value":{"a":1},"hint":null},"keyed":{"by":{"a":1},"pair":["k"]}}
//# Reply<double> reply = new Count(0, true); Check(reply.value.HasValue && reply.value.Value == 0 && !reply.hint.HasValue);
//= Tree<int> {"item":1,"children":[{"item":2,"children":[]}]}
//= Reply<List<Row>> {"value":[{"nick":"a"}]}
//! Tree<Row> {"item":{"nick":"a"},"children":[{"item":{},"children":[]}]} => children[0].item.nick
//# var count = new Count(0, true); Check(count.hint == null && count.value != null && count.value == 0 && count.value != 1 && count.value != count.hint);
//# var rows = new Rows { value = null, hint = new List<Row>() }; Check(rows.value == null && rows.hint != null && rows.hint == rows.hint.Value);
