// Loaded before each framework. Next asks a registry for newer versions of itself, with telemetry off too.
const { fetch } = globalThis;

globalThis.fetch = async (input, options) => {
  const { hostname } = new URL(input.url ?? input);
  if (['', '127.0.0.1', 'localhost'].includes(hostname)) return fetch(input, options);
  throw new TypeError(`These checks stay on loopback, so ${hostname} is out of reach.`);
};
