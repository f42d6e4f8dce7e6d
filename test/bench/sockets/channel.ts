export interface Moved {
  /** @csType int */
  n: number;
  id: string;
  x: number;
  y: number;
}

/** @ExportCSharp @socketio */
export interface FloodChannel {
  toServer: { flood(count: number): void };
  toClient: { moved(moved: Moved): void };
}
