import { randomUUID } from "node:crypto";
import { type Expedition, type Hero, MAX_HEALTH, type RoomEvent } from "@dungeon/shared";
import { Injectable, NotFoundException } from "@nestjs/common";
import type { NewHero } from "./requests";

const ROOMS: RoomEvent[] = [
  { kind: "fought", monster: "cave troll", damage: 12 },
  { kind: "looted", gold: 40, item: "silver-key" },
  { kind: "rested", healed: 5 },
  { kind: "looted", gold: 15 },
];

@Injectable()
export class Dungeon {
  onReturn?: (hero: Hero) => void;
  private readonly heroes = new Map<string, Hero>();

  admit({ name, calling, motto = null }: NewHero): Hero {
    const bag: Hero["bag"] = new Map([["torch", 1]]);
    const hero = { id: randomUUID(), name, calling, motto, health: MAX_HEALTH, gold: 0, bag, createdAt: new Date() };
    this.heroes.set(hero.id, hero);
    return hero;
  }

  has(id: string): boolean {
    return this.heroes.has(id);
  }

  find(id: string): Hero {
    const hero = this.heroes.get(id);
    if (!hero) throw new NotFoundException({ reason: "There is no such hero." });
    return hero;
  }

  richestFirst(): Hero[] {
    return [...this.heroes.values()].sort((left, right) => right.gold - left.gold);
  }

  retire(id: string): void {
    this.heroes.delete(this.find(id).id);
  }

  explore(heroId: string, rooms: number): Expedition {
    const hero = this.find(heroId);
    const events = Array.from({ length: rooms }, (_, room) => ROOMS[room % ROOMS.length]!);
    for (const event of events) {
      if (event.kind === "fought") hero.health = Math.max(1, hero.health - event.damage);
      else if (event.kind === "rested") hero.health = Math.min(MAX_HEALTH, hero.health + event.healed);
      else {
        hero.gold += event.gold;
        if (event.item) hero.bag.set(event.item, (hero.bag.get(event.item) ?? 0) + 1);
      }
    }
    this.onReturn?.(hero);
    return { events, hero };
  }
}
