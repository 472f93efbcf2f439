#!/usr/bin/env node
// Package managers link commands on install, which in a fresh clone is before dist/ exists.
import "../dist/bin.js";
