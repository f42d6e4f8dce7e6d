import { posix } from "node:path";
import type { ts } from "ts-morph";
import { Flow } from "../../flow/flow";
import { assignedExportsOf, entriesOf } from "../../flow/members";
import { optionsOf, UNKNOWN, type Call, type Library, type Value } from "../../flow/values";
import type { Code } from "../../source/code";
import { isFrom, lastNameOf } from "../../http/server";
import { entryFilesOf, runFiles, serverFilesOf } from "../../http/start";
import { majorVersionOf } from "../../http/versions";
import { Question } from "../../source/memo";

/* Finds the HTTPS functions of a Firebase project, and the names that they are deployed under. */

export const PACKAGES = ["firebase-functions"];

const MAKERS = ["onCall", "onRequest", "onCallGenkit"];
const MAX_GROUP_DEPTH = 4;

export interface CloudFunction {
  /** Undefined for `onRequest`, which has no protocol of its own. */
  generation?: 1 | 2;
  handler: Value;
  node: Call["node"];
  holders: ts.NamedDeclaration[];
  /** `shop-buy` for `buy` in the group `shop`. Undefined when the entry file does not export it. */
  name?: string;
}

const CLOUD_FUNCTIONS = new Question<{ flow: Flow; all: CloudFunction[] }>();

export function functionsOf(code: Code): { flow: Flow; all: CloudFunction[] } {
  return code.memo.remember(code.program, CLOUD_FUNCTIONS, () => {
    const all: CloudFunction[] = [];
    const flow = new Flow(code, (callee, call) => {
      if (!isFrom(callee, PACKAGES) || !MAKERS.includes(lastNameOf(callee))) return undefined;
      const handler = call.args.at(-1) ?? UNKNOWN;
      const made: CloudFunction = {
        generation: generationOf(code, callee, call),
        handler,
        node: call.node,
        holders: [],
      };
      all.push(made);
      return { kind: "tracked", subject: made, heldBy: (node) => void made.holders.push(node as ts.NamedDeclaration) };
    });
    runFiles(flow);
    giveNames(flow, all);
    return { flow, all };
  });
}

/** The package's main entry meant the first generation until version 6. */
function generationOf(code: Code, callee: Library, { node, args }: Call): 1 | 2 | undefined {
  if (lastNameOf(callee) === "onRequest") return undefined;
  const words = [...callee.specifier.split("/"), ...callee.steps.map(({ name }) => name)];
  if (["v1", "region", "runWith"].some((word) => words.includes(word))) return 1;
  if (callee.specifier !== "firebase-functions" || args.length > 1) return 2;
  const version = majorVersionOf(code, "firebase-functions", node);
  if (version !== undefined) return version < 6 ? 1 : 2;
  return args[0]?.kind === "function" && args[0].node.parameters.length > 1 ? 1 : 2;
}

function giveNames(flow: Flow, all: readonly CloudFunction[]): void {
  const found = (file: ts.SourceFile): [string, CloudFunction][] =>
    exportsOf(flow, file).flatMap(([name, value]) => functionsIn(flow, all, name, value, 0));
  const entries = entryFilesOf(flow).filter((file) => found(file).length > 0);
  const indexes = entries.filter(({ fileName }) => posix.parse(fileName).name === "index");
  // Firebase deploys what the index exports. Without one, each file speaks for itself.
  const files = indexes.length > 0 ? indexes : [...entries, ...serverFilesOf(flow.code)];
  for (const [name, made] of files.flatMap(found)) made.name ??= name;
}

function exportsOf(flow: Flow, file: ts.SourceFile): [string, Value][] {
  const symbol = flow.code.checker.getSymbolAtLocation(file);
  if (!symbol) return [];
  const assigned = assignedExportsOf(flow, symbol);
  const whole = assigned.get("exports");
  return [...(entriesOf(flow, whole ?? { kind: "module", symbol }) ?? []), ...(whole ? [] : assigned)];
}

function functionsIn(
  flow: Flow,
  all: readonly CloudFunction[],
  name: string,
  value: Value,
  depth: number,
): [string, CloudFunction][] {
  const made = all.find((it) => optionsOf(value).some((option) => option.kind === "tracked" && option.subject === it));
  if (made) return [[name, made]];
  const members = depth < MAX_GROUP_DEPTH ? (entriesOf(flow, value) ?? []) : [];
  return members.flatMap(([key, member]) => functionsIn(flow, all, `${name}-${key}`, member, depth + 1));
}
