// The support library's branches for platforms that no test here runs on.
import { compile, describeCSharp, run, UNITY_DEFINES } from "../harness/csharp";
import { generateFrom } from "../walker/project";

const MODEL = `
  /** @ExportCSharp */ export interface Save { id: number; aKeyOfSeveralWords: string }
  /** @ExportCSharp @route /a */ export interface ShopApi { /** @get */ list(): string[] }`;

const { files } = generateFrom(MODEL, { namespace: "Game" });
const program = (content: string) => ({ path: "Program.cs", content });

describeCSharp("the support library", () => {
  test("waits on a timer, off the main thread of an Editor that targets WebGL", async () => {
    const main = program(`
      using System; using System.Collections.Generic; using System.Threading.Tasks;
      var scheduler = new Counting();
      Func<Task> wait = () => Game.Support.ApiWait.ForAsync(TimeSpan.FromSeconds(0.2), default);
      await Task.Factory.StartNew(wait, default, TaskCreationOptions.None, scheduler).Unwrap();
      Console.Write(scheduler.Turns);
      class Counting : TaskScheduler
      {
          public int Turns;
          protected override void QueueTask(Task task) { Turns++; Task.Run(() => TryExecuteTask(task)); }
          protected override bool TryExecuteTaskInline(Task task, bool wasQueued) => false;
          protected override IEnumerable<Task>? GetScheduledTasks() => null;
      }`);
    const wait = files.filter(({ path }) => path.endsWith("ApiWait.cs"));
    const defines = [...UNITY_DEFINES, "UNITY_WEBGL", "UNITY_EDITOR"];
    const turns = await run(await compile({ files: [...wait, main], defines, executable: true }));
    expect(Number(turns)).toBeLessThan(10);
  });

  test("reads no unaligned word on 32-bit Android", async () => {
    const asOnArm = files.map(({ path, content }) => ({
      path,
      content: content.replaceAll("IntPtr.Size", "sizeof(int)").replaceAll("BitConverter.ToUInt64", "global::Arm.Load"),
    }));
    const json = '{"id":1,"aKeyOfSeveralWords":"a"}';
    const main = program(`
      System.Console.Write(Game.WireJson.Serialize(Game.WireJson.Deserialize<Game.Save>(${JSON.stringify(json)})));
      static class Arm
      {
          public static ulong Load(byte[] bytes, int at) =>
              at % 4 == 0 ? System.BitConverter.ToUInt64(bytes, at) : throw new System.Exception("SIGBUS");
      }`);
    const built = await compile({ files: [...asOnArm, main], defines: ["UNITY_ANDROID"], executable: true });
    expect(await run(built)).toBe(json);
  });
});
