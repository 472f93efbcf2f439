import { defineConfig } from "vitest/config";

// These checks need the npm registry, git and Chromium, so they are not part of `pnpm test`.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    fileParallelism: false,
    reporters: ["verbose"],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
