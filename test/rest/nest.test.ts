import { project } from "../walker/project";
import { exportSource } from "./project";

const IMPORTS = [
  `import { All, Body, Controller, DefaultValuePipe, Delete, Get, Headers, HttpCode, HttpStatus, Param, ParseBoolPipe,`,
  `ParseIntPipe, ParseUUIDPipe, Post, Query, Req, Res, StreamableFile, UploadedFile, UploadedFiles, UseInterceptors,`,
  `Injectable, Version, VERSION_NEUTRAL, applyDecorators, createParamDecorator } from "@nestjs/common";`,
  `import { FileFieldsInterceptor, FileInterceptor, FilesInterceptor } from "@nestjs/platform-express";`,
  `import { ApiBody, ApiOkResponse, ApiOperation, ApiProperty, ApiQuery, ApiResponse, OmitType, PickType } from "@nestjs/swagger";`,
  `import { IntersectionType, PartialType } from "@nestjs/mapped-types";`,
  `import { IsInt, IsOptional, IsUUID } from "class-validator";`,
  `import { Exclude, Expose } from "class-transformer";`,
  `import type { Observable } from "rxjs";`,
].join(" ");

describe.each([true, false])("with NestJS installed: %s", (installed) => {
  const exported = (source: string, options = {}) => exportSource(IMPORTS + source, { installed, ...options });

  test("parameters", () => {
    const { routes, problems } = exported(
      `
      const Region = createParamDecorator(() => ""), Player = createParamDecorator(() => "");
      class Ids { @IsUUID() id!: string; @IsInt() slot!: number }
      class Paging { page = 1; @IsOptional() size!: number }
      class Move { to!: string }
      @Controller("g/:guild")
      export class GuildController {
        @Get(":id/:slot") a(@Param() { id }: Ids, @Req() request: Request, @Player() player: symbol): void {}
        @Get("b") b(@Param("guild", ParseIntPipe) guild: number, @Query() paging: Paging, @Query("page") page: number): void {}
        @Get("c") @ApiQuery({ name: "q", required: false })
        c(@Query("q") q: string, @Query("on", new DefaultValuePipe(true), ParseBoolPipe) on: boolean, @Query("n") n = 5, @Query("any") any): void {}
        @Get("d") d(@Query("id", new ParseUUIDPipe({ optional: true })) id: string, @Headers("authorization") token: string, @Headers() all, @Region() region: string): void {}
        @Post("e") e(@Body() move: Move, @Body("to") to: string): void {}
        @Post("f") @ApiBody({ type: [Move] }) f(@Body() moves: any): void {}
      }`,
      { api: { parameterDecorators: { Region: { in: "header", key: "x-region" } } } },
    );
    expect(problems).toEqual([]);
    expect(routes).toEqual([
      "GET /g/:guild/:id/:slot (path guild: int32, path id: uuid, path slot: int32) none",
      "GET /g/:guild/b (path guild: int32, query *?: Paging) none",
      "GET /g/:guild/c (path guild: int32, query q?: string, query on?: boolean=true, query n?: float64=5, query any?: string) none",
      "GET /g/:guild/d (path guild: int32, query id?: uuid, header authorization?: string, header *?: map<string,string>, header x-region: string) none",
      "POST /g/:guild/e (path guild: int32, body *: Move) none",
      "POST /g/:guild/f (path guild: int32, body *: list<Move>) none",
    ]);
  });

  test("replies and uploads", () => {
    const { routes, problems } = exported(
      `
      class Row { id!: string }
      @Controller()
      export class RowsController {
        @Get("a") async a() { return { rows: [new Row()] }; }
        @Get("b") b(): Observable<Row[]> { throw 0; }
        @Delete("c") @HttpCode(HttpStatus.NO_CONTENT) c() { return true; }
        @Get("d") async d(): Promise<StreamableFile> { throw 0; }
        @Get("e") @ApiResponse({ status: 404, type: String }) @ApiResponse({ status: HttpStatus.OK, type: Row, isArray: true }) e(): any {}
        @Get("f") @ApiOkResponse({ type: () => Row }) f(@Res() response) {}
        @Get("g") g(@Res({ passthrough: true }) response) { return 1; }
        @Get("h") h(@Res() response) { response.sendFile("h"); }
        @Get("i") i(@Res() response) { response.json({}); }
        @Post("j") @UseInterceptors(FilesInterceptor("pages")) j(@UploadedFiles() files: Express.Multer.File[]): void {}
        @Post("k") @UseInterceptors(FileFieldsInterceptor([{ name: "a", maxCount: 1 }, { name: "b" }])) k(@UploadedFiles() files): void {}
        @Post("l") l(@UploadedFile() icon?: Express.Multer.File): void {}
        @Get("m") m() { return new StreamableFile(new Uint8Array()); }
      }`,
      { api: { envelope: "data", envelopeExclude: ["/b"] } },
    );
    expect(problems).toEqual(["EC3013 line 16"]);
    expect(routes).toEqual([
      "GET /a () RowsAReply in data",
      "GET /b () list<Row>",
      "DELETE /c () none",
      "GET /d () file",
      "GET /e () list<Row> in data",
      "GET /f () Row",
      "GET /g () float64 in data",
      "GET /h () file",
      "GET /i () json",
      "POST /j (file pages: list<bytes>) none",
      "POST /k (file a?: bytes, file b?: list<bytes>) none",
      "POST /l (file icon?: bytes) none",
      "GET /m () file",
    ]);
  });

  test("uploads that only Swagger describes", () => {
    const { routes, problems, members } = exported(`
      class Asset {
        @ApiProperty({ type: "string", format: "binary" }) data!: any;
        @ApiProperty({ type: "array", items: { type: "string", format: "binary" } }) extras?: Express.Multer.File[];
        title!: string;
      }
      @Controller()
      export class AssetsController {
        @Post("a") a(@UploadedFiles() files, @Body() asset: Asset): void {}
        @Post("b") @ApiBody({ schema: { properties: { icon: { type: "string", format: "binary" } } } }) b(@Req() request): void {}
      }`);
    expect(problems).toEqual([]);
    expect(routes).toEqual([
      "POST /a (file data: bytes, file extras?: list<bytes>, body *: Asset) none",
      "POST /b (file icon: bytes) none",
    ]);
    expect(members("Asset")).toBe("title: string");
  });

  test("a parameter that is typed after a member shares its type, and services are not data", () => {
    const { routes, members, model } = exported(`
      export class User { id!: number | string }
      @Injectable() export class UsersService { cache = new WeakMap() }
      @Controller() export class UsersController { @Get(":id") one(@Param("id") id: User["id"]): void {} }`);
    expect([routes, members("User")]).toEqual([["GET /:id (path id: UserId) none"], "id: UserId"]);
    expect(model.declarations.map(({ name }) => name)).toEqual(["User", "UserId"]);
  });

  test("paths, versions, inheritance and renamed imports", () => {
    const { routes, problems, model } = exported(
      `
      import * as nest from "@nestjs/common";
      import { Fetch, Routes } from "./routing";
      const OPTIONS = { path: [Routes.Shop, "store"], version: "2" };
      class Item { id!: string }
      export abstract class Crud<T> { @Get(":id") one(@Param("id") id: string): T { throw 0; } }
      @nest.Controller(OPTIONS)
      export class ShopController extends Crud<Item> {
        @Fetch(\`\${Routes.Shop}-list\`) @ApiOperation({ summary: "All of it.", deprecated: true }) list(): void {}
        @Post() @Version(["3", "4"]) make(): void {}
        @Get("files{/*rest}") @Version(VERSION_NEUTRAL) files(): void {}
        helper(): void {}
      }`,
      {
        others: { "routing.ts": `export { Get as Fetch } from "@nestjs/common"; export enum Routes { Shop = "shop" }` },
        api: { globalPrefix: "/api/", globalPrefixExclude: ["shop/files/*"], versioning: {} },
      },
    );
    expect(problems).toEqual([]);
    expect(routes).toEqual([
      "GET /api/v2/shop/shop-list () none",
      "POST /api/v3/shop () none",
      "GET /shop/files/*rest (path rest?: string) none",
      "GET /api/v2/shop/:id (path id: string) Item",
    ]);
    expect(model.apis[0]!.routes[0]).toMatchObject({ docs: "All of it.", deprecated: "" });
    expect(model.declarations.map(({ name }) => name)).toEqual(["Item"]);
  });

  test("what cannot be exported is located", () => {
    const { problems } = exported(`
      @Controller({ path: "a", version: "1" })
      export class AController {
        @Get(String(Math.random())) a(): void {}
        @All("b") b(): void {}
        @Get("c") c(@Param("id") id: string): void {}
        @Get("c") again(): void {}
        @Post("d") d(@Body() one: { a: 1 }, @Body() two: string[]): void {}
      }`);
    expect(problems).toEqual([
      "EC3011 line 2",
      "EC3006 line 4",
      "EC3007 line 5",
      "EC3009 line 6",
      "EC3003 line 7",
      "EC3002 line 8",
    ]);
  });

  test("mapped types keep the decorators of their sources", () => {
    const { members, problems } = exported(`
      const Count = () => applyDecorators(IsInt());
      export class Hero { @IsUUID() id!: string; @Count() level: number = 1; @IsOptional() name!: string | null; greet() {} }
      export class Stamp { @IsInt({ each: true }) days!: number[] }
      export class Patch extends PartialType(OmitType(Hero, ["id"] as const)) { reason!: string }
      export class LaterPatch extends Patch { name!: string }
      const KEYS = ["id", "level"] as const;
      export class Card extends IntersectionType(PickType(Hero, KEYS), Stamp) {}`);
    expect(problems).toEqual([]);
    expect(members("Hero")).toBe("id: uuid, level: int32=1, name?: string|null");
    expect(members("Patch")).toBe("level?: int32, name?: string|null, reason: string");
    expect(members("LaterPatch")).toBe("level?: int32, name: string, reason: string");
    expect(members("Card")).toBe("id: uuid, level: int32=1, days: list<int32>");
  });

  test("class-transformer decides what is on the wire", () => {
    const { members, problems } = exported(`
      export class User {
        @Exclude() salt!: symbol;
        @Exclude({ toPlainOnly: true }) password!: string;
        @Exclude({ toClassOnly: true }) role!: string;
        @Expose({ name: "user_id" }) id!: string;
        @Expose({ groups: ["me"] }) email!: string;
        @Expose() get title(): string { return ""; }
        @Expose({ name: "age" }) getAge() { return 1; }
        get hidden() { return 1; }
      }
      @Exclude() export class Badge { @Expose() name!: string; secret!: string }`);
    expect(problems).toEqual([]);
    expect(members("User")).toBe(
      "password?: string in request, role?: string in reply, user_id: string, email?: string, title: string in reply, age: float64 in reply",
    );
    expect(members("Badge")).toBe("name: string");
  });
});

test("a parent that cannot be worked out is an error, not an empty class", () => {
  const { problems } = exportSource(`import { PartialType, PickType } from "@nestjs/swagger";
    import { createZodDto } from "nestjs-zod";
    import { z } from "zod";
    class Hero { id!: string }
    export class Card extends PickType(Hero, Object.keys(new Hero())) {}
    export class Search extends createZodDto(z.object({ name: z.string() })) {}
    class Pet extends Missing {}
    export class PetPatch extends PartialType(Pet) {}`);
  expect(problems).toEqual(["EC1007 line 1", "EC1007 line 2", "EC1007 line 3", "EC1008 line 7"]);
});

test("createZodDto", () => {
  const { members, problems } = exportSource(
    `import { createZodDto } from "nestjs-zod";
    import { z } from "zod";
    const Schema = z.object({ name: z.string(), size: z.coerce.number().default(10), tags: z.array(z.string()).optional() });
    export class Search extends createZodDto(Schema) {}`,
    { installed: true },
  );
  expect(problems).toEqual([]);
  expect(members("Search")).toBe("name: string, size?: float64, tags?: list<string>");
});

test("a reply that is inferred from a missing package is a warning, and a written one an error", () => {
  const controller = (method: string) => `${IMPORTS} import { Store } from "missing";
    @Controller() export class AController { constructor(private store: Store) {} @Get() ${method} }`;
  const inferred = exportSource(controller("a() { return { size: 1, rows: this.store.rows() }; }"));
  expect([inferred.problems, inferred.members("AAReply")]).toEqual([["EC3015 line 2"], "size: float64, rows: json"]);
  expect(exportSource(controller("a() { return this.store.rows(); }")).problems).toEqual(["EC3015 line 2"]);
  expect(exportSource(controller("a(): Store { return this.store; }")).problems).toEqual(["EC1007 line 1"]);
});

test("a decorator from elsewhere is not taken for NestJS's", () => {
  const { model } = exportSource(`
    const Controller = (): ClassDecorator => () => {}, Exclude = (): PropertyDecorator => () => {};
    @Controller() export class Pad { @Exclude() x!: number }`);
  expect(model).toMatchObject({ apis: [], declarations: [{ name: "Pad", members: [{ key: "x" }] }] });
});

test("under --all, a server's second DTO of one name gets its folder in front", () => {
  const { diagnostics, model } = project({
    "a/poster.ts": "export interface Poster { a: string }",
    "stall/poster.ts": "export interface Poster { b: string }",
    "api.ts": `import { Controller, Get } from "@nestjs/common";
      @Controller() export class AdsController {
        @Get("a") a(): import("./a/poster").Poster { throw 0; }
        @Get("b") b(): import("./stall/poster").Poster { throw 0; }
      }`,
  }).generate({ inputs: ["api.ts"], all: true });
  expect([diagnostics.map(({ code }) => code), model.declarations.map(({ id }) => id)]).toEqual([
    ["EC2011"],
    ["Poster", "StallPoster"],
  ]);
});
