//l entities
// Libraries that no integration knows.
import dayjs, { type Dayjs } from "dayjs";
import Decimal from "decimal.js";
import { List } from "immutable";
import Long from "long";
import { DateTime, Interval } from "luxon";
import type { Connection } from "mongoose";
import type { Subject } from "rxjs";

/** @ExportCSharp */
export interface Values {
  day: Dayjs;
  at: DateTime<true>;
  price: Decimal;
  items: List<number>;
  big: Long;
  span: Interval;
  feed?: Subject<string>;
  link?: Connection;
}
const at = DateTime.fromMillis(0, { zone: "utc" });
export const values = {
  day: dayjs(0),
  at,
  price: new Decimal("1e-9"),
  items: List([1]),
  big: Long.fromInt(5),
  span: Interval.fromDateTimes(at, at),
};
//= Values $values
//? "Values.span"
//? "Values.link"
//? "Values.feed"
//# Check(typeof(Values).Assembly.GetTypes().Count(it => it.Namespace == typeof(Values).Namespace && it.IsPublic) < 5);
