// A module from data
import { expr, imported, Writer } from 'jswright';

// Values in holes are data, whatever they hold.
const greetings = new Map([
  ['en', 'Hello, "friend"'],
  ['fr', "Salut, l'ami </script>"],
]);

const w = new Writer();
const table = w.const('greetings', greetings);
const format = imported('format', 'node:util');
w.export('greet', expr`(to) => ${format}(${table}.get(to))`);

console.log(w.toString({ style: { width: 60 } }));
