//l nest
// Interceptors, decorators and transforms as game servers write them.
import {
  applyDecorators,
  Body,
  Controller,
  createParamDecorator,
  Get,
  HttpCode,
  ParseFilePipe,
  Post,
  Query,
  Res,
  UploadedFile,
  UseInterceptors,
  ValidationPipe,
  VersioningType,
} from "@nestjs/common";
import type { CallHandler, ExecutionContext, INestApplication, NestInterceptor } from "@nestjs/common";
import { FileInterceptor } from "@nestjs/platform-express";
import { Expose, plainToInstance, Transform, Type } from "class-transformer";
import type { Response } from "express";
import { map } from "rxjs";

class Copy implements NestInterceptor {
  constructor(private dto: new () => object) {}
  intercept(_: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(map((it) => plainToInstance(this.dto, it, { excludeExtraneousValues: true })));
  }
}
const Serialize = (dto: new () => object) => UseInterceptors(new Copy(dto));
const Area = (path: string) => applyDecorators(Controller(path));
const Page = createParamDecorator((_, context: ExecutionContext) => context.switchToHttp().getRequest().query.page);
const MAYBE_FILE = new ParseFilePipe({ fileIsRequired: false });

class GuildDto {
  @Expose() name!: string;
}
class HeroDto {
  @Expose() name!: string;
  @Expose() @Type(() => GuildDto) guild!: GuildDto;
  password!: string;
}
class Filter {
  @Transform(({ value }) => value.split(",")) ids!: string[];
}
const stored = { name: "Ada", password: "p", gold: 1 };

@Area("heroes")
export class HeroesController {
  @Get("one") @Serialize(HeroDto) one() {
    return stored;
  }
  @Get("all") @Serialize(HeroDto) all() {
    return [stored];
  }
  @Get("some") some(@Query(new ValidationPipe({ transform: true })) filter: Filter) {
    return filter.ids.length;
  }
  @Get("paged") paged(@Page() page: string) {
    return 1;
  }
  @Get("typed") typed(@Res() response: Response<{ gold: number }>) {
    // This is no text/csv, whatever a comment says of setHeader("Content-Type", "text/csv").
    response.json({ gold: 2 });
  }
  @Post("icon") @UseInterceptors(FileInterceptor("icon")) icon(@UploadedFile(MAYBE_FILE) icon: Express.Multer.File) {
    return icon === undefined;
  }
  @Post("loose") @HttpCode(200) loose(@Body() body: any): any {
    return { gold: body.gold + 1 };
  }
}
export interface Purse {
  gold: number;
}
export const configure = (app: INestApplication) =>
  app.setGlobalPrefix("api").enableVersioning({ type: VersioningType.URI, defaultVersion: "2" });
//+ export-csharp.config.json {"api":{"globalPrefix":"api","versioning":{"defaultVersion":"2"}},"overrides":{"HeroesController.loose":{"body":"Purse","reply":"Purse"}}}
//@ model.ts --all
//s nest
//? @Page reads "page" from the query
//# var api = new HeroesClient(new ApiConnection(url)); HeroDto one = await api.OneAsync(); List<HeroDto> all = await api.AllAsync(); Check(one.name == "Ada" && one.guild == null && all[0].password == null);
//# var api = new HeroesClient(new ApiConnection(url)); Check(await api.SomeAsync(new Filter(new List<string> { "a", "b" })) == 2); Check((await api.TypedAsync()).gold == 2);
//# var api = new HeroesClient(new ApiConnection(url)); Check(await api.IconAsync()); Check((await api.LooseAsync(new Purse(1))).gold == 2);
