import "reflect-metadata";
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { VersioningType } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import type { NestExpressApplication } from "@nestjs/platform-express";
import { map } from "rxjs";
import { replacer } from "../../../src/index";
import { createEdgeServer } from "./edge";
import { createExpressServer } from "./express";
import { GameModule } from "./nest";
import { WrappedModule } from "./wrapped";

const LOOPBACK = "127.0.0.1";
const urlOf = (server: Server) => `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;

const nest = await NestFactory.create<NestExpressApplication>(GameModule, { logger: false });
nest.set("json replacer", replacer);

const wrapped = await NestFactory.create(WrappedModule, { logger: false });
wrapped.setGlobalPrefix("api", { exclude: ["health"] });
wrapped.enableVersioning({ type: VersioningType.URI, defaultVersion: "1" });
wrapped.useGlobalInterceptors({ intercept: (_, next) => next.handle().pipe(map((data) => ({ ok: true, data }))) });

const express = createExpressServer().listen(0, LOOPBACK);
await once(express, "listening");

// Two, since a port of its own makes another origin.
const edges = [createEdgeServer().listen(0, LOOPBACK), createEdgeServer().listen(0, LOOPBACK)];
await Promise.all(edges.map((edge) => once(edge, "listening")));

const urls = [await nest.listen(0, LOOPBACK), express, await wrapped.listen(0, LOOPBACK), ...edges].map(urlOf);
console.log(urls.join(" "));

// The test holds the other end, so the servers cannot outlive it.
process.stdin.on("end", () => process.exit()).resume();
