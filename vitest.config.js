import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The *.spec.ts files under assembly/ belong to as-pect.
    include: ["host/**/*.test.ts", "lab/**/*.test.ts", "firmware/**/*.test.ts"],
    // No test mocks a module, so a worker keeps what it has loaded from one file to the next.
    isolate: false,
    maxWorkers: "100%",
    tags: [{ name: "long", description: "Takes seconds, so `make test` leaves it to `make test-all`." }],
    // No test uses TLS, and each Node that a test starts would first parse these certificates.
    env: { NODE_EXTRA_CA_CERTS: "" },
    // Only a guard against hangs: no test asserts a speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
