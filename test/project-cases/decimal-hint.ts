//l entities
import type Decimal from "decimal.js";
/** @ExportCSharp */
export interface Price {
  /** @csType decimal */ amount: Decimal;
}
//= Price {"amount":"1.5"}
//# Check(typeof(Price).GetField("amount").FieldType == typeof(decimal));
