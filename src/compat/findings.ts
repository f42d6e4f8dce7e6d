import type { SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";

/** A rule's name starts the id of a break, which users store. */
const ERRORS = {
  "route-removed": "routeRemoved",
  "route-shadowed": "routeShadowed",
  "type-removed": "typeRemoved",
  "type-changed": "typeChanged",
  "member-removed": "memberRemoved",
  "member-renamed": "memberRenamed",
  "member-optional": "memberNowOptional",
  "member-required": "memberNowRequired",
  "null-added": "nullAdded",
  "null-removed": "nullRemoved",
  "value-removed": "valueRemoved",
  "value-changed": "valueChanged",
  "order-changed": "orderChanged",
  "file-removed": "fileRemoved",
  "channel-removed": "channelRemoved",
  "event-removed": "eventRemoved",
  "answer-removed": "answerRemoved",
  "answer-case-added": "answerCaseAdded",
  "answer-required": "answerNowRequired",
  "callback-moved": "callbackMoved",
} as const;

const WARNINGS = {
  "route-shadowed": "routeMayBeShadowed",
  "route-widened": "routeWidened",
  "route-unchecked": "routeUnchecked",
  "member-renamed": "memberMayBeRenamed",
  "member-required": "validatorMayBeNew",
  "member-erased": "memberErased",
  "case-lost": "typedCaseLost",
  "value-changed": "valueMayBeRespelt",
  "enum-renumbered": "enumMayBeRenumbered",
  "order-changed": "orderMayHaveChanged",
  "former-name": "needsDecoders",
  "new-name": "onlyReadsOldForm",
  "body-added": "bodyAdded",
  "event-renamed": "eventMayBeRenamed",
  "answer-required": "neverAnswered",
} as const;

/** What a finding is about: its name in the shipped build, and where it stands in today's source. */
export interface Place {
  subject: string;
  location?: SourceLocation;
}

interface Details extends Place {
  was?: string;
  now?: string;
  /** The enum value or tag that it is about, as JSON. It ends the id. */
  value?: string;
}

/** A change that breaks the shipped build. */
export interface Finding extends Details {
  rule: keyof typeof ERRORS;
  /** A rename that `@csFormerly` declares. */
  isDeclared?: boolean;
}

/** A change that may. */
export type Doubt = (Details & { rule: keyof typeof WARNINGS }) | (Finding & { ifSentAlone: string });

export interface Verdict {
  /** A route, a channel, or a type that travels alone. */
  affects: string;
  findings: Finding[];
  doubts: Doubt[];
}

export function idOf({ rule, subject, value }: Finding | Doubt): string {
  return `${rule} ${subject}${value ? ` ${value.replace(/^"|"$/g, "'")}` : ""}`;
}

export function describeFinding(finding: Finding): Diagnostic {
  return diagnose(ERRORS[finding.rule], changeOf(finding));
}

export function describeDoubt(doubt: Doubt): Diagnostic {
  if (!("ifSentAlone" in doubt)) return diagnose(WARNINGS[doubt.rule], changeOf(doubt));
  const { message, fix } = describeFinding(doubt);
  return diagnose("breaksIfSentAlone", { subject: doubt.ifSentAlone, message, fix });
}

function changeOf({ subject, was = "", now = "", value = "" }: Details): Required<Omit<Details, "location">> {
  return { subject, was, now, value };
}
