//l nest
import { CallHandler, Controller, ExecutionContext, Get, NestInterceptor, UseInterceptors } from "@nestjs/common";
import { map } from "rxjs";
class Boxed implements NestInterceptor {
  constructor(private label: string) {}
  intercept(_: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(map((out) => ({ data: { [this.label]: out }, info: {} })));
  }
}
export class Purse {
  coins?: number;
}
/** @ExportCSharp */
@Controller("camp")
export class CampController {
  @Get() @UseInterceptors(new Boxed("Purse")) purse(): Purse {
    return { coins: 250 };
  }
}
//+ export-csharp.config.json {"api":{"envelope":["data","*"]}}
//s nest
//# Check((await new CampClient(new ApiConnection(url)).PurseAsync()).coins == 250);
