// Names that cannot clash
import { builtin, stmt, unique, Writer } from 'jswright';

const [cache, Map] = [unique('cache'), builtin('Map')];

const w = new Writer().add(stmt`
  const ${cache} = new ${Map}();
  export function remember(cache, Map) {
    ${cache}.set(cache, new ${Map}(Map));
  }
`);

console.log(w.toString());
