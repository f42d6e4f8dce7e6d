import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src/generator";
import type { TypeRef } from "../../src/model/types";
import { compile, compileAndRun, describeCSharp } from "../harness/csharp";
import { declaredPart, MISFIT } from "./declared";

const MODULES = join(__dirname, "../../node_modules");
const PLAYFAB = "playfab-sdk/Scripts/typings/PlayFab";

const exportAll = (...inputs: string[]) => {
  const result = generate({ cwd: MODULES, inputs, all: true, namespace: "Outside" });
  expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(JSON.stringify(result.model).includes('"fallback"')).toBe(false);
  return result;
};
const readJson = (...path: string[]) => JSON.parse(readFileSync(join(MODULES, ...path), "utf8"));
const named = (id: string, ...args: TypeRef[]): TypeRef => ({ kind: "named", id, args });

interface Payload {
  csharp: string;
  type: TypeRef;
  value: unknown;
}

/** Those that fit are read strictly and must come back as declared; the others must load with a drift handler. */
async function roundTrip({ files, model }: ReturnType<typeof exportAll>, payloads: Payload[]) {
  const project = declaredPart(model);
  const expected = payloads.map(({ value, type }) => project(value, type));
  const types = [...new Set(payloads.map(({ csharp }) => csharp))];
  const program = `
    using System; using System.Collections.Generic; using Newtonsoft.Json.Linq; using Outside;
    Console.InputEncoding = Console.OutputEncoding = new System.Text.UTF8Encoding(false);
    string Trip<T>(string json, bool fits) =>
      WireJson.Serialize(fits ? WireJson.Deserialize<T>(json) : WireJson.Deserialize<T>(json, _ => { }));
    var trips = new Func<string, bool, string>[] { ${types.map((type) => `Trip<${type}>`).join(", ")} };
    while (Console.ReadLine() is string line)
    {
      string[] parts = line.Split('\\t');
      try { Console.WriteLine(trips[int.Parse(parts[0])](parts[2], parts[1] == "true")); }
      catch (Outside.Support.WireException failure) { Console.WriteLine(new JObject { ["failed"] = failure.Message }.ToString(0)); }
    }`;
  const input = payloads.map(({ csharp, value }, index) =>
    [types.indexOf(csharp), expected[index] !== MISFIT, JSON.stringify(value)].join("\t"),
  );
  const lines = (await compileAndRun(files, program, { input: input.join("\n") })).trimEnd().split("\n");
  expect(lines).toHaveLength(payloads.length);
  lines.forEach((line, index) => {
    if (expected[index] === MISFIT) expect(line).not.toMatch(/^\{"failed"/);
    else expect(JSON.parse(line)).toEqual(expected[index]);
  });
  return { fitting: expected.filter((part) => part !== MISFIT).length, total: payloads.length };
}

describeCSharp("public packages, with --all", () => {
  test.each([
    ["nakama-js", ["@heroiclabs/nakama-js/dist/api.gen.d.ts"], 70],
    ["the debug protocol", ["@vscode/debugprotocol/lib/debugProtocol.d.ts"], 240],
    ["PlayFab", [`${PLAYFAB}/PlayFabClient.d.ts`, `${PLAYFAB}/PlayFab.d.ts`], 400],
  ])("%s compiles without warnings", async (_, inputs, atLeast) => {
    const { files, model } = exportAll(...inputs);
    expect(model.declarations.length).toBeGreaterThan(atLeast);
    await compile({ files });
  });

  test("GeoJSON fixtures come back unchanged", async () => {
    const folder = "geojson-fixtures/data";
    const properties: TypeRef = { kind: "map", key: { kind: "string" }, value: { kind: "json" }, form: "record" };
    const payloads = readdirSync(join(MODULES, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".geojson"))
      .map((file) => ({
        csharp: "GeoJSON<Geometry, Dictionary<string, JToken?>?>",
        type: named("GeoJSON", named("Geometry"), { kind: "nullable", inner: properties }),
        value: readJson(folder, file),
      }));
    expect(await roundTrip(exportAll("@types/geojson/index.d.ts"), payloads)).toEqual({ fitting: 16, total: 16 });
  });

  test("GitHub's webhook examples come back as declared, or load with a drift handler", async () => {
    const result = exportAll("@octokit/webhooks-types/schema.d.ts");
    const events = result.model.declarations.find(({ id }) => id === "EventPayloadMap");
    const types = new Map(events?.kind === "object" ? events.members.map(({ key, type }) => [key, type]) : []);
    const hooks: { name: string; examples: unknown[] }[] = readJson(
      "@octokit/webhooks-examples/api.github.com/index.json",
    );
    const payloads = hooks.flatMap(({ name, examples }) => {
      const type = types.get(name);
      return type?.kind === "named" ? examples.map((value) => ({ csharp: type.id, type, value })) : [];
    });
    expect(payloads).toHaveLength(hooks.flatMap(({ examples }) => examples).length);
    expect(await roundTrip(result, payloads)).toEqual({ fitting: 278, total: 329 });
  });
});
