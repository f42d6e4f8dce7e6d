import "reflect-metadata";
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import type { NestExpressApplication } from "@nestjs/platform-express";
import { replacer } from "export-csharp";
import { Dungeon } from "./dungeon";
import { ExpeditionsController } from "./expeditions.controller";
import { HeroesController } from "./heroes.controller";
import { openTavern } from "./tavern";

@Module({ controllers: [HeroesController, ExpeditionsController], providers: [Dungeon] })
class AppModule {}

const app = await NestFactory.create<NestExpressApplication>(AppModule, { logger: ["error"] });
// export-csharp.config.json has the same prefix.
app.setGlobalPrefix("api");
// Without it, JSON.stringify would send a hero's bag, which is a Map, as {}.
app.set("json replacer", replacer);
openTavern(app.getHttpServer(), app.get(Dungeon));
await app.listen(process.env.PORT ?? 3000, "127.0.0.1");
console.log(`Listening on ${await app.getUrl()}`);
