import type { RouteParameter } from "../model/api";
import { Check } from "./checks";
import type { Comparisons } from "./comparison";
import type { Field, RouteContract, Shape } from "./contract";
import type { Place } from "./findings";
import { checkOrder } from "./meanings";
import type { Endpoint, PathValue } from "./routing";
import { tokenOf, type Direction } from "./scalars";
import { describeShape, is } from "./shapes";

const NO_MEMBERS: Shape = { members: [] };

/** Whether the endpoint takes the requests of the shipped route, and gives replies that it reads. */
export function compareRoutes(
  was: RouteContract,
  endpoint: Endpoint,
  values: PathValue[],
  comparisons: Comparisons,
): Check {
  const pair = new RoutePair(was, endpoint.contract!, endpoint.parameters, comparisons);
  pair.comparePath(values);
  pair.compareParameters();
  pair.compareBody();
  pair.compareReply();
  return pair.check;
}

class RoutePair {
  readonly check = new Check();

  constructor(
    private readonly was: RouteContract,
    private readonly now: RouteContract,
    private readonly parameters: RouteParameter[],
    private readonly comparisons: Comparisons,
  ) {}

  comparePath(values: PathValue[]): void {
    const served = this.now.path ?? [];
    const sent = values.map((value) => ("index" in value ? this.was.path?.[value.index] : undefined));
    values.forEach((value, index) => {
      const written = "text" in value ? literalIn(value.text) : (sent[index]?.type ?? "string");
      const key = (sent[index] ?? served[index])?.key;
      this.need("text", written, served[index]?.type ?? "string", `path.${key}`);
    });
    const [before, after] = [sent, served].map((fields) => fields.map((field) => field?.key));
    checkOrder(this.check, before!, after!, this.at("path"));
  }

  compareParameters(): void {
    for (const part of ["query", "headers", "files"] as const) {
      const sent = this.was[part] ?? NO_MEMBERS;
      this.need("text", sent, this.takingSingleValues(part, sent), part);
    }
    const taken = new Set(fieldsOf(this.now.files).map(({ key }) => key));
    for (const { key } of fieldsOf(this.was.files)) {
      if (!taken.has(key)) this.check.report({ ...this.at(`files.${key}`), rule: "file-removed" });
    }
  }

  compareBody(): void {
    const { was, now, check } = this;
    if (!now.body) return;
    if (isForm(was) && !isForm(now)) {
      check.report({ ...this.at("body"), rule: "type-changed", was: "a multipart form", now: "JSON" });
    }
    const mayBeLeftOut = !was.body || was.body.optional;
    if (mayBeLeftOut && !now.body.optional) check.need(this.takesNoBody(now.body.type));
    if (was.body) this.need(isForm(was) ? "text" : "request", was.body.type, now.body.type, "body");
  }

  compareReply(): void {
    const { reply: was } = this.was;
    const { reply: now } = this.now;
    if (typeof was === "object" && typeof now === "object") return this.need("reply", was.type, now.type, "reply");
    const readsEmptyBody = typeof was === "object" && is(was.type, "nullable");
    if (!was || was === now || (now === undefined && readsEmptyBody)) return;
    this.check.report({ ...this.at("reply"), rule: "type-changed", was: describeReply(was), now: describeReply(now) });
  }

  /** A body whose members are all optional, on a server that takes none for `{}`. */
  private takesNoBody(type: Shape): Check {
    const empty = new Check();
    empty.need(this.comparisons.request.compare(NO_MEMBERS, type, this.at("body")));
    // The fields of a form are parsed into an object however few they are.
    const isSure = isForm(this.was) || this.parameters.every((it) => it.place !== "body" || it.toleratesNoBody);
    if (!isSure) empty.doubt({ ...this.at("body"), rule: "body-added" });
    return Check.anyOf([empty], Check.failing({ ...this.at("body"), rule: "member-required" }));
  }

  /** Today's part, with a list's item in its place where the shipped build sends one value and the server wraps it. */
  private takingSingleValues(part: "query" | "headers" | "files", sent: Shape): Shape {
    const read = this.now[part] ?? NO_MEMBERS;
    if (!is(read, "members")) return read;
    const { shipped } = this.comparisons.builds;
    const singles = fieldsOf(sent).filter(({ type }) => tokenOf(shipped.resolve(type)) !== "array");
    const listKeys = this.parameters.flatMap((it) => it.listKeys ?? []);
    const members = read.members.map((field) => {
      const wraps = part === "files" || field.separator !== undefined || listKeys.includes(field.key);
      const isSingle = singles.some(({ key }) => key === field.key);
      return wraps && isSingle && is(field.type, "list") ? { ...field, type: field.type.list } : field;
    });
    return { ...read, members };
  }

  private need(direction: Direction, was: Shape, now: Shape, part: string): void {
    this.check.need(this.comparisons[direction].compare(was, now, this.at(part)));
  }

  private at(part: string): Place {
    return { subject: `${this.was.route} ${part}`, location: this.now.location };
  }
}

function isForm({ files, form }: RouteContract): boolean {
  return files !== undefined || form === true;
}

function fieldsOf(shape: Shape | undefined): Field[] {
  return shape && is(shape, "members") ? shape.members : [];
}

/** Fixed text of a path, as the value of a parameter. */
function literalIn(text: string): Shape {
  return { literal: String(Number(text)) === text ? Number(text) : text };
}

function describeReply(reply: RouteContract["reply"]): string {
  return reply === undefined ? "empty" : reply === "file" ? "a file" : describeShape(reply.type);
}
