// Preloaded by tests: both outputs pass for a terminal, and the clock runs fast enough for
// any work to count as long.
const tty = require("node:tty");

tty.isatty = (descriptor) => descriptor > 0;
require("node:module").syncBuiltinESMExports();

let now = 0;
performance.now = () => {
  now += 100;
  return now;
};
