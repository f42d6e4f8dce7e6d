/** How one framework spells what all of them do. Each text is TypeScript. */
export interface Dialect {
  /** Of test/libraries. */
  group: string;
  imports: string;
  /** Of a function that is given the request and the response, and the arguments of its call. */
  parameters: string;
  args: string;
  /** The whole query, as an object. */
  query: string;
  header: (name: string) => string;
  id: string;
  body: string;
  /** An expression for the handler to return. */
  send: (value: string) => string;
  refuse: (status: string, value: string) => string;
  /** The same as statements, which set the status first. */
  refuseInSteps?: (status: string, value: string) => string;
  /** Missing for NestJS, whose routes are methods. */
  app?: { type: string; make: string; exported: string; mount: (prefix: string, fill: string) => string };
}

const expressHandlers = {
  parameters: "req: Request, res: Response",
  args: "req, res",
  query: "req.query",
  header: (name: string) => `req.headers[${name}]`,
  id: "req.params.id",
  body: "req.body as Order",
  send: (value: string) => `res.json(${value})`,
  refuse: (status: string, value: string) => `res.status(${status}).json(${value})`,
  refuseInSteps: (status: string, value: string) => `res.status(${status}); return res.json(${value});`,
};

const NEST_IMPORTS = `import { applyDecorators, Body, Controller, createParamDecorator, Delete, Get, Headers, HttpException,
    Injectable, Param, Post, Put, Query, Req, Res, UseGuards, UseInterceptors } from "@nestjs/common";
  import type { CallHandler, ExecutionContext, PipeTransform, Type } from "@nestjs/common";
  import type { Request, Response } from "express";
  import { map, tap } from "rxjs";`;

export const DIALECTS = {
  Express: {
    ...expressHandlers,
    group: "routers",
    imports: `import express, { type Express, type Request, type Response, type Router } from "express";`,
    app: {
      type: "Express | Router",
      make: "express().use(express.json())",
      exported: "app",
      mount: (prefix, fill) => `{ const part = express.Router(); ${fill}(part); app.use(${prefix}, part); }`,
    },
  },
  Fastify: {
    group: "routers",
    imports: `import fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";`,
    parameters: "req: FastifyRequest, res: FastifyReply",
    args: "req, res",
    query: "(req.query as any)",
    header: (name) => `req.headers[${name}]`,
    id: "(req.params as any).id",
    body: "req.body as Order",
    send: (value) => `res.send(${value})`,
    refuse: (status, value) => `res.code(${status}).send(${value})`,
    refuseInSteps: (status, value) => `res.code(${status}); return res.send(${value});`,
    app: {
      type: "FastifyInstance",
      make: "fastify()",
      exported: "app",
      mount: (prefix, fill) => `app.register(async (part) => ${fill}(part), { prefix: ${prefix} });`,
    },
  },
  Hono: {
    group: "routers",
    imports: `import { Hono, type Context } from "hono"; import { createAdaptorServer } from "@hono/node-server";`,
    parameters: "c: Context",
    args: "c",
    query: "c.req.query()",
    header: (name) => `c.req.header(${name})`,
    id: `c.req.param("id")`,
    body: "(await c.req.json()) as Order",
    send: (value) => `c.json(${value})`,
    refuse: (status, value) => `c.json(${value}, ${status} as 404)`,
    refuseInSteps: (status, value) => `c.status(${status} as 404); return c.json(${value});`,
    app: {
      type: "Hono",
      make: "new Hono()",
      exported: "createAdaptorServer(app)",
      mount: (prefix, fill) => `{ const part = new Hono(); ${fill}(part); app.route(${prefix}, part); }`,
    },
  },
  "NestJS with @Res": { ...expressHandlers, group: "nest", imports: NEST_IMPORTS },
  NestJS: {
    ...expressHandlers,
    group: "nest",
    imports: NEST_IMPORTS,
    parameters: "req: Request",
    args: "req",
    send: (value) => value,
    refuse: (status, value) => `((): never => { throw new HttpException(${value}, ${status}); })()`,
    refuseInSteps: undefined,
  },
} satisfies Record<string, Dialect>;

export type Framework = keyof typeof DIALECTS;
