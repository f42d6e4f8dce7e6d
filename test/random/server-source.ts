import { DIALECTS, type Dialect, type Framework } from "./server-dialects";
import { moreRoutes, SERVER_TYPES, type RouteSpec } from "./servers";

/* Writes a server down. No rewrite changes a byte that it sends or takes. */

/** A server has at most one rewrite of each group. */
export function rewritesOf(framework: Framework): string[][] {
  const { app, refuseInSteps }: Dialect = DIALECTS[framework];
  const reading = ["destructure", "helper", "loop", "class", "template"];
  const injected = ["parameters", "own decorator", "pipe", "guard", "interceptor"];
  // What a method returns has the type that the checker gives it, so there is no helper of `unknown` to follow.
  const sending = framework === "NestJS" ? [] : ["helper", "class", "table", "wrapper", "promise"];
  const adding = app
    ? ["helper", "table", "forEach", "switch", "class", "wrapper", "mounted"]
    : ["base class", "mixin", "hidden mixin", "own decorator", "service", "interceptor"];
  return [
    [...reading, ...(app ? [] : injected)].map((it) => `read: ${it}`),
    sending.map((it) => `send: ${it}`),
    ["refuse: helper", ...(refuseInSteps ? ["refuse: steps"] : [])],
    adding.map((it) => `add: ${it}`),
    ["another file"],
    ["100 more routes"],
  ].filter(({ length }) => length > 0);
}

/** The files of the server, which starts at model.ts. */
export function serverSource(framework: Framework, spec: RouteSpec[], rewrites: string[]): Record<string, string> {
  const writer = new Writer(DIALECTS[framework], rewrites);
  const routes = rewrites.includes("100 more routes") ? [...moreRoutes(100), ...spec] : spec;
  const { imports, app } = writer.dialect;
  const main = app ? writer.router(routes) : writer.controller(routes);
  const shared = [SERVER_TYPES, ...writer.helpers.values()].join("\n");
  if (!rewrites.includes("another file")) return { "model.ts": [imports, shared, main].join("\n") };
  const names = [...shared.matchAll(/^export (interface|const|class|function) (\w+)/gm)];
  const imported = names.map(([, kind, name]) => (kind === "interface" ? `type ${name}` : name));
  return {
    "shared.ts": [imports, shared].join("\n"),
    "model.ts": [imports, `import { ${imported.join(", ")} } from "./shared";`, main].join("\n"),
  };
}

const quoted = (text: string) => JSON.stringify(text);

class Writer {
  readonly helpers = new Map<string, string>();

  constructor(
    readonly dialect: Dialect,
    private readonly rewrites: string[],
  ) {}

  private way(group: string) {
    return this.rewrites.find((it) => it.startsWith(`${group}: `))?.slice(group.length + 2);
  }

  /** Declares it once, and gives its name. */
  private helper(declaration: string) {
    const [, name] = /(?:const|class|function) (\w+)/.exec(declaration)!;
    this.helpers.set(name, `export ${declaration}`);
    return name;
  }

  /** Statements that declare a constant for each key. */
  private queryReads({ query: keys, name }: RouteSpec): string {
    const { query, parameters, args } = this.dialect;
    const each = (read: (key: string) => string) => keys.map((key) => `const ${key} = ${read(key)};`).join(" ");
    if (keys.length === 0) return "";
    switch (this.way("read")) {
      case "destructure":
        return `const { ${keys} } = ${query};`;
      case "helper":
        this.helper(`function valueIn(${parameters}, key: string) { return ${query}[key]; }`);
        return each((key) => `valueIn(${args}, ${quoted(key)})`);
      case "loop":
        return `const found: Record<string, unknown> = {};
          for (const key of ${JSON.stringify(keys)}) found[key] = ${query}[key];
          const { ${keys} } = found;`;
      case "class":
        this.helper(
          `class Asked { constructor(private values: any) {} value(key: string) { return this.values[key]; } }`,
        );
        return `const asked = new Asked(${query}); ${each((key) => `asked.value(${quoted(key)})`)}`;
      case "template":
        return each((key) => `\`\${${query}.${key} ?? ""}\``);
      case "guard":
      case "interceptor":
        return `const { ${keys} } = (req as any).kept_${name};`;
      case "parameters":
      case "own decorator":
      case "pipe":
        return "";
      default:
        return each((key) => `${query}.${key}`);
    }
  }

  private refusal(): string {
    const { refuse, refuseInSteps, parameters, args } = this.dialect;
    if (this.way("refuse") === "steps") return `{ ${refuseInSteps!("404", `{ error: "none" }`)} }`;
    if (this.way("refuse") !== "helper") return `return ${refuse("404", `{ error: "none" }`)};`;
    this.helper(`const fail = (${parameters}, status: number, error: string) => ${refuse("status", "{ error }")};`);
    return `return fail(${args}, 404, "none");`;
  }

  private sending(value: string): string {
    const { send, parameters, args } = this.dialect;
    switch (this.way("send")) {
      case "helper":
        this.helper(`function ok(${parameters}, data: any) { return ${send("data")}; }`);
        return `ok(${args}, ${value})`;
      case "class": {
        const fields = parameters.replace(/(\w+):/g, "private $1:");
        this.helper(`class Answer { constructor(${fields}) {}
          with(data: any) { const { ${args} } = this; return ${send("data")}; } }`);
        return `new Answer(${args}).with(${value})`;
      }
      case "table":
        this.helper(`const senders = { json: (${parameters}, data: any) => ${send("data")},
          count: (${parameters}, data: any) => ${send("{ count: Number(data.length) }")} };`);
        return `senders["json"](${args}, ${value})`;
      case "wrapper":
        this.helper(`const answering = (make: () => any) => async (${parameters}) => ${send("await make()")};`);
        return `answering(() => (${value}))(${args})`;
      case "promise":
        return `Promise.resolve(${value}).then((data) => ${send("data")})`;
      default:
        return send(value);
    }
  }

  /** The body of a handler. */
  private statements(route: RouteSpec): string {
    const { header, id, body } = this.dialect;
    const isInjected = this.way("read") === "parameters";
    const seen = [
      ...route.query,
      ...(route.header ? [header(quoted(route.header))] : []),
      ...(route.path.includes(":id") ? [isInjected ? "id" : id] : []),
      ...(route.hasBody ? ["order.item"] : []),
    ];
    return `{
      ${this.queryReads(route)}
      ${route.needs ? `if (!${route.needs}) ${this.refusal()}` : ""}
      ${route.hasBody && !isInjected ? `const order = ${body};` : ""}
      const seen: string = "" ${seen.map((it) => `+ "/" + ${it}`).join(" ")};
      return ${this.sending(route.reply)};
    }`;
  }

  router(routes: RouteSpec[]): string {
    const app = this.dialect.app!;
    const added = this.additions(routes);
    return `/** @ExportCSharp */\nexport const app = ${app.make};\n${added}\nexport default ${app.exported};`;
  }

  private additions(routes: RouteSpec[]): string {
    const { parameters, args, app } = this.dialect;
    const handler = (route: RouteSpec) => `async (${parameters}) => ${this.statements(route)}`;
    const each = (write: (route: RouteSpec, path: string) => string, separator = "\n") =>
      routes.map((route) => write(route, quoted(`/v1${route.path}`))).join(separator);
    const table = () =>
      `const table = [${each((it, path) => `{ verb: "${it.verb}", path: ${path}, run: ${handler(it)} }`, ",\n")}] as const;`;
    switch (this.way("add")) {
      case "helper":
        this.helper(`function route(to: any, verb: string, path: string, run: Function) { to[verb](path, run); }`);
        return each((it, path) => `route(app, "${it.verb}", ${path}, ${handler(it)});`);
      case "table":
        return `${table()} for (const { verb, path, run } of table) app[verb](path, run);`;
      case "forEach":
        return `${table()} table.forEach((row) => app[row.verb](row.path, row.run));`;
      case "switch": {
        const cases = ["get", "post", "put", "delete"].map(
          (it) => `case "${it}": app.${it}(row.path, row.run); break;`,
        );
        return `${table()} for (const row of table) switch (row.verb as string) { ${cases.join(" ")} }`;
      }
      case "class":
        return `class Handlers { ${each((it) => `async ${it.name}(${parameters}) ${this.statements(it)}`)} }
          const handlers = new Handlers();
          ${each((it, path) => `app.${it.verb}(${path}, handlers.${it.name}.bind(handlers));`)}`;
      case "wrapper":
        this.helper(`const timed = (run: (${parameters}) => any) => async (${parameters}) => {
          const start = Date.now();
          try { return await run(${args}); } finally { if (Date.now() < start) console.error("time ran backwards"); } };`);
        return each((it, path) => `app.${it.verb}(${path}, timed(${handler(it)}));`);
      case "mounted":
        return `function fill(part: ${app!.type.split(" | ").at(-1)}) {
          ${each((it) => `part.${it.verb}(${quoted(it.path)}, ${handler(it)});`)} }
          ${app!.mount(`"/v1"`, "fill")}`;
      default:
        return each((it, path) => `app.${it.verb}(${path}, ${handler(it)});`);
    }
  }

  controller(routes: RouteSpec[]): string {
    const methods = routes.map((route) => this.method(route)).join("\n");
    const tagged = (rest: string) => `/** @ExportCSharp */\n@Controller("v1") export class GameController ${rest}`;
    switch (this.way("add")) {
      case "base class":
        return `abstract class Base { ${methods} }\n${tagged("extends Base {}")}`;
      case "mixin":
        return `function Routes() { class Base { ${methods} } return Base; }\n${tagged("extends Routes() {}")}`;
      case "hidden mixin":
        return `function Routes(): Type<object> { class Base { ${methods} } return Base; }\n${tagged("extends Routes() {}")}`;
      case "service": {
        const handlers = routes.map((it) => `async ${it.name}(${this.signature(it).plain}) ${this.statements(it)}`);
        return `@Injectable() export class Game { ${handlers.join("\n")} }
          ${tagged(`{ constructor(private game: Game) {} ${methods} }`)}`;
      }
      case "interceptor":
        this.helper(`class Timed { intercept(_: ExecutionContext, next: CallHandler) {
          const start = Date.now();
          return next.handle().pipe(tap(() => Date.now() - start), map((reply) => reply)); } }`);
        return tagged(`{ ${methods} }`).replace("@Controller", "@UseInterceptors(Timed) @Controller");
      default:
        return tagged(`{ ${methods} }`);
    }
  }

  private method(route: RouteSpec): string {
    const verb = route.verb[0].toUpperCase() + route.verb.slice(1);
    const own = () => this.helper(`const ${verb}Route = (path: string) => applyDecorators(${verb}(path));`);
    const decorator = this.way("add") === "own decorator" ? own() : verb;
    const { decorated, plain } = this.signature(route);
    const passed = plain.replace(/\??: \w+/g, "");
    const body =
      this.way("add") === "service" ? `{ return this.game.${route.name}(${passed}); }` : this.statements(route);
    return `@${decorator}(${quoted(route.path)}) ${this.keeper(route)} async ${route.name}(${decorated}) ${body}`;
  }

  /** A guard or an interceptor that reads the query, and leaves it on the request. */
  private keeper({ name, query }: RouteSpec): string {
    const keeps = `const req = context.switchToHttp().getRequest();
      req.kept_${name} = { ${query.map((key) => `${key}: req.query.${key}`)} };`;
    if (query.length === 0) return "";
    if (this.way("read") === "guard")
      return `@UseGuards(${this.helper(`class Guard_${name} { canActivate(context: ExecutionContext) { ${keeps} return true; } }`)})`;
    if (this.way("read") !== "interceptor") return "";
    return `@UseInterceptors(${this.helper(`class Keeper_${name} {
      intercept(context: ExecutionContext, next: CallHandler) { ${keeps} return next.handle(); } }`)})`;
  }

  private signature(route: RouteSpec): { decorated: string; plain: string } {
    const decorated = this.dialect.parameters.replace("req:", "@Req() req:").replace("res:", "@Res() res:").split(", ");
    const keys = (decorator: (key: string) => string) => route.query.map((key) => `${decorator(key)} ${key}?: string`);
    if (this.way("read") === "parameters") {
      if (route.path.includes(":id")) decorated.push(`@Param("id") id: string`);
      if (route.hasBody) decorated.push("@Body() order: Order");
      decorated.push(...keys((key) => `@Query("${key}")`));
    } else if (this.way("read") === "own decorator") {
      this.helper(`const Asked = createParamDecorator((key: string, context: ExecutionContext) =>
        context.switchToHttp().getRequest().query[key]);`);
      decorated.push(...keys((key) => `@Asked("${key}")`));
    } else if (this.way("read") === "pipe") {
      this.helper(
        `class Listed implements PipeTransform { transform(text?: string): string[] | undefined { return text ? [text] : undefined; } }`,
      );
      decorated.push(...route.query.map((key) => `@Query("${key}", Listed) ${key}?: Texts`));
      this.helpers.set("Texts", "export interface Texts extends Array<string> {}");
    }
    return {
      decorated: decorated.join(", "),
      plain: decorated.map((it) => it.replace(/^@\w+\(.*?\) /, "")).join(", "),
    };
  }
}
