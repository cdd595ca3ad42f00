#!/usr/bin/env node
import { main } from '@jswright/cli';
import manifest from '../../../package.json' with { type: 'json' };

await main(manifest.version);
