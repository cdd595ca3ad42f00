// Serves the playground to this machine only: `npm run playground -- [port]`.
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { build } from 'esbuild';
import { options } from './build.js';

const HOST = '127.0.0.1';
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

// Port 0 is any that is free.
const [port = '0'] = process.argv.slice(2);
if (!/^\d+$/.test(port) || Number(port) > 65_535) {
  console.error('Usage: npm run playground -- [port]');
  process.exit(2);
}

// Not esbuild's own server, which would build again for each run of a generator.
const { outputFiles } = await build({ ...options, write: false });
const files = new Map(outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents]));

const server = createServer(({ url }, response) => {
  const path = url.split('?')[0].replace(/\/$/, '/index.html');
  if (files.has(path)) response.writeHead(200, { 'content-type': TYPES[extname(path)] }).end(files.get(path));
  else response.writeHead(404).end('Not found');
});
server.on('error', ({ message }) => {
  console.error(`Cannot serve the playground: ${message}`);
  process.exitCode = 1;
});
server.listen(Number(port), HOST, () =>
  console.log(`The playground is at http://${HOST}:${server.address().port}/`),
);
