import type { Integration } from "../seam/integration";
import { channelTags } from "./channel-tags";
import { classTransformer } from "./class-transformer";
import { classValidator } from "./class-validator";
import { colyseus } from "./colyseus";
import { contracts } from "./contracts";
import { drizzle } from "./drizzle";
import { express } from "./express";
import { fastify } from "./fastify";
import { firebase } from "./firebase";
import { firestore } from "./firestore";
import { hono } from "./hono";
import { mongoose } from "./mongoose";
import { nest } from "./nest";
import { nestGateways } from "./nest-gateways";
import { prisma } from "./prisma";
import { sequelize } from "./sequelize";
import { supabase } from "./supabase";
import { swagger } from "./swagger";
import { three } from "./three";
import { typeorm } from "./typeorm";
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
  mongoose,
  typeorm,
  sequelize,
  firestore,
  colyseus,
  three,
  prisma,
  drizzle,
  supabase,
  channelTags,
  // Last, since a controller's comments may hold tags such as `@get` too.
  contracts,
];
