import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Tests that start the command or the compiler take seconds on a busy machine; none of them measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: "node", include: ["test/**/*.test.ts"], exclude: ["test/browser/**"] } },
      { extends: true, test: { name: "browser", include: ["test/browser/*.test.ts"] } },
    ],
  },
});
