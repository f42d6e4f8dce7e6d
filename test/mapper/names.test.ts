import fc from "fast-check";
import { assignNames, identifierFrom, pascalCase, verbatimIdentifierFrom } from "../../src/mapper/identifiers";
import { compile, compileAndRun, describeCSharp, under } from "../harness/csharp";
import { generateFrom, problemsOf, TAG } from "../walker/project";

const fileOf = (source: string, path: string) => generateFrom(source).files.find((file) => file.path === path)!.content;
const linesOf = (content: string, pattern: RegExp) => content.split("\n").filter((line) => pattern.test(line));

test.each([
  ["content-type", "contentType", "content_type", "ContentType"],
  ["2fa", "_2fa", "_2fa", "_2fa"],
  ["+1", "plus1", "Plus1", "Plus1"],
  ["a&b", "aAndB", "aAndB", "AAndB"],
  ["$ref", "dollarRef", "DollarRef", "DollarRef"],
  ["MAX_PLAYERS", "MAX_PLAYERS", "MAX_PLAYERS", "MaxPlayers"],
  ["größe", "größe", "größe", "Größe"],
  ["", "empty", "Empty", "Empty"],
])("%j is the member %s, the enum member %s, and %s in pascal case", (text, ...expected) => {
  expect([identifierFrom(text), verbatimIdentifierFrom(text), pascalCase(text)]).toEqual(expected);
});

test("names are distinct, and do not depend on order", () => {
  const sources = fc.uniqueArray(fc.stringMatching(/^[aA_ -]{0,3}$/), { maxLength: 12 });
  const named = (list: string[]) => {
    const names = assignNames(
      list.map((source) => ({ source, wanted: pascalCase(source) })),
      (name) => name === "A",
    );
    expect(new Set([...names, "A"]).size).toBe(list.length + 1);
    return new Map(list.map((source, index) => [source, names[index]]));
  };
  fc.assert(
    fc.property(sources, (list) => void expect(named(list.toReversed())).toEqual(named(list))),
    { seed: 1 },
  );
});

test("adding and reordering changes no name or number of an enum, and no name of a union's case", () => {
  const members = (union: string) =>
    linesOf(fileOf(`${TAG} export type A = ${union};`, "A.cs"), /^ {8}\w+ = \d+,|public static A From/);
  expect(members('"new" | "b-c" | "Z" | "a"')).toEqual(expect.arrayContaining(members('"a" | "b-c"')));
  expect(members('"a" | "b-c"')).toHaveLength(2);
  const cases = (union: string) => members(union).map((line) => /From\w+/.exec(line)![0]);
  expect(cases("string | number[]").sort()).toEqual(["FromNumberList", "FromString"]);
  expect(cases("boolean | number[] | Date[] | string")).toEqual(expect.arrayContaining(cases("string | number[]")));
});

test("files differ on any disk, and stay out of folders that Unity treats specially", () => {
  const long = "Long".repeat(70);
  const declarations = ["Item", "item", "Con", "wirejson", long].map((name) => `export interface ${name} { a: 1 }`);
  const namespaces = ["Editor", "support", "Shop", "shop"].map(
    (name) => `export namespace ${name} { export interface A { a: 1 } }`,
  );
  const { files } = generateFrom([...declarations, ...namespaces].join("\n"), { all: true });
  const paths = files.map(({ path }) => path).filter((path) => !path.startsWith("Support/"));
  expect(paths.map((path) => path.replace(/_[0-9a-f]{4}/, "_#").replace(/(Long){25}/, "Long"))).toEqual([
    ...["Con_.cs", "Editor_/A.cs", "Item.cs", "Long_#.cs", "Shop/A.cs", "WireJson.cs"],
    ...["item_#.cs", "shop_#/A.cs", "support_#/A.cs", "wirejson_#.cs"],
  ]);
});

test("a namespace that C# cannot have is an error", () => {
  const result = generateFrom(`${TAG} export interface A { a: 1 }`, { namespace: "My Game.1" });
  expect([problemsOf(result), result.files]).toEqual([["EC2005"], []]);
});

describeCSharp("compiled", () => {
  test.each(["preserve", "pascal"] as const)(
    "any text can be a key, an enum value, a default and a comment (%s)",
    async (naming) => {
      const unit = fc.oneof(fc.nat(127), fc.nat(0xffff)).map((code) => String.fromCharCode(code));
      const texts = [...new Set(fc.sample(fc.noBias(fc.string({ unit, maxLength: 6 })), { seed: 3, numRuns: 400 }))];
      const quoted = texts.map((text) =>
        JSON.stringify(text).replace(/[^ -~]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`),
      );
      const comment = (text: string) =>
        Buffer.from(text)
          .toString()
          .replace(/\*\/|@|\ufffd/g, "");
      const members = quoted.map((text, index) => `/** ${comment(texts[index])} */\n${text}: Text = ${text};`);
      const source = `export type Text = ${quoted.join(" | ")};\n${TAG} export class All {\n${members.join("\n")}\n}`;
      const { files, diagnostics } = generateFrom(source, { naming });
      expect(diagnostics.filter(({ code }) => code !== "EC2011")).toEqual([]);
      const output = await compileAndRun(files, "System.Console.Write(Game.WireJson.Serialize(new Game.All()));");
      expect(JSON.parse(output)).toEqual(Object.fromEntries(texts.map((text) => [text, text])));
    },
  );

  test("namespaces with keywords and framework names, one inside another, share an assembly", async () => {
    const source = `${TAG} export interface A { at: [Date, unknown]; kind: "a" | "b"; more: Map<string, A[]> }`;
    const namespaces = ["Game", "Game.System", "Game.event.Newtonsoft", "Game.List", "Support"];
    await compile({
      files: namespaces.flatMap((namespace) => under(namespace, generateFrom(source, { namespace }).files)),
    });
  });

  test("a chain of 600 types is read, and its empty value stays small", async () => {
    const types = Array.from(
      { length: 600 },
      (_, at) => `export interface T${at} { next: ${at < 599 ? `T${at + 1}` : "string"} }`,
    );
    const { files } = generateFrom(types.join("\n"), { all: true });
    const program = `using Game;
      System.Console.Write(WireJson.Serialize(new T597()) + (new T0().next == null) + WireJson.Deserialize<T599>("{\\"next\\":\\"end\\"}").next);`;
    expect(await compileAndRun(files, program)).toBe('{"next":{"next":{"next":""}}}Trueend');
  });
});
