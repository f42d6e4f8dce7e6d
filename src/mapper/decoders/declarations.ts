/** The TypeScript module of decoders. Every string is source text, ready to be laid out. */
export interface DecoderModule {
  /** Files that declare global types. */
  references: string[];
  imports: { alias: string; specifier: string; typeOnly: boolean }[];
  decoders: DecoderDeclaration[];
  channels: ChannelCheck[];
}

/** What checks the messages or events that a channel sends to the server. */
export interface ChannelCheck {
  name: string;
  type: string;
  builder: "message" | "events" | "payloads";
  /** The decoder of a message. */
  expression?: string;
  events?: string[];
}

export interface DecoderDeclaration {
  name: string;
  /** The type that it returns. */
  type: string;
  /** Set when this module declares `type` itself. */
  shape?: Shape & { head: string };
  generic?: {
    /** The constant that makes the decoder of one use. */
    factory: string;
    parameters: { type: string; argument: string; local: string }[];
  };
  /** Set when `type` allows null and `body` does not: the constant that holds `body` alone. */
  withoutNull?: string;
  body: DecoderBody;
}

/** Either a type that nothing exports, spelt out, or an alias of an imported generic, without its constraints. */
export type Shape = { members: string[]; rest?: string } | { alias: string; unconstrained?: true };

export type DecoderBody =
  | { kind: "object"; items: string[]; options?: string }
  | { kind: "tagged"; tagKey: string; items: string[]; options?: string }
  | { kind: "union" | "typedOrRaw"; items: string[] }
  | { kind: "expression"; expression: string };
