//l nest
import { Controller, Get, Res } from "@nestjs/common";
import type { Response } from "express";
/** @ExportCSharp */
@Controller("bank")
export class BankController {
  @Get() gold(@Res() res: Response) {
    if (Date.now() < 0) return void res.status(404).json({ error: "no bank" });
    res.setHeader("Content-Type", "application/json").status(200).json({ gold: 5 });
  }
}
//s nest
//# Check((await new BankClient(new ApiConnection(url)).GoldAsync()).gold == 5);
