export * from "./events";
export * from "./heroes";
export * from "./tavern";
