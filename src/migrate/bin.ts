#!/usr/bin/env node
import { run } from './command';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {});

void run(process.argv.slice(2), process.cwd(), process).then((code) => (process.exitCode = code));
