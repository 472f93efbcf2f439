import { defineConfig } from "vitest/config";

// Shared by every package. Node 20 cannot parse standard decorators, so they are compiled away.
export default defineConfig({
  esbuild: { target: "es2022" },
  test: { root: process.cwd(), include: ["test/**/*.test.ts"], testTimeout: 120_000 },
});
