import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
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
