import { ts } from "ts-morph";
import { callersOf, emitsBehind, MAX_WRAPPERS, passedFor, type Emit } from "../../channels/emits";
import { callsNamed } from "../../channels/server-files";
import { isCallOnWebSocket, isSocketCall } from "../../channels/sockets";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { sourceOf } from "../../values/expressions";
import { isCallOf, unwrapped } from "../../values/functions";
import { optionOf } from "../shared/arguments";
import { NEST } from "./sockets";

const WS_EMITS = new Question<Emit[]>();

/** On `@nestjs/platform-ws` an event is `client.send(JSON.stringify({ event, data }))`. */
export function wsEmits(code: Code): Emit[] {
  return code.memo.remember(code.program, WS_EMITS, () =>
    callsNamed(code, "send").flatMap((call) => {
      const [frame] = call.arguments;
      if (!frame) return [];
      if (isSocketCall(code, NEST, call) || isCallOnWebSocket(code.checker, call)) return framesOf(code, [call], frame);

      // Where the type does not show a socket, the text of such a frame does.
      const isJson = isCallOf(sourceOf(code.checker, unwrapped(frame)), "JSON", "stringify");
      return isJson ? framesOf(code, [call], frame).filter(({ names }) => names.length > 0) : [];
    }),
  );
}

/** The events of an object such as `{ event: "moved", data: position }`, or of its JSON text. */
export function framesOf(code: Code, calls: ts.Node[], written: ts.Expression): Emit[] {
  const source = sourceOf(code.checker, unwrapped(written));
  if (isCallOf(source, "JSON", "stringify") && source.arguments[0]) return framesOf(code, calls, source.arguments[0]);
  if (ts.isObjectLiteralExpression(source)) {
    const name = optionOf(code.checker, source, "event");
    const data = optionOf(code.checker, source, "data");
    if (name) return emitsBehind(code, { calls, name, values: data ? [data] : [] });
  }
  const parameter = ts.isParameter(source) && calls.length <= MAX_WRAPPERS ? source : undefined;
  const passed = (parameter ? callersOf(code, parameter.parent, calls) : []).flatMap((caller) =>
    passedFor(parameter!, caller).flatMap((argument) => framesOf(code, [...calls, caller], argument)),
  );
  return passed.length > 0 ? passed : [{ calls, node: written, names: [], values: [] }];
}
