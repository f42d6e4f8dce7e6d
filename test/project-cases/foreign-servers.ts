// Under --all each server that is not read is named, and neither it nor a typed emitter stops the data.
import { Room } from "@colyseus/core";
import Router from "@koa/router";
import { initTRPC } from "@trpc/server";
import { Controller, Route } from "@tsoa/runtime";
import type { APIGatewayProxyHandler } from "aws-lambda";
import { Elysia } from "elysia";
import Koa from "koa";
import EventEmitter from "node:events";
import { createServer } from "node:http";
import { JsonController } from "routing-controllers";
export interface Beat {
  at: number;
}
interface Typed<E> {
  on<K extends keyof E>(name: K, listen: E[K]): this;
}
export class Pump extends (EventEmitter as new () => Typed<{ beat: (beat: Beat) => void }>) {
  level = 0;
}
export class TableRoom extends Room {
  seats = 4;
}
@Route("heroes")
export class HeroesController extends Controller {}
@JsonController()
export class GuildsController {
  pageSize = 20;
}
export const procedures = initTRPC.create().router({});
export type Procedures = typeof procedures;
export const shop = new Elysia().get("/", () => 1);
export const buy: APIGatewayProxyHandler = async () => ({ statusCode: 200, body: "" });
export const mail = createServer(new Koa().use(new Router().routes()).callback());
export const status = createServer((_, response) => response.end("up"));
//+ tsconfig.json {"compilerOptions":{"strict":true,"esModuleInterop":true,"module":"esnext","moduleResolution":"bundler"}}
//@ model.ts --all
//l unread
//w Servers of Colyseus
//w Servers of tsoa
//w Servers of routing-controllers
//w Servers of tRPC
//w Servers of Elysia
//w Servers of AWS Lambda
//w Servers of Koa
//w Servers of node:http
//= Beat {"at":1}
//# Check(typeof(Beat).Assembly.GetTypes().Count(type => type.IsPublic && type.Namespace == typeof(Beat).Namespace && type.Name != "WireJson") == 1);
