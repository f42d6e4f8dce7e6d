import { Check } from "./checks";
import { tagsOf, type Comparison, type Comparisons } from "./comparison";
import type { AnswerContract, ChannelContract, Element, EventContract, Shape } from "./contract";
import type { Place } from "./findings";
import { checkOrder } from "./meanings";
import { presentValueOf } from "./scalars";
import { is } from "./shapes";

const FORMS: Record<AnswerContract["form"], string> = {
  plain: "plain values",
  errorFirst: "an error before the values",
  flagFirst: "a flag before the values",
};

/** What goes to the server is judged as a request, and what goes to the client as a reply. */
export function judgeChannel(was: ChannelContract, current: ChannelContract[], comparisons: Comparisons): Check {
  const options = current
    .filter(({ pattern }) => pattern === was.pattern)
    .map((now) => new ChannelPair(was, now, comparisons).compare());
  const { location } = current.find(({ names }) => names.some((name) => was.names.includes(name))) ?? {};
  return Check.anyOf(options, options[0] ?? Check.failing({ rule: "channel-removed", subject: was.channel, location }));
}

class ChannelPair {
  private readonly check = new Check();

  constructor(
    private readonly was: ChannelContract,
    private readonly now: ChannelContract,
    private readonly comparisons: Comparisons,
  ) {}

  compare(): Check {
    checkOrder(this.check, this.was.keys ?? [], this.now.keys ?? [], this.at("path"));
    this.compareMessages();
    const { events: shipped = [] } = this.was;
    const { events: current = [] } = this.now;
    const added = current.filter((event) => event.direction === "toClient" && !counterpartOf(event, shipped));
    for (const was of shipped) {
      const now = counterpartOf(was, current);
      if (now) this.compareEvents(was, now);
      else if (was.direction === "toServer") this.check.report({ ...this.atEvent(was), rule: "event-removed" });
      else this.findRename(was, added);
    }
    for (const event of added.filter(({ answer }) => answer && !answer.optional)) {
      this.check.doubt({ ...this.atEvent(event), rule: "answer-required" });
    }
    return this.check;
  }

  private compareMessages(): void {
    const { was, now, check, comparisons } = this;
    if (was.toServer && !now.toServer) check.report({ ...this.at("toServer"), rule: "event-removed" });
    if (was.toServer && now.toServer)
      check.need(comparisons.request.compare(was.toServer, now.toServer, this.at("toServer")));
    if (!was.toClient || !now.toClient) return;
    for (const message of this.messagesMeantFor(was.toClient, now.toClient)) {
      check.need(comparisons.reply.compare(was.toClient, message, this.at("toClient")));
    }
  }

  /** Where the only message has become one case of a union, the others are new messages, which a socket passes over. */
  private messagesMeantFor(known: Shape, sent: Shape): Shape[] {
    const { shipped, current } = this.comparisons.builds;
    const union = current.resolve(sent);
    if (!is(union, "cases") || !union.tag) return [sent];
    const { key } = union.tag;
    const knownTags = tagsOf(shipped.resolve(known), key, shipped);
    if (!knownTags) return [sent];
    const isKnown = (each: Shape): boolean =>
      tagsOf(current.resolve(each), key, current)?.some((tag) => knownTags.includes(tag)) ?? true;
    return union.cases.filter(isKnown);
  }

  private findRename(was: EventContract, added: EventContract[]): void {
    const typesOf = (event: EventContract): string => JSON.stringify(event.arguments.map(({ type }) => type));
    const now = added.find((event) => typesOf(event) === typesOf(was));
    if (now) this.check.doubt({ ...this.atEvent(was, now), rule: "event-renamed", now: now.event });
  }

  private compareEvents(was: EventContract, now: EventContract): void {
    const { request, reply } = this.comparisons;
    const [forth, back] = was.direction === "toServer" ? [request, reply] : [reply, request];
    const place = this.atEvent(was, now);
    this.compareArguments(forth, was.arguments, now.arguments, place);
    this.compareCallbacks(was, now, place);
    if (!was.answer || !now.answer) return;

    const inAnswer = { ...place, subject: `${place.subject} answer` };
    if (was.answer.form !== now.answer.form) {
      return this.check.report({
        ...inAnswer,
        rule: "type-changed",
        was: FORMS[was.answer.form],
        now: FORMS[now.answer.form],
      });
    }
    this.compareArguments(back, was.answer.values, now.answer.values, inAnswer);
    if (this.was.pattern.startsWith("nest-ws ")) this.findNewCases(was.answer, now.answer, inAnswer);
    if (was.answer.reason && now.answer.reason) {
      this.check.need(
        back.compare(was.answer.reason, now.answer.reason, { ...place, subject: `${place.subject} reason` }),
      );
    }
  }

  /** Only its shape tells such an answer from a push, so the shipped build cannot keep a case that it does not know. */
  private findNewCases(was: AnswerContract, now: AnswerContract, place: Place): void {
    const { shipped, current } = this.comparisons.builds;
    const known = shipped.resolve(was.values[0]?.type ?? "json");
    const sent = current.resolve(now.values[0]?.type ?? "json");
    if (!is(known, "cases") || !known.tag) return;
    const { tag } = known;
    const cases = is(sent, "cases") ? sent.cases.map((each) => current.resolve(each)) : [sent];
    for (const value of cases.flatMap((each) => tagsOf(each, tag.key, current) ?? [])) {
      if (presentValueOf(tag, value) !== undefined) continue;
      this.check.report({ ...place, rule: "answer-case-added", value: JSON.stringify(value) });
    }
  }

  private compareCallbacks(was: EventContract, now: EventContract, place: Place): void {
    const { check } = this;
    const needsCallback = now.answer !== undefined && !now.answer.optional;
    if (was.direction === "toClient") {
      if (needsCallback && !was.answer) check.report({ ...place, rule: "answer-required" });
      return;
    }
    if (was.answer && !now.answer) check.report({ ...place, rule: "answer-removed" });
    if (now.gateway) return;
    if (needsCallback && (!was.answer || was.answer.optional)) check.report({ ...place, rule: "answer-required" });
    // socket.io passes the callback right after the arguments that came.
    const isFixed = [...was.arguments, ...now.arguments].every(({ arity }) => arity !== "rest");
    if (was.answer && now.answer && isFixed && was.arguments.length !== now.arguments.length) {
      const [before, after] = [was, now].map((event) => String(event.arguments.length + 1));
      check.report({ ...place, rule: "callback-moved", was: before, now: after });
    }
  }

  /** Unlike a tuple's elements, further arguments are passed over by both sides. */
  private compareArguments(comparison: Comparison, was: Element[], now: Element[], place: Place): void {
    const [before, after] = [was, now].map((elements) => elements.map(({ name }) => name));
    checkOrder(this.check, before!, after!, place);
    const isReply = comparison.direction === "reply";
    for (let index = 0; index < Math.max(was.length, now.length); index++) {
      const [shipped, current] = [argumentAt(was, index), argumentAt(now, index)];
      const [written, read] = comparison.swap(shipped, current);
      if (!read) continue;
      const own = { ...place, subject: `${place.subject}.${(shipped ?? current)?.name ?? index}` };
      // The client takes a missing argument for null, and both sides take null for a missing one.
      const mayLack = read.arity !== undefined || (isReply && is(read.type, "nullable"));
      if (!mayLack && (!written || written.arity)) {
        this.check.report({
          ...own,
          rule: !isReply ? "member-required" : written ? "member-optional" : "member-removed",
        });
      }
      if (!written) continue;
      const [from, to] = comparison.swap<Shape>(
        written.type,
        read.arity === "optional" ? { nullable: read.type } : read.type,
      );
      this.check.need(comparison.compare(from, to, own));
    }
  }

  private at(part: string): Place {
    return { subject: `${this.was.channel} ${part}`, location: this.now.location };
  }

  private atEvent({ direction, event, location }: EventContract, now?: EventContract): Place {
    const place = this.at(`${direction} ${event}`);
    return { ...place, location: now?.location ?? location ?? place.location };
  }
}

function counterpartOf({ event, direction }: EventContract, others: EventContract[]): EventContract | undefined {
  return others.find((other) => other.event === event && other.direction === direction);
}

function argumentAt(elements: Element[], index: number): Element | undefined {
  const last = elements.at(-1);
  return elements[index] ?? (last?.arity === "rest" ? last : undefined);
}
