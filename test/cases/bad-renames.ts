/** @ExportCSharp */
export interface Twice {
  /** @csName Same */ a: string;
  /** @csName Same */ b: string;
  /** @csName 1st */ c: string;
}
/** @ExportCSharp */
export type Colliding = "costarring" | "liquid";
//x EC2004 "Same"
//x EC2005 "1st"
//x EC2012
