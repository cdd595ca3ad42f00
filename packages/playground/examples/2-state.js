// State with a cycle
import { dump } from 'jswright';

const user = { name: 'Ada', since: new Date(0), roles: new Set(['admin']) };
const state = { user, visits: 10n ** 20n, pattern: /^\/docs/ };
user.state = state;

console.log(dump(state));
