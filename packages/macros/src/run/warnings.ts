const warned = new Set<string>();

/** Each message names a remedy, which one reading is enough to learn. `topic` tells which are the same. */
export function warnOnce(message: string, topic = message): void {
  if (warned.has(topic)) return;
  warned.add(topic);
  console.warn(`jswright: ${message}`);
}
