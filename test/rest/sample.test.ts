import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { UNITY_DEFINES, compile, describeCSharp } from "../harness/csharp";

const root = join(__dirname, "../..");
const sample = join(root, "csharp-sample");

function runInRoot(command: string) {
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const { status, stdout, stderr } = spawnSync(command, { cwd: root, env, shell: true, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

function sourcesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".cs"));
  return paths.map((path) => ({ path, content: readFileSync(join(folder, path), "utf8") }));
}

test("the committed output is what `npm run demo` writes", () => {
  expect(() => runInRoot("npm run demo -- --check --no-cache")).not.toThrow();
});

describeCSharp("the sample", () => {
  test("plays its console client against its server, and verify finds nothing in their traffic", () => {
    // Not demo:play, whose export would repair a stale package behind the back of the test above.
    const verify = "node dist/cli.js verify --config csharp-sample -- node csharp-sample/play.mjs";
    const [output, report] = runInRoot(`npm run build --prefix csharp-sample/server && ${verify}`).split("Verified ");
    expect(report).toMatch(/^\d+ calls and \d+ messages: [1-9]\d* of \d+ routes seen, [1-9][^]*No findings/);
    expect(output.slice(output.indexOf("Ada the")).trim().split(/\r?\n/)).toEqual([
      'Ada the Witch enters: "Mind the trolls"',
      "  Ada fights a cave troll and loses 12 health [sword-clash]",
      "  Ada finds 40 gold [coins]",
      "  Ada rests and regains 5 health [silence]",
      "Ada returns with 23/30 health and 1 torch, 1 silver_key",
      "The tavern hears that Ada is back with 2 kinds of items",
      '  Ada raises a glass: "To the troll!"',
      "  Guests who heard it: 1",
      "Leaderboard: Ada 40, Bo 0",
      "After she retires: 404 There is no such hero.",
    ]);
  });

  test("has a MonoBehaviour that compiles against the package, with stand-ins for the engine", async () => {
    const standIn = "#pragma warning disable CS1591\nnamespace UnityEngine { public class MonoBehaviour { } }";
    const doubles = ["csharp/UnityDouble.cs", "../harness/UnityApplication.cs"].map((path) =>
      readFileSync(join(__dirname, path), "utf8"),
    );
    const files = [standIn, ...doubles].map((content, index) => ({ path: `Engine${index}.cs`, content }));
    const engine = await compile({ name: "UnityEngine", files });
    const shared = await compile({
      files: sourcesIn(join(sample, "unity/Packages")),
      defines: UNITY_DEFINES,
      references: [engine],
    });
    // As Unity compiles a game's scripts: without nullable annotations or XML docs.
    const scripts = sourcesIn(join(sample, "unity/Assets")).map(({ path, content }) => ({
      path,
      content: `#nullable disable\n#pragma warning disable CS1591\n${content}`,
    }));
    expect(scripts).toHaveLength(1);
    await compile({ name: "Game", files: scripts, defines: UNITY_DEFINES, references: [shared] });
  });
});
