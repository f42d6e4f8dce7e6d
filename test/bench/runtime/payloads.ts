import {
  Rarity,
  Stance,
  type GameEvent,
  type GameState,
  type Item,
  type Message,
  type Player,
  type Tick,
} from "./model";

let seed = 1;
const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const id = () => times(4, () => below(65536).toString(16).padStart(4, "0")).join("");
const date = () => new Date(1_900_000_000_000 + below(1e9));
const position = () => ({ x: below(200_000) / 100, y: below(5000) / 100, z: below(200_000) / 100 });

const item = (): Item => ({
  sku: `sku-${below(5000)}`,
  count: 1 + below(99),
  rarity: Object.values(Rarity)[below(3)],
  ...(below(2) === 0 && { durability: below(1000) / 10 }),
});

const player = (index: number): Player => ({
  id: id(),
  name: `Player ${index}`,
  level: 1 + below(80),
  xp: below(5_000_000),
  online: below(2) === 0,
  clan: below(3) === 0 ? null : `Clan ${below(40)}`,
  lastSeen: date(),
  position: position(),
  inventory: times(10, item),
  // The ratio has all of a double's digits, which is the slow case for any reader and writer.
  stats: { kills: below(900), deaths: below(900), assists: below(900), ratio: below(900) / (1 + below(900)) },
  friends: times(4, id),
});

const event = (): GameEvent =>
  [
    { type: "moved" as const, playerId: id(), to: position() },
    { type: "hit" as const, playerId: id(), damage: below(4000) / 10, critical: below(5) === 0 },
    { type: "looted" as const, playerId: id(), item: item() },
  ][below(3)];

const state: GameState = { tick: 48_213, players: times(1100, player) };
const message: Message = {
  id: id(),
  sequence: 1042,
  sender: "Player 17",
  sentAt: date(),
  position: position(),
  text: "Meet at the north gate, bring potions",
  urgent: false,
};

/** Every tick has the same units and names. All else changes, and `target` comes and goes. */
const tick = (number: number): Tick => ({
  tick: number,
  units: times(50, (index) => ({
    id: index + 1,
    stance: Object.values(Stance)[below(3)],
    position: position(),
    heading: below(3600) / 10,
    hp: below(1000),
    name: `Unit ${index + 1}`,
    ...(below(2) === 0 && { target: 1 + below(50) }),
  })),
});

export const PAYLOADS = { state, message, events: times(1000, event), tick: tick(48_213), next: tick(48_214) };
