import type { Integration } from "../../seam/integration";
import { documentProperties } from "./documents";
import { pathRules } from "./paths";
import { documentProblems } from "./problems";
import { wireFormOf } from "./values";

export const mongoose: Integration = {
  packages: ["mongoose", "@nestjs/mongoose", "@typegoose/typegoose"],
  type: wireFormOf,
  properties: documentProperties,
  member: pathRules,
  problems: documentProblems,
};
