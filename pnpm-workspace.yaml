packages:
  - packages/*
  - tools/*
  - bench
  - examples

# Lets `pnpm test` and `pnpm start` work straight after a clone.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild

# Scripts set environment variables, which the Windows shell writes differently.
shellEmulator: true
