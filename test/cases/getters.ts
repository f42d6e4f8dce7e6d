export class Cart {
  id = "i";
  get total(): number {
    return 1;
  }
}
/** @ExportCSharp */
export type Named = Pick<Cart, "id" | "total">;
/** @ExportCSharp */
export type Rest = Omit<Cart, "none">;
/** @ExportCSharp */
export interface Heir extends Named {
  inner: Partial<Pick<Cart, "total">>;
  set secret(value: string);
}
//= Named {"id":"i","total":3}
//= Rest {"id":"i"}
//= Heir {"id":"i","total":3,"inner":{"total":2}}
