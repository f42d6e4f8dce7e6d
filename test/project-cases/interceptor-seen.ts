//l nest
// Without a setting, the client would read an empty purse.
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
//? Boxed
