//@ {"naming":"pascal"}
export abstract class Command {
  abstract readonly type: string;
}
/** @ExportCSharp */
export class Type extends Command {
  readonly type = "type";
  text!: string;
}
/** @ExportCSharp */
export class Click extends Command {
  readonly type = "click";
}
export enum GetType {
  All = "all",
}
/** @ExportCSharp */
export class Fetch {
  which = GetType.All;
}
export type Equals = string | number;
export interface ToString {
  id: string;
}
/** @ExportCSharp */
export interface Script {
  commands: Command[];
  other: ToString;
  equals?: Equals;
}
//w "Equals" is named EqualsType
//w "ToString" is named ToStringType
//> Fetch {} => {"which":"all"}
//= Script {"commands":[{"type":"type","text":"t"},{"type":"click"}],"other":{"id":"i"}}
//# Command command = new Click(); Check(command.TypeValue == "click");
