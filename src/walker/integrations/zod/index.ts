import type { Integration } from "../../seam/integration";
import { zodFormatOf } from "./formats";

export const zod: Integration = {
  packages: ["zod"],
  member: (symbol, _owner, { checker }) => {
    const format = zodFormatOf(checker, symbol);
    return format && { format };
  },
};
