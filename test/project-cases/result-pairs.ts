//l nest
// An interceptor that takes the value out of `[value, error]`, and puts it under a key of its own.
import {
  Controller,
  Get,
  HttpException,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
} from "@nestjs/common";
import { map } from "rxjs";

class Unpack {
  constructor(private label: string) {}
  intercept(_: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(
      map((pair) => {
        if (pair[1]) throw new HttpException(pair[1], 404);
        return { data: { [this.label]: pair[0] } };
      }),
    );
  }
}
interface Task2 {
  title: string;
}
function reserve(isFree: boolean) {
  if (!isFree) return [null, [{ reason: "taken" }]];
  return [{ title: "dig" } as Task2, null];
}
/** @ExportCSharp */
@Controller("tasks")
@UseInterceptors(new Unpack("Task"))
export class TasksController {
  @Get("one") one() {
    return reserve(true);
  }
  @Get("all") all(): [Task2[], null] {
    return [[{ title: "a" }], null];
  }
}
//+ export-csharp.config.json {"api":{"envelope":["data","*"]}}
//s nest
//# var api = new TasksClient(new ApiConnection(url)); Check((await api.OneAsync())!.title == "dig" && (await api.AllAsync())[0].title == "a");
