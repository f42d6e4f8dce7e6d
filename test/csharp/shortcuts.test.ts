// The reader takes shortcuts for expected keys and usual dates. Each must give what the long way gives.
import { compile, describeCSharp, describeMono, run, type Assembly } from "../harness/csharp";
import { generateFrom, TAG } from "../walker/project";

// Around the lengths of one and two words, and past the twelve keys that need no array.
const KEYS = Array.from({ length: 22 }, (_, index) => "abcdefghijklmnopqrstuv".slice(0, index + 1));
const SIZES = [1, 12, 13, KEYS.length];
const optionalsOf = (keys: string[]) => keys.map((key) => `${key}?: number`).join(";");

const MODEL = `
  ${SIZES.map((size) => `${TAG} export interface Keys${size} { ${optionalsOf(KEYS.slice(0, size))} }`).join("\n")}
  ${TAG} export interface Stamp { at: Date }`;

const PROGRAM = `
  using System;
  using System.IO;
  using Newtonsoft.Json;
  using Shortcuts;
  using Shortcuts.Support;

  while (Console.ReadLine() is string line)
  {
      string[] parts = line.Split('\\t');
      ${[...SIZES.map((size) => `Keys${size}`), "Stamp"].map((name) => `if (parts[0] == "${name}") Echo<${name}>(parts[1]);`).join("\n")}
  }

  static void Echo<T>(string json)
  {
      var names = new DefaultJsonNameTable();
      var reader = new JsonTextReader(new StringReader(json)) { PropertyNameTable = names };
      string text = Try(() => WireJson.Deserialize<T>(json));
      string bytes = Try(() => WireJson.Deserialize<T>(System.Text.Encoding.UTF8.GetBytes(json)));
      string tokens = Try(() => JsonSerializer.Create().Deserialize<T>(reader));
      if (reader.PropertyNameTable != names) throw new Exception("The caller's name table is gone.");
      Console.WriteLine(text + "\\t" + bytes + "\\t" + tokens);
  }

  static string Try<T>(Func<T> read)
  {
      try { return WireJson.Serialize(read()); }
      catch (WireException) { return "refused"; }
  }`;

let program: Promise<Assembly> | undefined;

/** For each text, what comes back when it is read from a string, from bytes and through Json.NET. */
async function echoes(runtime: "dotnet" | "mono", type: string, texts: string[]) {
  const { files } = generateFrom(MODEL, { namespace: "Shortcuts" });
  program ??= compile({ files: [...files, { path: "Program.cs", content: PROGRAM }], executable: true });
  const input = texts.map((text) => `${type}\t${text}\n`).join("");
  const output = await run(await program, { runtime, input });
  return output
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
}

const thrice = (text: string) => [text, text, text];
const replacedAt = (text: string, at: number, put: string) => text.slice(0, at) + put + text.slice(at + 1);

function givesTheSame(runtime: "dotnet" | "mono") {
  test.each(SIZES)("a key that differs from the expected one in any byte is another key (%i keys)", async (size) => {
    const keys = KEYS.slice(0, size);
    const entries = keys.map((key, index) => [key, index] as const);
    const whole = JSON.stringify(Object.fromEntries(entries));
    const trials = keys.flatMap((key, index) =>
      [`${key}_`, ...[...key].map((_, at) => replacedAt(key, at, "_"))].flatMap((other) => [
        // The whole object first, so that the reader expects its order.
        { sent: whole, back: whole },
        {
          sent: JSON.stringify(Object.fromEntries(entries.with(index, [other, -1]))),
          back: JSON.stringify(Object.fromEntries(entries.toSpliced(index, 1))),
        },
      ]),
    );
    const texts = trials.map(({ sent }) => sent);
    expect(await echoes(runtime, `Keys${size}`, texts)).toEqual(trials.map(({ back }) => thrice(back)));
  });

  test("a date with any one character changed is read as it is when that character is escaped", async () => {
    const dates = ["2024-02-29T23:59:59.999Z", "0001-01-01T00:00:00.000Z", "9999-12-31T19:50:50.050Z"];
    const trials = dates.flatMap((date) =>
      [...date].flatMap((_, at) =>
        [..."012369-:.,/ TtZz+"].map((put) => ({
          plain: `{"at":"${replacedAt(date, at, put)}"}`,
          escaped: `{"at":"${replacedAt(date, at, `\\u00${put.charCodeAt(0).toString(16)}`)}"}`,
        })),
      ),
    );
    const echoesOf = (spelling: "plain" | "escaped") =>
      echoes(
        runtime,
        "Stamp",
        trials.map((trial) => trial[spelling]),
      );
    const results = await echoesOf("plain");
    expect(results).toEqual((await echoesOf("escaped")).map(([text]) => thrice(text)));
    for (const date of dates) expect(results).toContainEqual(thrice(`{"at":"${date}"}`));
    expect(results).toContainEqual(thrice("refused"));
  });

  test("every year is written with its own digits", async () => {
    const texts = Array.from({ length: 9999 }, (_, index) => {
      const [year, milliseconds] = [String(index + 1).padStart(4, "0"), String(index % 1000).padStart(3, "0")];
      return `{"at":"${year}-10-19T20:39:40.${milliseconds}Z"}`;
    });
    expect(await echoes(runtime, "Stamp", texts)).toEqual(texts.map(thrice));
  });
}

describeCSharp("on .NET", () => givesTheSame("dotnet"));
describeMono("on Mono", () => givesTheSame("mono"));
