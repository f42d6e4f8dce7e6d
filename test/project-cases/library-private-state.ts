//l entities
// The .d.ts declares seconds and latitude; the objects hold _seconds and _latitude.
import type { GeoPoint, Timestamp } from "@google-cloud/firestore";
/** @ExportCSharp */
export interface Visit {
  at: Timestamp;
  where: GeoPoint;
}
//= Visit {"at":{"_seconds":1700000000,"_nanoseconds":5000},"where":{"_latitude":1,"_longitude":2}}
