// What JSON.stringify sends for a Buffer.
/** @ExportCSharp */
export interface Replay {
  data: Buffer;
}
//> Replay {"data":{"type":"Buffer","data":[1,2]}} => {"data":"AQI="}
