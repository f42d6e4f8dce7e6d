export * from "./events";
export * from "./heroes";
