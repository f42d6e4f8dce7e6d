//l nest
import { Body, Controller, Get, Patch, Req } from "@nestjs/common";
import { ApiHeader, ApiProperty, ApiQuery } from "@nestjs/swagger";
export class GuildPatch {
  @ApiProperty({ nullable: true, required: false }) motto?: string;
}
/** @ExportCSharp */
@Controller("guild")
export class GuildController {
  @Get()
  @ApiHeader({ name: "x-realm", required: true })
  @ApiQuery({ name: "season", type: "integer", required: true })
  rank(@Req() request: any): string {
    return `${request.query.season} ${request.headers["x-realm"]}`;
  }
  @Patch() edit(@Body() patch: GuildPatch): string {
    return JSON.stringify(patch);
  }
}
//s nest
//# Check(await new GuildClient(new ApiConnection(url)).RankAsync(season: 4, xRealm: "eu") == "4 eu");
//# Check(await new GuildClient(new ApiConnection(url)).EditAsync(new GuildPatch { motto = null }) == "{\"motto\":null}");
