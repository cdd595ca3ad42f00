// The command, for tests under Wine. That shows a link as a folder, so the command finds our other packages in
// node_modules. From here it is found there too, and can tell its own files from the user's.
import { main } from '@jswright/cli';
import manifest from '../../../package.json' with { type: 'json' };

await main(manifest.version);
