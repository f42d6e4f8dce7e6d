//l nest
// A request has the schema's input type, and a serialised reply its output type.
import { Body, Controller, Post, UseInterceptors } from "@nestjs/common";
import { createZodDto, ZodSerializerDto, ZodSerializerInterceptor, ZodValidationPipe } from "nestjs-zod";
import { z } from "zod";
class Bid extends createZodDto(z.object({ ids: z.string().transform((text) => text.split(",")) })) {}
class Receipt extends createZodDto(z.object({ count: z.number() })) {}
/** @ExportCSharp */
@Controller("bids")
@UseInterceptors(ZodSerializerInterceptor)
export class BidsController {
  @Post() @ZodSerializerDto(Receipt) place(@Body(new ZodValidationPipe()) bid: Bid) {
    return { count: bid.ids.length, secret: "s" };
  }
}
//s nest
//# Check((await new BidsClient(new ApiConnection(url)).PlaceAsync(new Bid("a,b"))).count == 2);
