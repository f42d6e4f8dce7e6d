import { accepted, dictated, edit, override, printed, type Rows, set, tag, TAG } from "./rows";

const NEST = `import { All, Body, Controller, createParamDecorator, Get, Module, Param, Post, Query, Res, UploadedFile, UseInterceptors, Version } from "@nestjs/common";
  import { RouterModule } from "@nestjs/core"; import { FileInterceptor } from "@nestjs/platform-express"; import { Transform } from "class-transformer";
  export interface YourType { gold: number }`;
const controller = (routes: string, more = "") =>
  `${NEST}\n${more}\n${TAG} @Controller("shop") export class ShopController {\n${routes} }`;
const interceptor = (mapping: string) =>
  `class Boxed { intercept(_: any, next: any) { return next.handle().pipe(map((data: any) => ${mapping})); } }`;
const LIST = '@Get("list") list(): number { return 1; }';
const BOXED = '@Get("boxed") @UseInterceptors(Boxed) boxed(): number { return 1; }';

const VERSION_ROUTE = `function start(app: any) { app.getHttpAdapter().get("/version", () => 1); }`;

export const nestRows: Rows = {
  EC3004: {
    source: controller(
      LIST,
      `${TAG} @Controller("shop") export class OldController { ${LIST} @Post() add(): void {} }`,
    ),
    subject: "GET /shop/list",
    fixes: [tag("@csIgnore", LIST), override("OldController.list", { csIgnore: true })],
  },
  EC3007: {
    source: controller(`${LIST} @All() any(): void {}`),
    subject: "ShopController.any",
    fixes: [edit("@All()", "@Post()"), tag("@csIgnore", "@All()")],
  },
  EC3009: {
    source: controller('@Get(":id") get(@Param("key") key: string): void {}'),
    subject: "ShopController.get.key",
    fixes: [edit('"key"', '"id"'), edit(":id", ":id/:key")],
  },
  EC3010: {
    source: controller("@Get() find(@Body() filter: YourType): void {}"),
    subject: "ShopController.find.filter",
    fixes: [edit("@Body()", "@Query()"), edit("@Get()", "@Post()")],
  },
  EC3011: [
    {
      source: controller(`@Version("2") ${LIST}`),
      subject: "ShopController.list",
      fixes: [set({ api: { versioning: {} } }), set({ api: { versioning: false } })],
    },
    {
      source: controller(`@Version("2") ${LIST}`, "app.enableVersioning();"),
      subject: "ShopController.list",
      fixes: [dictated],
    },
  ],
  EC3012: {
    source: controller(
      "@Get() get(@Res() res: any) { proxy(res); }",
      'import { proxy } from "proxy"; import type { Response } from "express";',
    ),
    libraries: "routers",
    subject: "ShopController.get",
    fixes: [edit("res: any", "res: Response<YourType>"), override("ShopController.get", { reply: "YourType" })],
  },
  EC3013: {
    source: controller("@Post() add(@UploadedFile() upload: any): void {}"),
    subject: "ShopController.add.upload",
    fixes: [edit("@Post()", '@Post() @UseInterceptors(FileInterceptor("photo"))')],
  },
  EC3015: {
    source: controller("@Get() list() { return rows(); }", 'import { rows } from "store";'),
    subject: "ShopController.list",
    fixes: [
      edit("list()", "list(): number[]"),
      (it) => ({ ...it, others: { "node_modules/store/index.d.ts": "export function rows(): number[];" } }),
    ],
  },
  EC3016: {
    source: `${controller(LIST)}
      @Module({ controllers: [ShopController] }) export class ShopModule {}
      @Module({ imports: [RouterModule.register([{ path: String(Math.random()), module: ShopModule }])] }) export class AppModule {}`,
    subject: "AppModule",
    fixes: [edit("String(Math.random())", '"game"')],
  },
  EC3018: [
    {
      source: controller(LIST + BOXED, interceptor("({ data })")),
      subject: "Boxed",
      fixes: [dictated, override("ShopController.boxed", { envelope: "data" })],
    },
    {
      source: controller(LIST, `${interceptor("({ data })")} app.useGlobalInterceptors(new Boxed());`),
      subject: "Boxed",
      fixes: [dictated, override("ShopController", { envelope: "data" })],
    },
  ],
  EC3019: {
    source: controller(BOXED, `import { scrub } from "scrub"; ${interceptor("scrub(data)")}`),
    subject: "Boxed",
    fixes: [
      override("ShopController.boxed", { reply: "YourType" }),
      override("ShopController.boxed", { envelope: "data" }),
      override("Boxed", { csIgnore: true }),
    ],
  },
  EC3020: {
    source: controller(LIST + BOXED, interceptor("({ data })")),
    options: { api: { envelope: "data" } },
    subject: "ShopController.list",
    fixes: [dictated],
  },
  EC3021: {
    source: controller(
      "@Get() list(@Size() size: string): void {}",
      "const Size = createParamDecorator((_: unknown, context: any) => context.switchToHttp().getRequest().query.size);",
    ),
    subject: "Size",
    fixes: [
      set({ edition: 2 }),
      set({ api: { parameterDecorators: { Size: { in: "query", key: "size" } } } }),
      override("ShopController.list", { query: "{ size: string }" }),
    ],
  },
  EC3022: {
    source: controller(
      "@Post() add(@Body() order: Order): void {}",
      "class Order { @Transform(({ value }) => new Date(value).getTime() > 0) due!: string }",
    ),
    subject: "Order.due",
    fixes: [override("Order.due", { csType: "JToken" }), override("Order.due", { type: "Date" })],
  },
  EC3023: {
    source: `${NEST} import { Area } from "areas"; @Area("shop") export class ShopController { ${LIST} }`,
    options: { all: true },
    subject: "ShopController",
    fixes: [printed, override("ShopController", { csIgnore: true })],
  },
  EC3024: [
    {
      source: controller(LIST, 'app.setGlobalPrefix("api");'),
      subject: "globalPrefix",
      fixes: [dictated, set({ api: { globalPrefix: "" } })],
    },
    {
      source: controller(LIST, 'app.enableVersioning({ defaultVersion: "1" });'),
      subject: "versioning",
      fixes: [dictated, set({ api: { versioning: false } })],
    },
  ],
  EC3070: {
    source: controller(BOXED, interceptor("({ data, pages: 3 })")),
    options: { api: { envelope: "data" } },
    subject: "Boxed",
    fixes: [override("ShopController.boxed", { envelope: false, reply: "{ data: number; pages: number }" }), accepted],
  },
  EC3071: {
    source: controller(
      '@Get(":id") get(@Param("id", Slug) id: number): void {}',
      "class Slug { transform(slug: string): number { return slug.length; } }",
    ),
    subject: "ShopController.get.id",
    fixes: [set({ edition: 2 }), accepted],
  },
  EC3072: {
    source: controller(LIST, 'import { Crud } from "crud";').replace("@Controller(", "@Crud() @Controller("),
    subject: "ShopController",
    fixes: [accepted],
  },
  EC3073: {
    source: controller(LIST, `function PetsAt(path: string) { @Controller(path) class Pets { ${LIST} } return Pets; }`),
    options: { all: true },
    subject: "PetsAt",
    fixes: [
      edit("return Pets; }", 'return Pets; } class PetsController extends PetsAt("pets") {}'),
      edit("{ @Controller(path)", "{\n/** @csIgnore */ @Controller(path)"),
    ],
  },
  EC3074: {
    source: controller(LIST, VERSION_ROUTE),
    subject: "get /version",
    fixes: [
      edit(VERSION_ROUTE, `@Controller("version") class VersionController { @Get() get() { return 1; } }`),
      accepted,
    ],
  },
};
