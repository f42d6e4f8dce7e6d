import type { Integration } from "../seam/integration";
import { channelTags } from "./channel-tags";
import { classTransformer } from "./class-transformer";
import { classValidator } from "./class-validator";
import { contracts } from "./contracts";
import { express } from "./express";
import { fastify } from "./fastify";
import { firebase } from "./firebase";
import { hono } from "./hono";
import { nest } from "./nest";
import { nestGateways } from "./nest-gateways";
import { swagger } from "./swagger";
import { zod } from "./zod";

/** Where two have an answer, the earlier one counts. */
export const INTEGRATIONS: readonly Integration[] = [
  nest,
  nestGateways,
  classValidator,
  swagger,
  classTransformer,
  zod,
  express,
  fastify,
  hono,
  firebase,
  channelTags,
  // Last, since a controller's comments may hold tags such as `@get` too.
  contracts,
];
