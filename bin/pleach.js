#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';

// What a request allocates dies with it, so a heap that grows eagerly would cost a server 30 MB for nothing. This
// must come before the program is loaded, which is when the heap first grows.
if (process.argv[2] === 'serve') {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=20');
}

await import('../dist/cli/main.js');
