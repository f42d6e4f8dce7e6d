// The servers that are never killed: NestJS gateways, and socket.io in other versions and settings.
import "reflect-metadata";
import { createServer, type Server } from "node:http";
import { Module, type Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import version2 from "socket.io-2";
import { BankGateway, ProfileGateway, WsAdapter } from "./bank";
import { serveLobby } from "./lobby";
import { guard } from "./records";
import { ShopGateway } from "./shop";

async function serveGateways(providers: Type[], isPlain: boolean): Promise<Server> {
  @Module({ providers })
  class Gateways {}
  const app = await NestFactory.create(Gateways, { logger: false });
  if (isPlain) app.useWebSocketAdapter(new WsAdapter(app));
  return guard((await app.init()).getHttpServer());
}

export const shop = await serveGateways([ShopGateway], false);
export const bank = await serveGateways([BankGateway, ProfileGateway], true);

export const recovering = createServer();
serveLobby(recovering, { connectionStateRecovery: {} });

export const outdated = createServer();
version2(outdated).of("/lobby/a");
