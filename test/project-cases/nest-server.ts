import { Controller, Get, Injectable, Param, type INestApplication } from "@nestjs/common";

@Injectable()
export class Greeter {
  greet = (name: string) => `Hello, ${name}`;
}
/** @ExportCSharp */
@Controller("gate")
export class GateController {
  constructor(private readonly greeter: Greeter) {}
  @Get(":name") enter(@Param("name") name: string): string {
    return this.greeter.greet(name);
  }
}
export const configure = (app: INestApplication) => app.setGlobalPrefix("api");
//+ export-csharp.config.json {"api":{"globalPrefix":"api"}}
//s nest
//# Check(await new GateClient(new ApiConnection(url)).EnterAsync("é/1") == "Hello, é/1");
