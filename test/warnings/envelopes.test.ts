import { exportSource } from "../rest/project";

const wrapper = (name: string, key: string) =>
  `class ${name} { intercept(_: any, next: any) { return next.handle().pipe(map((${key}: any) => ({ ${key} }))); } }`;
const route = (name: string, interceptors = "") =>
  `@Get("${name}") @UseInterceptors(${interceptors}) ${name}(): number { return 1; }`;
const MOSTLY_BOXED = route("a", "Boxed") + route("b", "Boxed") + route("c");
const EACH = { overrides: { "ShopController.a": { envelope: "data" }, "ShopController.b": { envelope: "data" } } };

function dictatedFor(routes: string, more = "", options = {}) {
  const source = `import { Controller, Get, UseInterceptors } from "@nestjs/common";
    ${wrapper("Boxed", "data")} ${wrapper("Outer", "result")}\n${more}
    @Controller() export class ShopController { ${routes} }`;
  return exportSource(source, options).diagnostics.map(({ settings }) => settings);
}

test("an envelope that most routes have is dictated for the server", () => {
  expect(dictatedFor(MOSTLY_BOXED)).toEqual([{ api: { envelope: "data" } }]);
});

test("but for each route where that would change a contract, or a reply that the config names", () => {
  expect(dictatedFor(MOSTLY_BOXED, "export interface BankApi {\n/** @get /gold */ gold(): number }")).toEqual([EACH]);
  const overrides = { "ShopController.d": { reply: "{ data: number }" } };
  expect(dictatedFor(MOSTLY_BOXED + route("d", "Boxed"), "", { overrides })).toEqual([EACH]);
});

test("a route that lacks the inner envelope keeps the outer one", () => {
  const api = { envelope: ["result", "data"] };
  expect(dictatedFor(MOSTLY_BOXED, "app.useGlobalInterceptors(new Outer());", { api })).toEqual([
    { overrides: { "ShopController.c": { envelope: "result" } } },
  ]);
});

test("two envelopes of one route are left to a person", () => {
  expect(dictatedFor(route("a", "Outer, Boxed"))).toEqual([undefined, undefined]);
});
