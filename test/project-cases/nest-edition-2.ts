//l nest
// A function has one reply, whether Express or a controller calls it, and each value that is read has an argument.
import { Controller, createParamDecorator, Get, Post, Req, Res, UseGuards } from "@nestjs/common";
import type { ExecutionContext } from "@nestjs/common";
import type { Request, Response } from "express";

export interface Hero {
  id: number;
}
const hero: Hero = { id: 7 };
const answer = (res: Response, data: unknown) => res.json({ ok: true, data });
const Region = createParamDecorator(
  (_, context: ExecutionContext) => context.switchToHttp().getRequest().headers["x-region"],
);
class RaidPassGuard {
  canActivate(context: ExecutionContext) {
    return context.switchToHttp().getRequest().query.raidPass === "open";
  }
}

/** @ExportCSharp */
@Controller("inn")
export class InnController {
  @Get("best") best(@Res() res: Response) {
    answer(res, hero);
  }
  @Get("guest") guest(@Res() res: Response) {
    if (process.env.SHUT) {
      if (process.env.GONE) res.status(410);
      else res.status(404);
      res.json({ error: "no" });
      return;
    }
    res.json(hero);
  }
  @Get("vault") @UseGuards(RaidPassGuard) peek(@Region() region: string): string {
    return region;
  }
  @Post("hire") hire(@Req() req: Request): number {
    return (req.body as Hero).id;
  }
}
//@ model.ts --edition 2
//s nest
//# var api = new InnClient(new ApiConnection(url)); Hero best = (await api.BestAsync()).data; Hero guest = await api.GuestAsync(); Check(best.id == 7 && guest.id == 7);
//# var api = new InnClient(new ApiConnection(url)); Check(await api.PeekAsync("eu", raidPass: "open") == "eu"); Check(await api.HireAsync(new Hero(3)) == 3);
