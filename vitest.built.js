// Runs the tests of @scan/xml-cursor on its build, in which most properties have shorter names.
import { defineConfig, mergeConfig } from "vitest/config";
import shared from "./vitest.config.js";

const root = `${import.meta.dirname}/packages/xml-cursor`;
const alias = [{ find: /^(?:\.\.\/)+src\/(\w+)\.js$/, replacement: `${root}/dist/$1.js` }];

export default mergeConfig(shared, defineConfig({ resolve: { alias }, test: { root } }));
