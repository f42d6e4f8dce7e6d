// A warning that the team has read no longer fails under strict.
export class Ticker {
  tick(): void {}
}
/** @ExportCSharp */
export interface Clock {
  now: number;
  ticker?: Ticker;
}
//@ {"strict":true,"acceptedWarnings":["EC2016 Ticker"]}
//= Clock {"now":1}
