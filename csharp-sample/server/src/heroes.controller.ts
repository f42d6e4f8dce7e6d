import type { Calling, Hero, Page } from "@dungeon/shared";
import {
  Body,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  HttpCode,
  Inject,
  Param,
  ParseIntPipe,
  ParseUUIDPipe,
  Patch,
  Post,
  Query,
} from "@nestjs/common";
import { ExportCSharp } from "export-csharp";
import { Dungeon } from "./dungeon";
import { HeroChanges, NewHero, validated } from "./requests";

@ExportCSharp()
@Controller("heroes")
export class HeroesController {
  constructor(@Inject(Dungeon) private readonly dungeon: Dungeon) {}

  /** Makes a hero with full health and a torch. */
  @Post()
  create(@Body(validated(NewHero)) hero: NewHero): Hero {
    return this.dungeon.admit(hero);
  }

  /**
   * Lists heroes, the richest first.
   * @param calling Only heroes of this calling.
   */
  @Get()
  leaderboard(
    @Query("limit", new DefaultValuePipe(10), ParseIntPipe) limit: number,
    @Query("calling") calling?: Calling,
  ): Page<Hero> {
    const heroes = this.dungeon.richestFirst().filter((hero) => !calling || hero.calling === calling);
    return { items: heroes.slice(0, limit), total: heroes.length };
  }

  @Get(":id")
  get(@Param("id", ParseUUIDPipe) id: string): Hero {
    return this.dungeon.find(id);
  }

  @Patch(":id")
  edit(@Param("id", ParseUUIDPipe) id: string, @Body(validated(HeroChanges)) changes: HeroChanges): Hero {
    const hero = this.dungeon.find(id);
    hero.name = changes.name ?? hero.name;
    if (changes.motto !== undefined) hero.motto = changes.motto;
    return hero;
  }

  @Delete(":id")
  @HttpCode(204)
  retire(@Param("id", ParseUUIDPipe) id: string): void {
    this.dungeon.retire(id);
  }
}
