/** @ExportCSharp */
export abstract class Blow {
  abstract readonly kind: string;
}
export class Hit extends Blow {
  readonly kind = "hit";
  damage = 1;
}
export class Crit extends Hit {
  factor = 2;
}
/** @ExportCSharp */
export type Command = ["move", number, number] | ["say", string] | ["quit"];
/** @ExportCSharp */
export type Outcome = { data: number; error: null } | { data: null; error: string };
/** @ExportCSharp */
export type Id = string | number;
/** @ExportCSharp */
export type Operator = "+" | "-" | "->";
//= List<Blow> [{"kind":"hit","damage":3},{"kind":"hit","damage":3,"factor":4}]
//= List<Command> [["move",1,2],["say","s"],["quit"]]
//# Command command = (CommandItemSay.say, "hi"); Check(WireJson.Serialize(command) == "[\"say\",\"hi\"]");
//# Outcome outcome = new OutcomeError { error = "e" }; Check(outcome.IsOutcomeError && !outcome.IsOutcomeData);
//# Id id = 7, none = null; Check(id == 7 && id != "7" && id != null && none == null);
//# Check(WireJson.Serialize(new[] { Operator.Plus, Operator.Minus, Operator.MinusGreater }) == "[\"+\",\"-\",\"->\"]");
