import type { Expedition } from "@dungeon/shared";
import { Body, Controller, Inject, Param, ParseUUIDPipe, Post } from "@nestjs/common";
import { ExportCSharp } from "export-csharp";
import { Dungeon } from "./dungeon";
import { ExpeditionPlan, validated } from "./requests";

@ExportCSharp()
@Controller("heroes/:heroId/expeditions")
export class ExpeditionsController {
  constructor(@Inject(Dungeon) private readonly dungeon: Dungeon) {}

  /** Sends the hero through the first rooms of the dungeon. */
  @Post()
  start(
    @Param("heroId", ParseUUIDPipe) heroId: string,
    @Body(validated(ExpeditionPlan)) plan: ExpeditionPlan,
  ): Expedition {
    return this.dungeon.explore(heroId, plan.rooms);
  }
}
