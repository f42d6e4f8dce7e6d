/* eslint-disable @typescript-eslint/no-unused-vars -- The tests check the raw request, not the arguments. */
import {
  Body,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  Headers,
  HttpCode,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Put,
  Query,
  Req,
  Res,
  StreamableFile,
  UnauthorizedException,
  UploadedFile,
  UploadedFiles,
  UseInterceptors,
  createParamDecorator,
} from "@nestjs/common";
import { FileFieldsInterceptor, FileInterceptor } from "@nestjs/platform-express";
import { ApiCreatedResponse, ApiOkResponse } from "@nestjs/swagger";
import { Transform } from "class-transformer";
import type { Request, Response } from "express";
import { of } from "rxjs";
import { ExportCSharp } from "../../../src/index";
import * as game from "./game";
import type { Caption, Filter, Page, Player, PlayerPatch, Rank, Seen, Trace } from "./model";

const Token = createParamDecorator((_, context) => context.switchToHttp().getRequest().headers.authorization);

@ExportCSharp()
@Controller("players")
export class PlayersController {
  @Post()
  create(@Body() player: Player) {
    return game.store(player.id, player);
  }

  @Get()
  async search(@Query("name") name?: string): Promise<Page<Player>> {
    const rows = [...game.players.values()].filter((player) => player.name === name);
    return { rows, total: rows.length };
  }

  @Get(":id")
  get(@Param("id") id: string) {
    return of(game.players.get(id));
  }

  @Put(":id")
  replace(@Param("id") id: string, @Body() player: Player): Player {
    return game.store(id, player);
  }

  @Patch(":id")
  edit(@Param("id") id: string, @Body() patch: PlayerPatch) {
    game.edit(id, patch);
  }

  @Delete(":id")
  @HttpCode(204)
  remove(@Param("id") id: string): boolean {
    if (!game.players.delete(id)) throw new NotFoundException();
    return true;
  }
}

@ExportCSharp
@Controller("guilds/:guildId/members")
export class MembersController {
  @Get()
  list(@Req() request: Request): Seen {
    return game.seen(request);
  }

  @Delete(":name")
  kick(@Req() request: Request, @Param("guildId", ParseIntPipe) guildId: number, @Body() body?: PlayerPatch): Seen {
    return game.seen(request);
  }
}

export class SortQuery {
  @Transform(({ value }) => JSON.parse(value))
  sort?: { by: string }[];
}

/** @ExportCSharp */
@Controller({ path: "/echo/" })
export class EchoController {
  @Get("path/:text/:rank/:at")
  path(@Req() request: Request, @Param("text") text: string, @Param("rank") rank: Rank, @Param("at") at: Date) {
    return game.seen(request);
  }

  @Get("tree/*rest")
  tree(@Req() request: Request) {
    return game.seen(request);
  }

  @Get("filter")
  filter(@Req() request: Request, @Query() filter: Filter) {
    return game.seen(request);
  }

  @Get("sorted")
  sorted(@Req() request: Request, @Query() query: SortQuery) {
    return game.seen(request);
  }

  @Get("headers")
  headers(@Req() request: Request, @Headers() headers: Trace) {
    return game.seen(request);
  }

  @Post("named")
  named(
    @Req() request: Request,
    @Headers("x-region") region: string,
    @Body("gold") gold: number,
    @Body("note") note?: string | null,
  ) {
    return game.seen(request);
  }

  @Post("merged")
  merged(@Req() request: Request, @Body() form: Caption, @Body() filter: Filter, @Body("gold") gold: number) {
    return game.seen(request);
  }

  @Get("defaults")
  defaults(
    @Req() request: Request,
    @Query("limit", new DefaultValuePipe(20), ParseIntPipe) limit: number,
    @Query("tags") tags?: string[],
  ) {
    return game.seen(request);
  }

  @Get("text")
  text(@Query("value") value: string): string {
    return value;
  }

  @Get("count")
  count() {
    return 1.5;
  }

  @Post("ping")
  ping(@Req() request: Request) {
    return game.seen(request);
  }
}

/** @ExportCSharp */
@Controller("files")
export class FilesController {
  @Post()
  @UseInterceptors(FileInterceptor("avatar"))
  upload(@UploadedFile() file: Express.Multer.File, @Body() form: Caption) {
    return game.receipt(file, form.caption);
  }

  @Post("album")
  @UseInterceptors(FileFieldsInterceptor([{ name: "cover", maxCount: 1 }, { name: "pages" }]))
  album(@UploadedFiles() files: { cover?: Express.Multer.File[]; pages?: Express.Multer.File[] }) {
    return [...(files.cover ?? []), ...(files.pages ?? [])].map((file) => game.receipt(file, ""));
  }

  @Post("tagged")
  @UseInterceptors(FileInterceptor("file"))
  tagged(@Req() request: Request, @Body("meta") meta: Caption, @Body() form: SortQuery, @Body("tags") tags: string[]) {
    return game.seen(request);
  }

  @Get("replay")
  download(): StreamableFile {
    return new StreamableFile(game.REPLAY, { type: "application/x-replay", disposition: game.REPLAY_DISPOSITION });
  }
}

class Outcome {
  reason!: string;
  missing!: number;
}

/** @ExportCSharp */
@Controller()
export class TroubleController {
  @Get("trouble")
  @ApiOkResponse({ type: Outcome })
  get(@Query("plan") plan: string, @Req() request: Request, @Res() response: Response) {
    game.misbehave(request, response);
  }

  @Post("trouble")
  @ApiCreatedResponse({ type: Outcome })
  post(@Query("plan") plan: string, @Req() request: Request, @Res() response: Response) {
    game.misbehave(request, response);
  }

  @Get("secret")
  secret(@Token() token: string) {
    if (!game.isAuthorized(token)) throw new UnauthorizedException(token);
    return "treasure";
  }

  @Post("login")
  login() {
    return "fresh-secret";
  }
}

@Module({ controllers: [PlayersController, MembersController, EchoController, FilesController, TroubleController] })
export class GameModule {}
