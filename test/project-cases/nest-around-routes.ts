//l nest
// The code around a method decides what a client sends, which routes there are, and what comes back.
import { Controller, createParamDecorator, Get, Injectable, Param, UseGuards, UseInterceptors } from "@nestjs/common";
import type { CallHandler, ExecutionContext, PipeTransform, Type } from "@nestjs/common";
import { map } from "rxjs";

export class Hero {
  id!: string;
  level!: number;
}
interface Slice {
  take: number;
}
const Sliced = createParamDecorator((_: unknown, context: ExecutionContext): Slice => ({
  take: Number(context.switchToHttp().getRequest().query.size) || 10,
}));
@Injectable()
class LoadHero implements PipeTransform<string, Promise<Hero>> {
  async transform(id: string) {
    return { id, level: 7 };
  }
}
class RaidPassGuard {
  canActivate(context: ExecutionContext) {
    return context.switchToHttp().getRequest().query.raidPass === "open";
  }
}
class Wrap {
  intercept(_: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(map((out) => ({ data: out })));
  }
}
class CountPages {
  intercept(_: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(
      map((body) => {
        body.pagesLeft = 3;
        return body;
      }),
    );
  }
}
interface Catalogue<T> {
  list(): T[];
}
function CatalogueOf<T extends { id: string }>(rows: T[]): Type<Catalogue<T>> {
  class Base {
    @Get() list(): T[] {
      return rows;
    }
    @Get("by/:id") find(@Param("id") id: string): T {
      return rows.find((row) => row.id === id)!;
    }
  }
  return Base;
}

/** @ExportCSharp */
@Controller("heroes")
export class HeroesController extends CatalogueOf<Hero>([{ id: "h1", level: 2 }]) {
  @Get("count") count(@Sliced() slice: Slice): number {
    return slice.take;
  }
  @Get("load/:id") load(@Param("id", LoadHero) hero: Hero): Hero {
    return hero;
  }
  @Get("vault") @UseGuards(RaidPassGuard) peek(): number {
    return 5;
  }
  @Get("guilds") @UseInterceptors(CountPages, Wrap) guilds(): string[] {
    return ["north"];
  }
}
//+ export-csharp.config.json {"api":{"parameterDecorators":{"Sliced":{"in":"query","key":"size"}}},"overrides":{"HeroesController.guilds":{"envelope":"data"}}}
//s nest
//? The guard RaidPassGuard reads "raidPass" from the query
//? The interceptor CountPages also sends "pagesLeft"
//# var api = new HeroesClient(new ApiConnection(url)); Check(await api.CountAsync(size: 2) == 2 && await api.CountAsync() == 10); Check((await api.LoadAsync(id: "h9")).id == "h9");
//# var api = new HeroesClient(new ApiConnection(url)); List<Hero> all = await api.ListAsync(); Hero one = await api.FindAsync("h1"); Check(all[0].id == "h1" && one.level == 2);
//# Check((await new HeroesClient(new ApiConnection(url)).GuildsAsync())[0] == "north");
