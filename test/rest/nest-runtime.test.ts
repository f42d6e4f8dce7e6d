// What NestJS and its companions do at run time, beyond what a signature says.
import { exportSource } from "./project";

const IMPORTS = [
  `import { Body, Controller, Get, Module, Param, ParseEnumPipe, ParseIntPipe, Post, Query, QueryMethod, SerializeOptions,`,
  `UploadedFile, UseInterceptors, Version, VERSION_NEUTRAL, applyDecorators } from "@nestjs/common";`,
  `import { FileInterceptor } from "@nestjs/platform-express";`,
  `import { ApiOkResponse, ApiProperty, ApiPropertyOptional } from "@nestjs/swagger";`,
  `import { IsInt, Max } from "class-validator";`,
  `import { Exclude, Expose } from "class-transformer";`,
].join(" ");
const exported = (source: string, options = {}) => exportSource(IMPORTS + source, options);

describe("RouterModule", () => {
  const controllers = `
    @Controller("bans") export class BansController { @Get() list(): void {} }
    @Controller() export class MapsController { @Get(":id") one(@Param("id") id: string): void {} }
    @Controller("plain") export class PlainController { @Get() get(): void {} }`;
  const app = (routes: string) => ({
    "tsconfig.json": "{}",
    "app.ts": `import { Module } from "@nestjs/common"; import { RouterModule } from "@nestjs/core";
      import { BansController, MapsController, PlainController } from "./api";
      const controllers = [BansController];
      @Module({ controllers: [PlainController] }) class PlainModule {}
      @Module({ controllers, imports: [PlainModule] }) class BansModule {}
      @Module({}) class MapsModule { static forRoot() { return { module: MapsModule, controllers: [MapsController] }; } }
      const nested = [{ path: ":realm/maps", module: MapsModule }];
      @Module({ imports: [RouterModule.register(${routes})] }) class AppModule {}`,
  });

  test("gives a module's own controllers its path, from a file that is no input", () => {
    const others = app(`[{ path: "admin", children: [BansModule, ...nested] }]`);
    const api = { globalPrefix: "api", versioning: { defaultVersion: "1" } };
    const { routes, problems, model } = exported(controllers, { others, api });
    expect(problems).toEqual([]);
    expect(routes).toEqual([
      "GET /api/v1/admin/bans () none",
      "GET /api/v1/admin/:realm/maps/:id (path realm: string, path id: string) none",
      "GET /api/v1/plain () none",
    ]);
    expect(model.apis[1]!.prefixKeys).toEqual(["realm"]);
  });

  test.each([`nested.map((it) => it)`, `[{ path: String(Math.random()), module: BansModule }]`])(
    "warns of %s",
    (routes) => expect(exported(controllers, { others: app(routes) }).problems).toEqual(["EC3016 line 8"]),
  );
});

test("a decorator of one's own passes its arguments on", () => {
  const { routes, problems } = exported(
    `
    class Row { id!: string }
    const VERSIONS = [VERSION_NEUTRAL, "1"];
    const Area = (path: string, version = "2") => applyDecorators(Controller({ path, version }));
    const AdminArea = (name: string) => Area(\`admin/\${name}\`);
    function List(type: new () => object, path?: string) { return applyDecorators(Get(path), ApiOkResponse({ type })); }
    const Upload = (field = "file") => applyDecorators(UseInterceptors(FileInterceptor(field)));
    @AdminArea("rows")
    export class RowsController {
      @List(Row) a(): any {}
      @List(Row, "b") @Version(VERSIONS) b(): any {}
      @Post("c") @Upload("icon") c(@UploadedFile() upload): void {}
      @Post("d") @Upload() d(@UploadedFile() upload): void {}
    }`,
    { api: { versioning: {} } },
  );
  expect(problems).toEqual([]);
  expect(routes).toEqual([
    "GET /v2/admin/rows () Row",
    "GET /admin/rows/b () Row",
    "POST /v2/admin/rows/c (file icon: bytes) none",
    "POST /v2/admin/rows/d (file file: bytes) none",
  ]);
});

test("class-transformer goes by the class of the instance", () => {
  const { members, problems } = exported(`
    export class Entity { revision!: number; @Expose() id!: string }
    @Exclude() export class Profile extends Entity { @Expose() nick!: string }
    @Exclude({ toPlainOnly: true }) export class Both { @Expose() a!: string; b!: string }
    export class Account { @Expose({ name: "user_name" }) name!: string; @Exclude() hash!: string }
    export class Admin extends Account { declare hash: string; declare name: string }
    @Controller() export class AController {
      @Get("a") spread() { return { ...new Account(), online: Math.random() }; }
      @Get("b") rest() { const { hash, ...rest } = new Account(); return rest; }
    }`);
  expect(problems).toEqual([]);
  expect(["Profile", "Both", "Admin", "ASpreadReply", "ARestReply"].map(members)).toEqual([
    "id: string, nick: string",
    "a: string",
    "user_name: string",
    "name: string, online: float64",
    "name: string",
  ]);
});

test("Swagger and the bounds of an integer say what a loose signature does not", () => {
  const { members } = exported(`export class Loose {
    @ApiPropertyOptional() a!: string;
    @ApiProperty({ required: false, nullable: true }) b!: string;
    @ApiProperty({ nullable: true }) c!: string;
    @IsInt() @Max(Number.MAX_SAFE_INTEGER) d!: number;
    @IsInt() @Max(2 ** 31 - 1) e!: number;
  }`);
  expect(members("Loose")).toBe("a?: string, b?: string, c: string|null, d: int64, e: int32");
});

test("pipes, serializer options and observables", () => {
  const { routes, problems, members } = exported(
    `import { BehaviorSubject, of } from "rxjs"; import { z } from "zod";
    enum Tier { Gold = "gold" }
    class Card { title!: string; @Exclude() cost!: number }
    const card = { title: "", cost: 1 };
    @Controller() export class AController {
      @Get("a") a(@Query("t", new ParseEnumPipe(Tier)) t: string, @Query("n", { pipes: [ParseIntPipe] }) n: number, @Query("u", { schema: z.uuid() }) u: string): void {}
      @Get("b") @SerializeOptions({ type: Card }) b() { return [card]; }
      @Get("c") @SerializeOptions({ type: Card }) async c() { return Math.random() ? card : null; }
      @Get("d") @SerializeOptions({ schema: z.object({ title: z.string() }) }) d() { return card; }
      @Get("e") @SerializeOptions({ type: Card }) e() { return 1; }
      @Get("f") f() { return Math.random() ? of(new Card()) : Promise.resolve(undefined); }
      @Get("g") g() { return new BehaviorSubject(new Card()); }
      @QueryMethod("h") h() {}
    }`,
    { installed: true },
  );
  expect(problems).toEqual(["EC3007 line 13"]);
  expect(routes).toEqual([
    "GET /a (query t: Tier, query n: int32, query u: uuid) none",
    "GET /b () list<Card>",
    "GET /c () Card|null",
    "GET /d () ADReply",
    "GET /e () float64",
    "GET /f () Card|null",
    "GET /g () Card",
  ]);
  expect(members("ADReply")).toBe("title: string");
});

test.each(["zod", "zod/v3"])("integers and UUIDs of %s, unless a later step may change them", (zod) => {
  const { members, problems } = exportSource(
    `import { z } from "${zod}";
    const id = z.string().uuid();
    const Base = z.object({ id, count: z.number().int().min(1).optional(), gone: z.number().int(), ratio: z.number() });
    const Order = Base.extend({
      gone: z.number(),
      days: z.number().int().array(),
      half: z.number().int().transform((it) => it / 2),
      either: z.number().int().or(z.number()),
      ${zod === "zod" ? "small: z.nullable(z.array(z.int32())), owner: z.uuid()," : ""}
    });
    export type Order = z.infer<typeof Order>;`,
    { installed: true },
  );
  expect(problems).toEqual([]);
  expect(members("Order")).toBe(
    "id: uuid, count?: int64, ratio: float64, gone: float64, days: list<int64>, half: float64, either: float64" +
      (zod === "zod" ? ", small: list<int32>|null, owner: uuid" : ""),
  );
});

test("the I of a contract's name is not doubled", () => {
  const { files } = exportSource(`export interface IPlayersApi { /** @get /a */ a(): void }`);
  expect(files.map(({ path }) => path).filter((path) => path.includes("Players"))).toEqual(
    expect.arrayContaining(["IPlayersClient.cs", "PlayersClient.cs", "PlayersClientStub.cs"]),
  );
});
