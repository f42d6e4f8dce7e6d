import { type Files, Project, tagged } from "./project";

const SOURCES = { "src/player.ts": tagged("Player"), "lib/typed.d.ts": tagged("Typed") };

function exported(files: Files, args: string[]) {
  const project = new Project({ ...SOURCES, ...files });
  project.succeed([...args, "--out", "gen"]);
  return ["Player", "Typed", "Deleted"].filter((name) => project.has(`gen/${name}.cs`));
}

const deletedIn = (folder: string) => ({ [`${folder}/deleted.d.ts`]: tagged("Deleted") });

test("after init, a type whose source is deleted does not live on in dist", () => {
  const project = new Project({ "package.json": {}, ...SOURCES, ...deletedIn("dist") });
  project.succeed("init");
  project.succeed();
  expect([project.has("Generated/Player.cs"), project.has("Generated/Deleted.cs")]).toEqual([true, false]);
});

test.each<[string, Files, string[]]>([
  ["a folder above an outDir", { "tsconfig.json": { compilerOptions: { outDir: "js" } }, ...deletedIn("js") }, ["."]],
  ["a glob above a bundler's folder", { "tsconfig.json": {}, ...deletedIn("build/types") }, ["**/*.ts"]],
  [
    "a tsconfig whose exclude forgets its outDir",
    { "tsconfig.json": { compilerOptions: { outDir: "dist" }, exclude: ["test"] }, ...deletedIn("dist") },
    [],
  ],
])("%s takes no build output", (_, files, args) => {
  expect(exported(files, args)).toEqual(["Player", "Typed"]);
});

test.each<[string, Files, string[]]>([
  ["as a folder", { "tsconfig.json": {}, ...deletedIn("dist") }, [".", "dist"]],
  ["in a glob", { "a/tsconfig.json": {}, ...deletedIn("a/dist") }, [".", "*/dist/*.d.ts"]],
  ["by the tsconfig", { "tsconfig.json": { include: ["src", "lib", "dist"] }, ...deletedIn("dist") }, []],
  ["or has no sources beside it", { "sdk/package.json": {}, ...deletedIn("sdk/dist") }, ["."]],
  ["or is built in place", { "tsconfig.json": { compilerOptions: { outDir: "." } }, ...deletedIn("types") }, ["."]],
])("build output is read when it is named %s", (_, files, args) => {
  expect(exported(files, args)).toEqual(["Player", "Typed", "Deleted"]);
});
