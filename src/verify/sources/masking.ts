import { type Body, MASK, type Pair, type SocketPayload, type Traffic } from "../traffic";

const SECRET_NAME = new RegExp(
  [
    "passw|passphrase|passcode|pwd|token|secret|credential|authorization|cookie|jwt|bearer|signature|csrf|xsrf",
    "(?:api|private|access|auth|session|refresh|license|licence).?key",
    "(?:auth|verification|recovery|reset|otp).?code|(?:auth|session).?ticket|session.?id",
    "^(?:pass|pw|auth|sid|otp|totp|pin|ticket)$",
  ].join("|"),
  "i",
);
/** Names that are secret in a URL, and ordinary in a body. */
const SECRET_QUERY_NAME = /^(?:key|code|sig|session)$/i;
/** Routes and events whose nameless values are credentials. */
const SIGNS_IN = /log.?in|sign.?(?:in|up)|auth(?!or\b|ors\b)|register|session|refresh|reset|verify|confirm|invite/i;
/** A JWT, the value of an Authorization header, a key file, or a URL with a password or token. */
const SECRET_TEXT =
  /\beyJ[\w-]{8,}\.[\w-]*\.|^(?:Bearer|Basic) [\w+/=.~-]{8,}$|PRIVATE KEY-----|:\/\/[^/\s:]*:[^/\s@]+@|[?&#][\w-]{0,40}(?:token|key|secret|password|signature)=/i;

/** What may be a token under any name, on a route or event that signs in. */
const RANDOM_TEXT = /^(?=.*\d)[\w+/=.~|%-]{16,}$/;

/** Keys of a frame that say no more of their value than an argument's position does. */
const NAMELESS_KEY = /^(?:data|payload|value|body|content|args?|arguments|params?|key|code|[dpv])$/i;

/** The same traffic without credentials. Each value keeps its kind, so it is judged as before. */
export function masked(traffic: Traffic): Traffic {
  if (traffic.kind === "notice") return traffic;
  const path = maskedPath(traffic.path);
  if (traffic.kind === "socket") return { ...traffic, path, payload: maskedPayload(traffic.payload) };
  const isSignIn = isAboutSecrets(traffic.path);
  return {
    ...traffic,
    path,
    query: traffic.query.map((pair) => (SECRET_QUERY_NAME.test(pair[0]) ? hidden(pair) : maskedPair(pair))),
    request: maskedBody(traffic.request, isSignIn),
    reply: maskedBody(traffic.reply, isSignIn),
  };
}

function isAboutSecrets(name: string): boolean {
  return SECRET_NAME.test(name) || SIGNS_IN.test(name);
}

/** As in /reset-password/<token>. A short segment, or one with no digit, may be a part of the route. */
function maskedPath(path: string): string {
  const segments = path.split("/");
  const isSecret = (segment: string, index: number): boolean =>
    SECRET_TEXT.test(segment) ||
    (segment.length >= 16 && /\d/.test(segment) && segments.slice(0, index).some(isAboutSecrets));
  return segments.map((segment, index) => (isSecret(segment, index) ? MASK : segment)).join("/");
}

function hidden([name, value]: Pair): Pair {
  if (["", "true", "false"].includes(value)) return [name, value];
  return [name, /^\d+$/.test(value) ? "0" : MASK];
}

function maskedPair([name, value]: Pair): Pair {
  const isSecret = [name, ...name.split(/[[\].]/)].some((part) => SECRET_NAME.test(part));
  return isSecret ? hidden([name, value]) : [name, maskedString(value)];
}

function maskedString(text: string): string {
  // JSON inside a string or a field has members too.
  if (/^\s*[[{]/.test(text) && isJson(text)) return maskedJson(text, false);
  return SECRET_TEXT.test(text) ? MASK : text;
}

function maskedBody(body: Body, isSignIn: boolean): Body {
  if (body.kind === "form") return { ...body, fields: body.fields.map(maskedPair) };
  return "text" in body ? { ...body, text: maskedText(body.text, isSignIn) } : body;
}

function maskedPayload(payload: SocketPayload): SocketPayload {
  if (payload.kind === "text") return { ...payload, text: maskedFrame(payload.text) };
  if (!("args" in payload)) return payload;
  const isSignIn = payload.name === undefined || isAboutSecrets(payload.name);
  return {
    ...payload,
    args: payload.args.map((it) => JSON.parse(maskedJson(JSON.stringify(it), isSignIn)) as unknown),
  };
}

/** A frame's own name says that it signs in, as in `{"type":"auth","data":"..."}` and `["login","ada","..."]`. */
function maskedFrame(text: string): string {
  if (!isJson(text)) return maskedText(text, false);
  const frame: unknown = JSON.parse(text);
  const entries = typeof frame === "object" && frame !== null ? Object.entries(frame) : [];
  const names = entries.filter(([key]) => !NAMELESS_KEY.test(key) && !SECRET_NAME.test(key)).map(([, value]) => value);
  const name = names.find((it): it is string => typeof it === "string" && /^\S{1,48}$/.test(it) && isAboutSecrets(it));
  return maskedJson(text, name !== undefined, name);
}

/** Nothing tells what is secret in text that is not JSON, and nothing in it is judged. */
function maskedText(text: string, isSignIn: boolean): string {
  if (text === "") return text;
  return isJson(text) ? maskedJson(text, isSignIn) : MASK;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A string, with its colon if it is a key; a number; or a bracket. */
const JSON_TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*|[[\]{}]/g;

/**
 * Works on the text, so that other numbers keep their digits. All that is below a secret key is secret. In a frame that
 * signs in, so is each value without a name of its own, but for `frameName`.
 */
function maskedJson(json: string, isSignIn: boolean, frameName?: string): string {
  const isFrame = frameName !== undefined;
  const outer: { isSecret: boolean; isSecretBelow: boolean; isNameless: boolean }[] = [];
  let place = { isSecret: isSignIn, isSecretBelow: false, isNameless: isFrame };
  let awaitedName = frameName;
  return json.replace(JSON_TOKEN, (token, quoted?: string, colon?: string) => {
    if (token === "{" || token === "[") {
      const isSecret = outer.length > 0 && place.isSecret;
      outer.push(place);
      place = { isSecret, isSecretBelow: isSecret, isNameless: place.isNameless };
      return token;
    }
    if (token === "}" || token === "]") {
      place = outer.pop()!;
      return token;
    }
    if (quoted === undefined) return place.isSecret || place.isNameless ? "0" : token;
    const text = JSON.parse(quoted) as string;
    if (colon !== undefined) {
      place.isSecret = place.isSecretBelow || SECRET_NAME.test(text);
      place.isNameless = isFrame && NAMELESS_KEY.test(text);
      return SECRET_TEXT.test(text) ? `"${MASK}"${colon}` : token;
    }
    const isName = text === awaitedName && outer.length === 1;
    if (isName) awaitedName = undefined;
    const isSecret = place.isSecret || (place.isNameless && !isName) || (isSignIn && RANDOM_TEXT.test(text));
    const kept = isSecret ? MASK : maskedString(text);
    return kept === text ? token : JSON.stringify(kept);
  });
}
