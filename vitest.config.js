import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The *.spec.ts files under assembly/ belong to as-pect.
    include: ["host/**/*.test.ts", "lab/**/*.test.ts", "firmware/**/*.test.ts"],
    // Only a guard against hangs: no test asserts a speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
