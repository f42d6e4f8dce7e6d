import { Controller, Get, Module, Query, VERSION_NEUTRAL, Version } from "@nestjs/common";
import { RouterModule } from "@nestjs/core";

/** Served with a global prefix, URI versioning and an envelope. @ExportCSharp */
@Controller({ path: "shop", version: "2" })
export class ShopController {
  @Get("prices")
  prices(): number[] {
    return [5, 8];
  }

  @Get("motto")
  @Version("3")
  motto(@Query("open") open: boolean): string | undefined {
    return String(open) === "true" ? "Welcome" : undefined;
  }
}

/** @ExportCSharp */
@Controller()
export class StatusController {
  @Get("status")
  status() {
    return "default version";
  }

  @Get("health")
  @Version(VERSION_NEUTRAL)
  health() {
    return true;
  }
}

@Module({ controllers: [ShopController] })
class ShopModule {}

@Module({
  imports: [ShopModule, RouterModule.register([{ path: "town", children: [{ path: "market", module: ShopModule }] }])],
  controllers: [StatusController],
})
export class WrappedModule {}
