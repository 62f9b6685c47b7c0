import { defineConfig } from "vitest/config";

// Tests that start the command or the compiler take seconds on a busy machine; none of them measures time.
export default defineConfig({ test: { include: ["test/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 180_000 } });
