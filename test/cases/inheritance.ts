export interface Unit {
  id: string;
}
/** @ExportCSharp */
export interface Boss extends Unit {
  phase: number;
  minions: Boss[];
}
//= Boss {"id":"a","phase":2,"minions":[{"id":"b","phase":1,"minions":[]}]}
//# Unit unit = new Boss { id = "a" }; Check(unit.id == "a");
