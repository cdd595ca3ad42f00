#!/usr/bin/env node
import { readFileSync } from 'node:fs';
// By name, because an installed copy keeps the built package in node_modules, not beside this file.
import { main } from '@jswright/cli';

const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
await main(version);
