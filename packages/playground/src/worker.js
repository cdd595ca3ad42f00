// Runs one generator as an ES module, and answers with what it logged and how it failed.
/* global MODULES */
import { parse } from '@babel/parser';

const { toString } = Object.prototype;

/** A worker has no import map, so each import gets the address of its file. */
async function linked(text) {
  const sources = parse(text, { sourceType: 'module' }).program.body.flatMap(({ source }) => source ?? []);
  for (const { value, start, end, loc } of sources.reverse()) {
    if (!Object.hasOwn(MODULES, value)) {
      const message = `The playground has ${Object.keys(MODULES).join(', ')}, but not "${value}".`;
      throw Object.assign(new Error(message), { loc: loc.start });
    }
    const url = new URL(`${MODULES[value]}.js`, location.href);
    // Loading is not the generator's time.
    await import(url);
    text = text.slice(0, start) + JSON.stringify(url) + text.slice(end);
  }
  return URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
}

/** Code and a Writer print themselves, and plain data is dumped. */
function shown(value, dump) {
  const isData =
    Array.isArray(value) || (Object(value) === value && (value.toString ?? toString) === toString);
  return isData ? dump(value) : String(value);
}

// The generator's own line may lie deep in the stack.
Error.stackTraceLimit = 200;

onmessage = async ({ data: text }) => {
  const lines = [];
  let error;
  try {
    const [url, { dump }] = await Promise.all([linked(text), import('jswright/dumper')]);
    console.log = (...values) => lines.push(values.map((value) => shown(value, dump)).join(' '));
    postMessage('started');
    await import(url);
  } catch (thrown) {
    const line = thrown?.loc?.line ?? /blob:.*:(\d+):\d+/.exec(thrown?.stack)?.[1];
    error = line ? `Line ${line}: ${thrown}` : String(thrown);
  }
  postMessage({ output: lines.join('\n'), error });
};
