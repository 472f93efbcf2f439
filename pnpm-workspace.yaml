packages:
  - packages/*
  - tools/*
  - bench
  - examples

# Lets `pnpm test` and `pnpm start` work straight after a clone.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild
