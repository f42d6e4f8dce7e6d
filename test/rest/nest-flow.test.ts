// The user's code around NestJS's routes. Each row is one small server, what its client has, and what is warned of.
import type { GenerateOptions } from "../../src/generator";
import { exportSource } from "./project";

const HEAD = `
  import { applyDecorators, Body, ClassSerializerInterceptor, Controller, createParamDecorator, Get, Inject, Injectable, mixin,
    Module, Param, ParseIntPipe, Post, Query, Req, RequestMethod, Res, SetMetadata, UseGuards, UseInterceptors, UsePipes,
    type CallHandler, type ExecutionContext as Context, type MiddlewareConsumer, type Type } from "@nestjs/common";
  import { APP_GUARD, APP_INTERCEPTOR, Reflector, REQUEST } from "@nestjs/core";
  import { AuthGuard } from "@nestjs/passport";
  import { Expose, plainToInstance } from "class-transformer";
  import type { Request, Response } from "express";
  import { catchError, from, interval, lastValueFrom, map, Observable, of, switchMap, take, tap } from "rxjs";
  interface Hero { id: number; name: string }
  const hero: Hero = { id: 7, name: "Ada" };
  declare const unseen: any;
  const requestOf = (context: Context) => context.switchToHttp().getRequest();`;

/** `around` is the rest of the server. A warning is spelt as its code. */
function exported(methods: string, around = "", options: Partial<GenerateOptions> = {}) {
  const source = `${HEAD} ${around} @Controller() export class AController { ${methods} }`;
  const { routes, diagnostics } = exportSource(source, options);
  const spelt = routes.map((route) => route.replace(/^\w+ \S+ /, ""));
  return [...spelt, ...diagnostics.map(({ code }) => code)].join("; ");
}

describe("@Res", () => {
  const AROUND = `
    const answer = (res: Response, data: unknown) => res.json(data);
    const fail = (res: Response, status: number) => res.status(status).json({ error: "no" });
    class Out { constructor(private res: Response) {} ok(it: Hero) { this.res.json(it); } }`;

  test.each([
    ["if (unseen) return fail(res, 404); answer(res, hero)", "() Hero", "() Hero"],
    ["new Out(res).ok(hero)", "() file; EC3012", "() Hero"],
    ["if (unseen) return res.sendStatus(204); res.json(hero)", "() Hero|null", "() Hero|null"],
    ["res.type('json').send(JSON.stringify(hero))", "() Hero", "() Hero"],
    ["res.send(unseen)", "() file; EC3012", "() json; EC3040"],
    ["res.attachment('a.zip'); unseen.zip(res)", "() file", "() file"],
    ["res.render('page')", "() string", "() file"],
    ["res.json(hero); unseen.audit(res)", "() Hero; EC3054", "() Hero; EC3054"],
    ["res.type('text/event-stream'); setInterval(() => res.write('a'))", "() file; EC3056", "() file; EC3056"],
    [
      "if (unseen) { if (unseen.a) res.status(410); else res.status(404); return res.json({ error: 1 }); } res.json(hero)",
      "() AAReply",
      "() Hero",
    ],
  ])("%s", (body, first, second) => {
    const method = `@Get() a(@Res() res: Response) { ${body}; }`;
    expect([exported(method, AROUND), exported(method, AROUND, { edition: 2 })]).toEqual([first, second]);
  });
});

describe("a client sends what a pipe takes", () => {
  test.each([
    [`@Param("id", P) it: Hero`, "(id: string) { return hero; }", "(path id: string) none"],
    [`@Param("id", new P()) it: Hero`, "(id: any) { return hero; }", "(path id: string) none"],
    [`@Param("id", ParseIntPipe, P) it: Hero`, "(id: number) { return hero; }", "(path id: int32) none"],
    [`@Param("id", P) it: number`, "(id: string) { return parseInt(id); }", "(path id: float64) none"],
    [`@Param("id", P) it: Date`, "(id: string) { return new Date(id); }", "(path id: date) none"],
    [`@Param("id", P) it: number`, "(id: string) { return unseen.decode(id); }", "(path id: float64) none; EC3071"],
    [`@Query("ids", P) it: string[]`, "(ids: any) { return ids.split(','); }", "(query ids: string) none"],
    [`@Query("of", P) it: Hero`, "(text: any) { return JSON.parse(text); }", "(query of: string) none"],
    [`@Query(P) it: Hero`, "(all: any) { return { id: Number(all.size) }; }", "(query *?: AAQuery) none"],
    [`@Body("friend", P) it: Hero`, "(id: number) { return hero; }", "(body friend: float64) none"],
    [`@Query("of", P) it: Hero`, "(sent: unknown) { return unseen.parse(sent); }", "(query of: Hero) none"],
    [`@Query("n", P) it: number`, "(sent: unknown) { return unseen.safeParse(sent).data; }", "(query n: float64) none"],
    [`@Body("friend", P) it: Hero`, "(id: any) { return unseen.find(id); }", "(body friend: Hero) none; EC3071"],
    [`@Body("friend", P) it: Hero`, "(id: any) { return { id }; }", "(body friend: json) none"],
    [`@Body(P) it: { hero: Hero }`, "(sent: Hero) { return { hero: sent }; }", "(body *: Hero) none"],
    [`@Body(P) it: Hero`, "(sent: any) { if (!sent.name) throw 0; return sent; }", "(body *: Hero) none"],
    [`@Body(P) it: Hero`, "(sent: unknown) { return unseen.parse(sent); }", "(body *: Hero) none"],
  ])("%s with transform%s", (parameter, transform, expected) => {
    const path = parameter.startsWith("@Param") ? '":id"' : "";
    expect(exported(`@Post(${path}) a(${parameter}) {}`, `class P { transform${transform} }`)).toBe(expected);
  });

  test("also from @UsePipes, and edition 2 ends the doubt", () => {
    const pipe = "class P { transform(id: string) { return unseen.decode(id); } }";
    const method = `@Get(":id") @UsePipes(P) a(@Param("id") id: number) {}`;
    expect(exported(method, pipe)).toBe("(path id: float64) none; EC3071");
    expect(exported(method, pipe, { edition: 2 })).toBe("(path id: string) none");
  });
});

describe("what is read is warned of in edition 1, and is an argument in edition 2", () => {
  const guard = (test: string) => `class G { canActivate(c: Context) { return ${test}; } }`;
  const decorator = (result: string) => `const D = createParamDecorator((key: string, c: Context) => ${result});`;
  const GUARDED = "@Post() @UseGuards(G) a() {}";

  test.each([
    ["a guard", GUARDED, guard("requestOf(c).query.pass"), "(query pass?: string) none"],
    [
      "its parent",
      GUARDED,
      `${guard("c.getArgs()[0].body.code").replace("G", "F")} class G extends F {}`,
      "(body code?: json) none",
    ],
    [
      "a service of it",
      GUARDED,
      `class Keys { of(req: Request) { return req.query.key; } }
      class G { constructor(private keys: Keys) {} canActivate(c: Context) { return this.keys.of(requestOf(c)); } }`,
      "(query key?: string) none",
    ],
    [
      "a guard from a function",
      `@Get() @Needs("seal") a() {}`,
      `function Pass(key: string) { ${guard("requestOf(c).query[key]")} return mixin(G); }
      const Needs = (key: string) => (...on: [any, any, any]) => [UseGuards(Pass(key))].reverse().forEach((it) => it(...on));`,
      "(query seal?: string) none",
    ],
    [
      "a global guard, by metadata",
      `@Get("a") @Needs("seal") a() {} @Get("b") b() {}`,
      `const Needs = Reflector.createDecorator<string>();
      class G { constructor(private it: Reflector) {}
        canActivate(c: Context) { const key = this.it.get(Needs, c.getHandler()); return !key || requestOf(c).query[key]; } }
      const providers = [{ provide: APP_GUARD, useClass: G }];`,
      "(query seal?: string) none; () none",
    ],
    [
      "middleware",
      `@Get("a") a() {} @Get("b") b() {} @Post("a") c() {}`,
      `class Locale { use(req: Request, _: Response, next: () => void) { unseen.lang = req.query.lang; next(); } }
      @Module({}) class App { configure(it: MiddlewareConsumer) { it.apply(Locale).exclude("b").forRoutes({ path: "*", method: RequestMethod.GET }); } }`,
      "(query lang?: string) none; () none; () none",
    ],
    [
      "middleware that copies a key onto the request, and tidies another",
      `@Get() a() {}`,
      `class Shard { use(req: any, _: Response, next: () => void) { req.shard = req.query.shard; req.query.q = req.query.q?.trim(); next(); } }
      @Module({}) class App { configure(it: MiddlewareConsumer) { it.apply(Shard).forRoutes(AController); } }`,
      "(query shard?: string) none",
    ],
    ["a decorator", `@Get() a(@D("q") q: string) {}`, decorator("requestOf(c).query[key]"), "(query q: string) none"],
    [
      "one that converts",
      `@Get() a(@D("n") it: Hero) {}`,
      decorator("({ id: +requestOf(c).query[key] })"),
      "(query n?: float64) none",
    ],
    [
      "one with a pipe",
      `@Get() a(@D(P) it: Hero) {}`,
      `${decorator("requestOf(c).query.id")} class P { transform(id: string) { return hero; } }`,
      "(query id: string) none",
    ],
    ["@Req", "@Post() a(@Req() req: Request) { unseen.id = (req.body as Hero).id; }", "", "(body *: Hero) none"],
    [
      "a service of the request's scope",
      `constructor(private paging: Paging) {} @Get("a") a() { this.paging.page(); } @Get("b") b() {}`,
      "class Paging { constructor(@Inject(REQUEST) private req: Request) {} page() { return Number(this.req.query.page); } }",
      "(query *?: AAQuery) none; () none; EC3043",
    ],
  ])("%s", (_, methods, around, second) => {
    expect(exported(methods, around)).toMatch(/^(\(\) none; )+EC3021$/);
    expect(exported(methods, around, { edition: 2 })).toBe(second);
  });

  test.each([
    ["the token", guard("requestOf(c).headers.authorization && requestOf(c).user"), "() none"],
    ["a log", guard("console.log(requestOf(c).query, requestOf(c).body.name)"), "() none"],
    ["a key that is not known", guard("requestOf(c).query[unseen]"), "() none; EC3021"],
    ["code that cannot be seen", guard("unseen.check(requestOf(c))"), "() none; EC3054"],
    ["a guard that cannot be found", "const G = unseen.guard;", "() none; EC3054"],
    ["a password for Passport", `class G extends AuthGuard("local") {}`, "() none; EC3054"],
    [
      "a token for Passport",
      `class G extends AuthGuard("jwt") { canActivate(c: Context) { return super.canActivate(c); } }`,
      "() none",
    ],
  ])("in either edition: %s", (_, around, expected) => {
    expect([exported(GUARDED, around), exported(GUARDED, around, { edition: 2 })]).toEqual([expected, expected]);
  });

  test("routes share the reading of a guard only when they give it the same", () => {
    const around = `const KEY = "key"; function Pass(key: string) { ${guard("requestOf(c).query[key]")} return G; }
      class Given { constructor(private key: string) {} canActivate(c: Context) { return requestOf(c).query[this.key]; } }
      class Told { constructor(private it: Reflector) {} canActivate(c: Context) { return requestOf(c).query[this.it.get(KEY, c.getHandler())]; } }`;
    const uses = ['UseGuards(Pass("?"))', 'UseGuards(new Given("?"))', 'UseGuards(Told) @SetMetadata(KEY, "?")'];
    const keys = ["a", "b", "a"];
    for (const use of uses) {
      const methods = keys.map((key, index) => `@Get("${index}") @${use.replace("?", key)} m${index}() {}`);
      expect(exported(methods.join(" "), around, { edition: 2 })).toBe(
        keys.map((key) => `(query ${key}?: string) none`).join("; "),
      );
    }
  });

  test("a mapped decorator takes the type of what it reads", () => {
    const mapped = (result: string, type: string, key?: string) =>
      exported(`@Get() a(@D() it: ${type}) {}`, decorator(result), {
        api: { parameterDecorators: { D: { in: "query", key } } },
      });
    expect(mapped("({ id: Number(requestOf(c).query.n) })", "Hero", "n")).toBe("(query n?: float64) none");
    expect(mapped("({ id: Number(requestOf(c).query.n) })", "Hero")).toBe("(query *?: AAQuery) none");
    expect(mapped("Number(requestOf(c).query.n)", "number", "n")).toBe("(query n: float64) none");
    expect(mapped("({ id: Number(requestOf(c).query.id) })", "Hero")).toBe("(query *: Hero) none");
  });
});

describe("interceptors", () => {
  const interceptor = (result: string) =>
    `class I extends ClassSerializerInterceptor { async intercept(c: Context, next: CallHandler) { return ${result}; } }`;
  const mapping = (callback: string) => `next.handle().pipe(map(${callback}))`;
  const METHOD = "@Get() @UseInterceptors(I) a() { return hero; }";

  test.each([
    [mapping("(it) => it"), ""],
    ["unseen.has(1) ? of(unseen.get(1)) : next.handle().pipe(tap((it) => unseen.set(1, it)))", ""],
    ["new Observable((it) => next.handle().subscribe(it))", ""],
    ["next.handle().pipe(tap((it) => { it.name = it.name.trim(); delete it.password; }))", ""],
    ["of({ data: await lastValueFrom(next.handle()) })", "; EC3018"],
    ["from(unseen).pipe(switchMap(() => next.handle()), map((data) => ({ data })))", "; EC3018"],
    ["unseen.run(() => next.handle().pipe(map((data) => ({ data }))))", "; EC3018"],
    ["super.intercept(c, next).pipe(map((data) => ({ data })))", "; EC3018"],
    ["new Observable((to) => { next.handle().subscribe({ next: (data) => to.next({ data }) }); })", "; EC3018"],
    [mapping("({ name, ...rest }) => rest"), "; EC3019"],
    [mapping("(it) => { delete it.name; return it; }"), "; EC3019"],
    ["next.handle().pipe(catchError(() => of({ failed: true })))", "; EC3019"],
    ["of([1])", "; EC3019"],
    [mapping("(it) => ({ ...it, coins: 1 })"), "; EC3070"],
    ["next.handle().pipe(tap((it) => Object.assign(it, { coins: 1 })))", "; EC3070"],
    ["unseen.wrap(next.handle())", "; EC3054"],
  ])("%s", (result, warnings) => {
    expect(exported(METHOD, interceptor(result))).toBe(`() Hero${warnings}`);
  });

  test.each([
    ["(data) => ({ data, success: true, info: {} })", "() Hero in data"],
    ["(data) => ({ data, pages: 3 })", "() Hero in data; EC3070"],
    ["({ name, ...meta }) => ({ data: name, meta })", "() string in data; EC3070"],
  ])("beside an envelope: %s", (callback, expected) => {
    expect(exported(METHOD, interceptor(mapping(callback)), { api: { envelope: "data" } })).toBe(expected);
  });

  test("the items of a list", () => {
    const method = METHOD.replace("hero", "[hero]");
    const editing = (edit: string) => exported(method, interceptor(`next.handle().pipe(tap((all) => { ${edit} }))`));
    expect(editing("for (const it of all) delete it.name;")).toBe("() list<Hero>; EC3019");
    expect(editing("all.forEach((it: any) => (it.rank = 1));")).toBe("() list<Hero>; EC3070");
  });

  test("a route that the global one passes over has no envelope", () => {
    const around = `const RAW = Symbol();
      class I { constructor(private it: Reflector) {} intercept(c: Context, next: CallHandler) {
        return this.it.getAllAndOverride(RAW, [c.getHandler(), c.getClass()]) ? next.handle() : ${mapping("(data) => ({ data })")}; } }
      const providers = [{ provide: APP_INTERCEPTOR, useClass: I }];`;
    const methods = `@Get("a") a() { return 1; } @Get("b") @SetMetadata(RAW, true) b() { return 1; }`;
    const api = { envelope: "data" };
    expect(exported(methods, around, { api })).toBe("() float64 in data; () float64 in data; EC3020");
    const overrides = { "AController.b": { envelope: false as const } };
    expect(exported(methods, around, { api, overrides })).toBe("() float64 in data; () float64");
  });

  test("a decorator that wraps the method is one", () => {
    const around = (result: string) => `const Boxed = () => (_: any, __: any, it: PropertyDescriptor) => {
      const run = it.value; it.value = async function (...args: any[]) { return ${result}; }; };`;
    const method = "@Get() @Boxed() a() { return hero; }";
    expect(exported(method, around("{ data: await run.apply(this, args) }"))).toBe("() Hero; EC3018");
    expect(exported(method, around("unseen.cached(() => run.apply(this, args))"))).toBe("() Hero");
  });

  test("edition 2 finds a serializer's class wherever it is kept", () => {
    const around = `class Card { @Expose() name!: string }
      function As(dto: Type) { ${interceptor(mapping("(it) => plainToInstance(dto, it, { excludeExtraneousValues: true })"))}
        return UseInterceptors(I); }`;
    const method = "@Get() @As(Card) a() { return hero; }";
    expect([exported(method, around), exported(method, around, { edition: 2 })]).toEqual([
      "() Hero; EC3019",
      "() Card",
    ]);
  });
});

test.each([
  ["a() { return board.draw(); }", "() none; EC3054"],
  ["a() { return board.clear(); }", "() none"],
  ["a(): Observable<Hero> { return interval(5).pipe(map(() => hero)); }", "() Hero; EC3054"],
  ["a(): Observable<number> { return interval(5).pipe(take(1)); }", "() float64"],
  ["a(@Res({ passthrough: true }) res: Response) { res.json(hero); }", "() none; EC3054"],
  ["a(@Res({ passthrough: true }) res: Response) { res.cookie('a', 'b'); return hero; }", "() Hero"],
  ["a(@Req() req: any) { req.file(); }", "() none; EC3054"],
])("what a method's type does not say: %s", (method, expected) => {
  expect(exported(`@Post() ${method}`, "declare const board: { draw: () => void; clear(): Promise<void> };")).toBe(
    expected,
  );
});

test.each([
  ["if (unseen) return res.json({ closed: true }); next();", "; EC3054"],
  ["if (unseen) return res.status(503).json({ closed: true }); next();", ""],
  ["const json = res.json.bind(res); res.json = (body) => json({ body }); next();", "; EC3054"],
  ["const json = res.json.bind(res); res.json = (body) => (console.log(body), json(body)); next();", ""],
])("middleware: %s", (body, warnings) => {
  const around = `const before = (req: Request, res: Response, next: () => void) => { ${body} };
    @Module({}) class App { configure(it: MiddlewareConsumer) { it.apply(before).forRoutes(AController); } }`;
  expect(exported("@Get() a() { return hero; }", around)).toBe(`() Hero${warnings}`);
});

describe("parents that functions make", () => {
  const FACTORIES = `${HEAD}
    function Reads<T>(path: string, rows: T[]): Type<any> { class R { @Get(path) list(): T[] { return rows; } } return R; }
    function Crud<T>(prefix: string, rows: T[]): Type<{}> {
      @Controller(prefix) class C extends Reads<T>("all", rows) { @Post() add(@Body() row: T): T { return row; } }
      return C;
    }`;
  const result = (source: string) => {
    const { routes, diagnostics } = exportSource(FACTORIES + source);
    return [...routes, ...diagnostics.map(({ code }) => code)];
  };

  test("give their routes, with the arguments of each call", () => {
    const source = `const Base = Crud("heroes", [hero]); export class HeroesController extends Base {}
      @Controller("ranks") export class RanksController extends Crud("", [1]) { add() {} }`;
    expect(result(source)).toEqual([
      "POST /heroes (body *: Hero) Hero",
      "GET /heroes/all () list<Hero>",
      "GET /ranks/all () list<float64>",
    ]);
  });

  test("lead on to the class that they are given", () => {
    const source = `class Root { @Get() root() {} } const With = (Base: any): any => class extends Base {};
      @Controller() export class AController extends With(Root) {}`;
    expect(result(source)).toEqual(["GET / () none", "EC3073"]);
  });

  test("are warned of when they cannot be read", () => {
    expect(result(`@Controller() export class AController extends Reads(unseen, [1]) {}`).sort()).toEqual([
      "EC3007",
      "EC3073",
    ]);
    expect(result(`@Controller() export class AController extends unseen.make() {}`).sort()).toEqual([
      "EC3072",
      "EC3073",
    ]);
    expect(
      result(`@Module({ controllers: [Crud("pets", [1])] }) class App {} @Controller() export class AController {}`),
    ).toEqual(["EC3073"]);
  });
});

test("a decorator from a file without guards still applies those that it imports or is given", () => {
  const others = {
    "pass.ts": `import { UseGuards } from "@nestjs/common";
      export const Pass = () => UseGuards(class { canActivate(c: any) { return c.switchToHttp().getRequest().query.pass; } });`,
    "imports.ts": `import { Pass } from "./pass"; export const Locked = () => Pass();`,
    "bundle.ts": `import { applyDecorators } from "@nestjs/common"; export const Bundle = (...all: any[]) => applyDecorators(...all);`,
  };
  const source = `${HEAD} import { Pass } from "./pass"; import { Locked } from "./imports"; import { Bundle } from "./bundle";
    @Controller() export class AController { @Get("a") @Locked() a() {} @Get("b") @Bundle(Pass()) b() {} @Get("c") @Bundle() c() {} }`;
  expect(exportSource(source, { others, edition: 2 }).routes).toEqual([
    "GET /a (query pass?: string) none",
    "GET /b (query pass?: string) none",
    "GET /c () none",
  ]);
});

describe("keys that are deleted or added", () => {
  const AROUND = `
    import { Exclude } from "class-transformer";
    import { SerializeOptions } from "@nestjs/common";
    import { strip as clean } from "./strip";
    class User { id!: string; hash!: string }
    class Guarded { id!: string; @Exclude() hash!: string }
    class Card { hash!: string; @Exclude() pin!: string; @Expose({ name: "no" }) id!: string; @Expose() get title(): string { return ""; } }
    const load = (): User => ({ id: "1", hash: "x" });
    @Injectable() class Store { async one() { const it = load(); delete (it as any).hash; return it; } }
    @Injectable() class Users {
      constructor(private store: Store) {}
      plain(): User { return load(); }
      own(): User { const it = load(); delete (it as any).hash; return it; }
      async deep(): Promise<User> { ${"console.log('a long method');".repeat(20)} return await this.store.one(); }
      all(): User[] { const all = [load()].concat(unseen); for (const it of all) delete (it as any).hash; return all; }
      ranked(): User { const it = load(); (it as any).rank = 1; return it; }
      other(): User { delete (hero as any).name; return load(); }
    }
    class Namesake { plain(it: User) { delete (it as any).hash; } }`;
  const others = { "strip.ts": "export function strip(it: any) { delete it.hash; return it; }" };
  const CHANGED = "AAReply { id: string, hash?: string }";

  test.each([
    ["a() { const it = load(); delete (it as any).hash; return it; }", CHANGED],
    ["a() { return this.users.own(); }", CHANGED],
    ["a(): Promise<User> { return this.users.deep(); }", CHANGED],
    ["a(): User { const it = load(); Reflect.deleteProperty(it, 'hash'); return it; }", CHANGED],
    ["a(): User { return clean(load()); }", CHANGED],
    ["a(@Res() res: Response) { res.json(this.users.own()); }", CHANGED],
    ["@SerializeOptions({ type: User }) a() { return this.users.own(); }", CHANGED],
    ["a() { return this.users.all(); }", `list<AAReply> { id: string, hash?: string }`],
    ["a() { return this.users.ranked(); }", "User; EC3054"],
    ["a(): User { const it: any = load(); it.rank = 1; return it; }", "User; EC3054"],
    ["a() { return this.users.plain(); }", "User"],
    ["a() { return this.users.other(); }", "User"],
    ["a() { const it = new Guarded(); delete (it as any).hash; return it; }", "Guarded"],
    [
      "a() { const it = new Card(); delete (it as any).hash; return it; }",
      "AAReply { hash?: string, no: string, title: string in reply }",
    ],
  ])("%s", (method, expected) => {
    const source = `${HEAD} ${AROUND} @Controller() export class AController { constructor(private users: Users) {} @Get() ${method} }`;
    const { routes, diagnostics, members } = exportSource(source, { others });
    const reply = routes[0]!.replace("GET / () ", "");
    const made = /AA\w+/.exec(reply)?.[0];
    const spelt = made ? `${reply} { ${members(made)} }` : reply;
    expect([spelt, ...diagnostics.map(({ code }) => code)].join("; ")).toBe(expected);
  });
});

test.each([
  [`app.getHttpAdapter().get("/version", unseen)`, "; EC3074"],
  [`const server = app.getHttpAdapter().getInstance(); server.post("/hook", unseen)`, "; EC3074"],
  [`const { httpAdapter } = unseen; httpAdapter.getInstance().route({ url: "/a" })`, "; EC3074"],
  [`const router = unseen.Router(); app.use("/old", router)`, "; EC3074"],
  [`app.use("/ping", (req: Request, res: Response) => res.json(1))`, "; EC3074"],
  [`app.use("/a", (req: Request, res: Response, next: () => void) => next()); app.use(unseen.cors())`, ""],
  [`const server = app.getHttpAdapter().getInstance(); server.get("env"); server.get("*", unseen)`, ""],
  [`app.getHttpAdapter(); app.get(AController, { strict: false })`, ""],
])("routes beside the controllers: %s", (body, warnings) => {
  const around = `import { NestFactory } from "@nestjs/core"; function start(app: any) { ${body}; }`;
  expect(exported("@Get() a() {}", around)).toBe(`() none${warnings}`);
});

test("a pair is found through any number of calls", () => {
  const calls = [1, 2, 3, 4, 5].map((it) => `function f${it}() { return f${it - 1}(); }`).join(" ");
  const around = `function f0() { return [hero, null]; } ${calls}
    class I { intercept(c: Context, next: CallHandler) { return next.handle().pipe(map(([data]: any) => ({ data }))); } }`;
  const method = "@Get() @UseInterceptors(I) a() { return f5(); }";
  expect(exported(method, around, { api: { envelope: "data" } })).toBe("() Hero in data");
});

test.each([
  [7, "(body *: Sent) none"],
  [14, "(body *: Made) none; EC3054"],
])("what a pipe takes differs %d levels down", (levels, expected) => {
  const nested = (leaf: string) => `${"{ a: ".repeat(levels)}${leaf}${" }".repeat(levels)}`;
  const around = `interface Sent ${nested("number")} interface Made ${nested("Hero")}
    class P { transform(sent: Sent) { return hero; } }`;
  expect(exported("@Post() a(@Body(P) it: Made) {}", around)).toBe(expected);
});
