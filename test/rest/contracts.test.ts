import { compileAndRun, describeCSharp } from "../harness/csharp";
import { exportSource } from "./project";

test("each parameter finds its place", () => {
  const { routes, problems, model } = exportSource(`
    export interface Row { id: string }
    interface Crud<T> { /** @get /{id} */ get(id: string): Promise<T | undefined> }
    /** @route /rows/ */
    export interface RowsApi extends Crud<Row> {
      /** @get */ list(page: { at: number }, tags?: string[], signal?: AbortSignal): Promise<Row[]>;
      /** @post / Makes one. */ make: (body: Row, headers?: Record<string, string>) => Promise<void>;
      /** @put /:id/icon/:size? */ icon(id: string, body: Blob, size?: number): Promise<Blob>;
      /** @post /pack */ pack(pages: File[], cover?: File): boolean;
      /** @delete / @csIgnore */ wipe(): void;
    }`);
  expect(problems).toEqual([]);
  expect(routes).toEqual([
    "GET /rows (query *: RowsListPage, query tags?: list<string>) list<Row>",
    "POST /rows (body *: Row, header *?: map<string,string>) none",
    "PUT /rows/:id/icon/:size (path id: string, body *: bytes, path size?: float64) file",
    "POST /rows/pack (file pages: list<bytes>, file cover?: bytes) boolean",
    "GET /rows/:id (path id: string) Row|null",
  ]);
  expect(model.apis[0]!.routes[1]!.docs).toBe("Makes one.");
});

test("a contract may be an alias, or gather others", () => {
  const { routes, problems, model } = exportSource(`
    export interface Crud<T> { /** @get /one */ one(): T }
    /** @route /a */ interface A extends Crud<string> { /** @get / */ a(): void }
    export interface AllApi extends A {}
    export type PingApi = { /** @get /ping */ ping(): void };`);
  expect([problems, model.declarations]).toEqual([[], []]);
  expect(routes).toEqual(["GET /a () none", "GET /a/one () string", "GET /ping () none"]);
});

test("a type of the model's own named File is no upload", () => {
  const { routes } = exportSource(`
    export interface File { name: string }
    export interface FilesApi { /** @put /file */ put(body: File): File }`);
  expect(routes).toEqual(["PUT /file (body *: File) File"]);
});

test("all mistakes are reported together, each at its line", () => {
  const { problems, files } = exportSource(`export interface BrokenApi {
    /** @get /a/:id */ a(key: string): void;
    /** @post /b */ b(body: Uint8Array, file: Blob): void;
    /** @get /a/{other} */ c(other: string): void;
    /** @get /d @post /d */ d(): void;
    /** @get /e?x=1 */ e(): void;
    /** @gett /f */ f(): void;
    /** @get /g/:where */ g(where: { x: number }): void;
    /** @get /h */ h(body: string): void;
    /** @get /i */ i(headers: string): void;
    /** @get /j */ j(): Promise<Missing>;
    /** @post /k */ k(body: string, body: number): void;
  }
  export interface Broken { /** @get /h */ z(): void }`);
  expect(files).toEqual([]);
  expect(problems).toEqual([
    "EC3001 line 2",
    "EC3002 line 3",
    "EC3003 line 4",
    "EC3005 line 5",
    "EC3005 line 6",
    "EC3007 line 7",
    "EC3008 line 8",
    "EC3010 line 9",
    "EC3008 line 10",
    "EC1008 line 11",
    "EC3002 line 12",
    "EC2004 line 14",
    "EC3003 line 14",
  ]);
});

describeCSharp("awkward names and text", () => {
  test("compile, and make the right requests", async () => {
    const { files, problems } = exportSource(`
      export interface Task { connection: string }
      export interface ApiCall { n: number }
      export interface GetHandler { n: number }
      export enum Side { Left = "left", Right = "right" }
      export namespace Admin {
        /** @route /é"x"/:client */
        export abstract class TasksApi {
          /**
           * </summary> & more
           * @get /:a?
           * @param connection <b>
           * @deprecated "old"
           */
          get(client: number, connection: string, cancellationToken: boolean, a?: string, Task?: Task): Task { throw 0 }
          /** @get /b */
          getAsync(client: string, side = Side.Right, ids = [1, 2], OnGet?: ApiCall): GetHandler { throw 0 }
          /** @post /c @csName For */
          abstract other(client: number, body: unknown): [number, string];
        }
      }`);
    expect(problems).toEqual(["EC2011 line 17"]);
    const output = await compileAndRun(
      files,
      `#pragma warning disable CS0618
      using System;
      using System.Linq;
      using Game.Admin;
      using Game.Support;
      var connection = new ApiConnection("http://127.0.0.1/base", new Printer());
      var bound = new TasksClient(connection).For(1.5);
      await bound.GetAsync("a b", true);
      await bound.GetAsync("", false, "x", new Game.Task("t"));
      var twin = bound.GetType().GetMethods().Single(method => method.Name.StartsWith("Get_"));
      await (System.Threading.Tasks.Task)twin.Invoke(bound, Enumerable.Repeat(Type.Missing, 4).ToArray())!;

      class Printer : IApiTransport
      {
          public System.Threading.Tasks.Task<TransportReply> SendAsync(TransportRequest request, System.Threading.CancellationToken _)
          {
              Console.WriteLine(request.Url);
              byte[] body = System.Text.Encoding.UTF8.GetBytes("{\\"connection\\":\\"\\",\\"n\\":1}");
              return System.Threading.Tasks.Task.FromResult(new TransportReply(200, body));
          }
      }`,
    );
    expect(output.trim().split(/\r?\n/)).toEqual([
      "http://127.0.0.1/base/%C3%A9%22x%22/1.5?connection=a%20b&cancellationToken=true",
      "http://127.0.0.1/base/%C3%A9%22x%22/1.5/x?connection=&cancellationToken=false&connection=t",
      "http://127.0.0.1/base/%C3%A9%22x%22/1.5/b?side=right&ids=1&ids=2",
    ]);
  });
});
