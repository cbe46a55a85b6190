// Support for tests of the whole platform. Unit tests import the lighter index.ts.
export * from "./client.ts";
export * from "./command.ts";
export * from "./index.ts";
export * from "./platform.ts";
export * from "./readings.ts";
export * from "./receivers.ts";
export * from "./seasons.ts";
export * from "./servers.ts";
export * from "./source-copy.ts";
export * from "./wait.ts";
