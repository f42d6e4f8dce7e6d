import type { MemberRules } from "../../seam/member-rules";

const DECIMALS = ["decimal", "numeric", "dec", "fixed"];
const BIG_INTEGERS = ["bigint", "int8", "int64", "unsigned big int"];

/** Postgres and MySQL drivers give these columns as strings, so that no digit is lost. */
export function rulesOfColumnType(name: string): MemberRules {
  if (BIG_INTEGERS.includes(name.toLowerCase())) return { numbersAsText: true, format: "int64" };
  return DECIMALS.includes(name.toLowerCase()) ? { numbersAsText: true } : {};
}
