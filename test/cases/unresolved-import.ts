// @ts-expect-error the module is missing on purpose
import type { Gear } from "./not-there";
/** @ExportCSharp */
export interface Loadout {
  gear: Gear[];
}
//x not-there
