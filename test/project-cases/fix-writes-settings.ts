// Only one route has the envelope, so --fix writes it for that route.
import { CallHandler, Controller, ExecutionContext, Get, NestInterceptor, UseInterceptors } from "@nestjs/common";
import { map } from "rxjs";
class Boxed implements NestInterceptor {
  intercept(_: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(map((out) => ({ data: out })));
  }
}
export class Purse {
  coins?: number;
}
/** @ExportCSharp */
@Controller("camp")
export class CampController {
  @Get("purse") @UseInterceptors(Boxed) purse(): Purse {
    return { coins: 250 };
  }
  @Get("health") health(): Purse {
    return { coins: 1 };
  }
}
//+ export-csharp.config.json {"inputs":["model.ts"],"out":"first"}
//b --fix
//@ --strict
//s nest
//# var api = new CampClient(new ApiConnection(url)); Check((await api.PurseAsync()).coins == 250 && (await api.HealthAsync()).coins == 1);
