import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Platform tests spend much of their time waiting, so on two cores one at a time is too few.
    maxWorkers: Math.max(2, Math.min(6, availableParallelism() - 1)),
    testTimeout: 120_000,
    hookTimeout: 180_000,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["{packages,services}/*/src/**/*.test.ts"], isolate: false },
      },
      {
        extends: true,
        test: {
          name: "platform",
          include: ["test/**/*.test.ts"],
          globalSetup: "test/support/bundle-once.ts",
        },
      },
    ],
  },
});
