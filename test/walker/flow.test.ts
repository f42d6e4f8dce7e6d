// One snippet and one expected value a row. The value is that of the snippet's last statement.
import { ts } from "ts-morph";
import { evaluate } from "../../src/walker/flow/expressions";
import { Flow } from "../../src/walker/flow/flow";
import { runStatements } from "../../src/walker/flow/statements";
import { constant, method, optionsOf, UNKNOWN, type Value } from "../../src/walker/flow/values";
import type { Code } from "../../src/walker/source/code";
import { Memo } from "../../src/walker/source/memo";

/** `probe` is tracked, and `probe.see(x)` notes a value. `open` is known only when the code runs. */
const PRELUDE = `import { make } from "probe"; import * as path from "node:path"; const probe = make();
declare const open: any; declare function unseen(...args: any[]): any;\n`;

function follow(snippet: string, isExact = true) {
  const file = ts.createSourceFile("/a.ts", PRELUDE + snippet, ts.ScriptTarget.ESNext, true);
  const options = { noLib: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file, fileExists: () => false };
  const program = ts.createProgram(["/a.ts"], options, host);
  const code = { program, checker: program.getTypeChecker(), memo: new Memo(), isOwnFile: () => true } as unknown;
  const seen: string[] = [];
  const see = method(({ args }) => constant(seen.push(args.map(spell).join(" "))));
  const get = (key?: string) => (key === "see" ? see : constant(seen.push(`.${key}`)) && UNKNOWN);
  const probe: Value = { kind: "tracked", subject: seen, stakes: ["probe"], get };
  const flow = new Flow(code as Code, ({ specifier }) => (specifier === "probe" ? probe : undefined), isExact);
  flow.setup.stakes = ["probe"];
  const scope = flow.outerScope(file);
  const last = file.statements.at(-1)!;
  const hasValue = ts.isExpressionStatement(last);
  runStatements(flow, hasValue ? file.statements.slice(0, -1) : file.statements, scope);
  const value = hasValue ? spell(evaluate(flow, last.expression, scope)) : "";
  return { value, seen, losses: flow.setup.losses.map(({ reason }) => reason), steps: flow.setup.budget.steps };
}

function spell(value: Value): string {
  if (value.doubt && value.kind === "constant") return `${value.value}~`;
  if (value.doubt) return `~ ${value.doubt.reason}`;
  if (value.kind === "either") return [...new Set(optionsOf(value).map(spell))].join(" | ");
  if (value.kind === "constant") return String(value.value) + (value.isFallback ? "?" : "");
  if (value.kind === "list") return `[${value.items.value.map(spell).join(", ")}]`;
  if (value.kind === "unknown") return value.loss ? `? ${value.loss.reason}` : "?";
  if (value.kind !== "object") return value.kind;
  return `{ ${[...value.members].map(([key, cell]) => `${key}: ${spell(cell.value)}`).join(", ")} }`;
}

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each([
  ['"/a" + "/b"', "/a/b"],
  ["const v = 2; `/v${v}`", "/v2"],
  ['path.join("/api", "v1", "../v2")', "/api/v2"],
  ['path.posix.join(open.PREFIX ?? "/api", "shop")', "/api/shop?"],
  ['["a", "b"].join("/")', "a/b"],
  ['"GET".toLowerCase()', "get"],
  ['enum Verb { Get = "get" } Verb.Get', "get"],
  ['open ? "/dev" : "/api"', "/dev | /api"],
  ['(open ? "/dev" : "/api") + "/shop"', "/dev/shop | /api/shop"],
  ["let a = 1; if (open) a = 2; a", "2 | 1"],
  ["let a = 1; try { a = 2 } catch { a = 3 } a", "2 | 3"],
  ["let a, b; ({ a, b: [b] } = { a: 1, b: [2] }); [a, b]", "[1, 2]"],
  ["const { a, b = 2 } = { a: 1 } as any; [a, b]", "[1, 2]"],
  ["({ ...{ a: 1, b: 1 }, b: 2 })", "{ a: 1, b: 2 }"],
  ["const o: any = { a: 1, b: 2 }; delete o.a; Object.keys(o)", "[b]"],
  ["Object.entries({ a: 1 })", "[[a, 1]]"],
  ["const add = (a: number) => (b: number) => a + b; add(1)(2)", "3"],
  ["function f(this: any, a: number) { return this.n + a } f.bind({ n: 1 }, 2)()", "3"],
  ["function f(a: any) { if (a) return 1; return 2 } [f(true), f(0), f(open)]", "[1, 2, 1 | 2]"],
  ["class A { constructor(public n: number) {} get twice() { return this.n * 2 } } new A(2).twice", "4"],
  ["class A { f() { return 1 } } class B extends A { f() { return super.f() + 1 } } new B().f()", "2"],
  ["Promise.resolve([1]).then((it) => it[0])", "1"],
  ["[1, 2].map((it) => it * 2)", "[2, 4]"],
  ["[1, 2, 3].filter((it) => it > 1)", "[2, 3]"],
  ["[1, 2].filter(() => open)", "[1, 2]"],
  ["[[1], [2, 3]].flat().slice(1)", "[2, 3]"],
  ["[1, 2].flatMap((it) => [it, it * 10])", "[1, 10, 2, 20]"],
  ["[1, 2].reduce((sum, it) => sum + it, 0)", "3"],
  ["const all = [1]; if (open) all.push(2); all.unshift(0); all", "[0, 1, 2]"],
  ["const row = { on: false }; row.on ? 1 : 2", "2"],
  ["const row = { on: false }; function later() { row.on = true } row.on ? 1 : 2", "1 | 2"],
  ["const row = { on: false }; unseen(row); row.on ? 1 : 2", "1 | 2"],
  ["const row = { on: false }; console.log(row); row.on ? 1 : 2", "2"],
  ["const row = { on: false, ...open }; row.on ? 1 : 2", "1 | 2"],
  ['typeof (() => 1) === "function"', "true"],
  ["const a = undefined; a == null", "true"],
  ["unseen(1)", "? unseen has no code that can be seen"],
  ['let base = "/api"; base += "/v2"; base', "/api/v2"],
  ['"/a/b".slice(1).replace("/", "-").split("-")', "[a, b]"],
  ['["/live", "/ready"].filter((it) => it.startsWith("/l"))', "[/live]"],
  ['["a", ""].filter(Boolean)', "[a]"],
  ['[["a"].includes("b"), ["a"].indexOf("b") === -1, ["a"].length > 1]', "[false, true, false]"],
  ["[[1, 2].some((it) => it > 1), [1, 2].every((it) => it > 1), [1, 2].find((it) => it > 1)]", "[true, false, 2]"],
  ['const all = ["a"]; if (open) all.push("b"); all.includes("b") ? 1 : 2', "1 | 2"],
  ['["a"].includes(open) ? 1 : 2', "1 | 2"],
  ["const all = [1, 2, 3, 4]; all.shift(); all.pop(); all.splice(0, 1, 5); all", "[5, 3]"],
  ['const all = ["b", "a"]; all.reverse(); all.join("/")', "a/b"],
  ['["b", "a"].toSorted()', "[a, b]"],
  ["const all = [1, 2]; if (open) all.shift(); all", "[1~, 2~]"],
  ["const all = [1, 2]; all.length = 1; all", "[1~, 2~]"],
  ['const all = ["b", "a"]; all.sort(unseen); [all[0], all.join("/")]', "[b~, b/a~]"],
  ['const all = ["b", "a"]; unseen(all); all.join("/")', "b/a~"],
  ['["a"].filter((it) => /b/.test(it))', "[a~]"],
  ["const o: any = { a: 1 }; delete o[open]; Object.keys(o)", "[a~]"],
  ['const o = { a: 1, b: 2 }; Reflect.deleteProperty(o, "a"); Object.keys(o)', "[b]"],
  ['!new Set(["a"]).has("b")', "~ Set() is not followed"],
  ['({ b: 1 }).hasOwnProperty("a")', "~ hasOwnProperty() is not followed"],
  ['"a" in { b: 1 }', "~ an operator is not followed"],
  ["[1].findLast(open)", "? findLast is not followed on a list"],
  ["[1].findLast(unseen)", "~ findLast() is not followed"],
  ["require(open)", "? the name of a module is no literal"],
])("%s is %s", (snippet, expected) => expect(follow(snippet).value).toBe(expected));

const ROWS = 'const rows = [{ verb: "get" }, { verb: "put" }, { verb: "other" }];';
const SWITCH = `${ROWS} for (const { verb } of rows) switch (verb) {
  case "get": probe.see(1); break; case "put": probe.see(2); break; default: probe.see(3) }`;

test.each([
  [SWITCH, "1, 2, 3"],
  [`${ROWS} for (const row of rows) { if (row.verb !== "put") continue; probe.see(row.verb) }`, "put"],
  [`${ROWS} for (let i = 0; i < rows.length; i++) probe.see(rows[i].verb)`, "get, put, other"],
  ['for (const [verb, at] of [["get", 1], ["put", 2]]) verb === "put" && probe.see(at)', "2"],
  ["for (const n of [1, 2, 3]) { if (n === 2) break; probe.see(n) }", "1"],
  ['switch (open) { case 1: probe.see("a"); case 2: probe.see("b"); }', "a, b, b"],
  ["let v = 1; while (v < 3) probe.see(v++, v)", "? ?"],
  ["let v = 1; do { probe.see(v); v += 1 } while (open)", "?"],
  ["unseen`a ${probe.nick}`", ".nick"],
  ["for (let i = probe.from; i < probe.to; i += probe.by) {}", ".from, .to, .by"],
  ["while (probe.more) {}", ".more"],
  ["if (open) throw new Error(probe.why)", ".why"],
  ["(function* () { yield probe.piece })()", ".piece"],
  ['"key" in probe', ".key"],
  ["let a; ({ a } = probe)", ".a"],
  ["unseen(() => probe.later)", ".later"],
  [
    "const n = (at: number, ...more: any[]) => ({ at, more }); function down(it: any) { probe.see(it.at); it.more.forEach(down) } down(n(1, n(2, n(3, n(4, n(5))))))",
    "1, 2, 3, 4, 5",
  ],
])("%s shows %s", (snippet, expected) => expect(follow(snippet).seen.join(", ")).toBe(expected));

test("edition 1 takes every way that a member decides", () => {
  expect(follow(SWITCH, false).seen).toHaveLength(9);
});

test.each([
  ["unseen(probe)", "unseen has no code that can be seen"],
  ["unseen({ deep: [{ probe }] })", "unseen has no code that can be seen"],
  ["path.resolve(probe)", "path.resolve belongs to a package, whose code is not read"],
  ["[probe].findLast(open)", "findLast is not followed on a list"],
  ["open.kept = probe", "it is kept in open.kept for later"],
  ["probe[open]", "the key in probe[…] is no constant"],
  ["unseen`${probe}`", "it is used in syntax that is not followed"],
  ["for await (const piece of probe) {}", "a loop reads it piece by piece"],
  ["function f(n: number) { probe.see(n); if (open) f(n + 1) } f(0)", "f calls itself more than 3 times"],
  [`${times(120, (i) => `function f${i}(it: any) { f${i + 1}(it) }`)} f0(probe)`, "f101 is more than 100 calls deep"],
  ["unseen(1); function f(it: any) { if (open) f(it) } f(probe)", undefined],
])("the loss of row %#", (snippet, reason) => {
  expect(follow(snippet).losses).toEqual(reason ? [reason] : []);
});

describe("cost", () => {
  const migrations = (count: number) => `let save = open;
    ${times(count, (i) => `function to${i}(it: any) { if (it.v > ${i}) return it; it.v = ${i}; return open ? it : { ...it } }`)}
    ${times(count, (i) => `save = to${i}(save);`)} probe.see(1)`;
  const tree = (depth: number) => `function f${depth}() { return 1 }
    ${times(depth, (i) => `function f${i}() { return f${i + 1}() + f${i + 1}() }`)} f0(); probe.see(1)`;
  const helper = (count: number) => `const rows: any[] = [];
    function row(at: number) { ${times(150, (i) => `const a${i} = at + ${i};`)} rows.push({ at }) }
    ${times(count, (i) => `row(${i});`)} for (const { at } of rows) probe.see(at)`;

  test.each([
    ["early returns", migrations, 20],
    ["a tree of calls", tree, 9],
    ["calls of a helper", helper, 60],
  ])("ten times the %s take about ten times the steps, and lose nothing", (_, snippet, count) => {
    const [few, many] = [follow(snippet(count)), follow(snippet(count * 10))];
    expect(many.steps).toBeLessThan(few.steps * (snippet === tree ? 200 : 10.5));
    expect([many.losses, many.seen.length]).toEqual([[], snippet === helper ? count * 10 : 1]);
  });
});
