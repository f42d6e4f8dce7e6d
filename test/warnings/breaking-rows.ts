import { TAG } from "./rows";

/** A shipped source, today's, and today's after the fix. */
export interface Change {
  shipped: string;
  now: string;
  fixed: string;
  subject: string;
  /** The shipped build's snapshot has version 1. */
  isOld?: true;
  /** Where the fix is a snapshot: the source that it is taken of. */
  retaken?: string;
}

const api = (routes: string, more = "") =>
  `${more}\n/** @ExportCSharp @route /a */ export interface GameApi {\n${routes}\n}`;
const reply = (type: string, more = "") =>
  api("/** @get /x */ get(): Hero;", `export interface Hero { ${type} } ${more}`);
const request = (type: string, more = "") =>
  api("/** @post /x */ add(body: Hero): void;", `export interface Hero { ${type} } ${more}`);
const both = (type: string, said = "") =>
  api("/** @post /x */ add(body: Hero): Hero;", `${said} export interface Hero { ${type} }`);
const save = (type: string) => `${TAG} export interface Hero { ${type} }`;
const events = (map: string) => `/** @ExportCSharp @socketio /lobby */ export interface Lobby { toClient: { ${map} } }`;
const nest = (routes: string, more = "") =>
  `import { Body, Controller, Get, Param, Post } from "@nestjs/common"; import { IsOptional, IsString } from "class-validator"; ${more}
  ${TAG} @Controller("a") export class GameController {\n${routes} }`;

const TOP = "/** @get /top */ top(): number;";
const BY_ID = (type: string) => `\n/** @get /:id */ get(id: ${type}): number;`;
const ORDER = (rules: string) =>
  nest("@Post() add(@Body() order: Order): void {}", `class Order { ${rules} note?: string }`);
const FORMER = "\n/** @csFormerly coins */ gold: number";

export const breakingRows: Record<string, Change> = {
  EC6030: {
    shipped: api(TOP),
    now: api(`${BY_ID("string")}\n${TOP}`),
    fixed: api(`${TOP}${BY_ID("string")}`),
    subject: "GET /a/top",
  },
  EC6031: { shipped: api(TOP), now: api(BY_ID("string")), fixed: api(BY_ID('"top" | "new"')), subject: "GET /a/top" },
  EC6032: {
    shipped: nest('@Get("x") x(): void {}\n@Get("y") y(): void {}'),
    now: nest('/** @csIgnore */ @Get("x") x(): void {}\n@Get("y") y(): void {}'),
    fixed: nest('/** @deprecated */ @Get("x") x(): void {}\n@Get("y") y(): void {}'),
    subject: "GET /a/x",
  },
  EC6033: {
    shipped: api("/** @get /:id/:item */ get(id: string, item: string): void;"),
    now: api("/** @get /:hero/:id */ get(hero: string, id: string): void;"),
    fixed: api("/** @get /:id/:thing */ get(id: string, thing: string): void;"),
    subject: "GET /a/:id/:item path",
  },
  EC6034: {
    shipped: reply('kind: "mage" | "thief"'),
    now: reply('kind: "wizard" | "thief"'),
    fixed: reply('kind: "mage" | "wizard" | "thief"'),
    subject: "Hero.kind",
  },
  EC6035: {
    shipped: reply("kind: Kind", "export enum Kind { A, B }"),
    now: reply("kind: Kind", "export enum Kind { A, B, C }"),
    fixed: reply("kind: Kind", "export enum Kind { A, B, C }"),
    retaken: reply("kind: Kind", "export enum Kind { A, B }"),
    subject: "Kind",
    isOld: true,
  },
  EC6036: {
    shipped: reply("coins?: number"),
    now: reply("gold?: number"),
    fixed: reply("coins?: number; gold?: number"),
    subject: "Hero.coins",
  },
  EC6037: {
    shipped: request("coins: number"),
    now: request(FORMER),
    fixed: request("coins: number; gold?: number"),
    subject: "Hero.coins",
  },
  EC6038: {
    shipped: save("coins?: number"),
    now: save(FORMER.replace("gold", "gold?")),
    fixed: save("coins?: number"),
    subject: "Hero.coins",
  },
  EC6039: {
    shipped: both("id: string"),
    now: both("id: string; pet?: string"),
    fixed: both("id: string; pet?: string", "/** @csKeepUnknown */"),
    retaken: both("id: string", "/** @csKeepUnknown */"),
    subject: "Hero.pet",
  },
  EC6040: {
    shipped: api("/** @post /x */ add(): void;"),
    now: request("note?: string"),
    fixed: request("note?: string").replace("body:", "body?:"),
    subject: "POST /a/x body",
  },
  EC6041: {
    shipped: ORDER(""),
    now: ORDER("@IsString()"),
    fixed: ORDER("@IsOptional() @IsString()"),
    subject: "Order.note",
    isOld: true,
  },
  EC6042: {
    shipped: api("/** @get /x */ get(): Hero;", save("id: string")),
    now: api("/** @get /x */ get(): Hero;", save("id: string; gold: number")),
    fixed: api("/** @get /x */ get(): Hero;", save("id: string; gold?: number")),
    subject: "Hero",
  },
  EC6043: {
    shipped: events("a(x: number): void"),
    now: events("b(x: number): void"),
    fixed: events("a(x: number): void; b(x: number): void"),
    subject: "socket.io /lobby toClient a",
  },
  EC6044: {
    shipped: events("a(): void"),
    now: events("a(): void; b(done: () => void): void"),
    fixed: events("a(): void; b(done?: () => void): void"),
    subject: "socket.io /lobby toClient b",
  },
  EC6045: {
    shipped: reply("pass: Pass | object", "export interface Pass { id: string }"),
    now: reply("pass: Pass | object", "export interface Pass { id: number }"),
    fixed: reply("pass: Pass | object", "export interface Pass { id: string }"),
    subject: "Hero.pass",
  },
};
