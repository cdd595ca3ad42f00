import { runInNewContext } from 'node:vm';
import { uneval } from 'devalue';
import { dump, Writer } from 'jswright';
import { pageState } from '../app-data.js';
import type { Outcome } from '../outcome.js';
import { race, tabulate } from '../race.js';

const [OURS, PEER] = ['`toHtml`, compact', 'devalue, in a tag'];

function asHtml(state: object): string {
  const writer = new Writer();
  writer.var('state', state);
  return writer.toHtml({ compact: true });
}

/** The state as a page would get it: a script tag that declares it. */
export function stateInTag(): Outcome {
  const state = pageState();
  const check = (html: string): boolean =>
    dump(runInNewContext(`${html.replace(/<\/?script>/g, '')}\nstate`)) === dump(state);
  const times = race({
    [OURS]: { run: () => asHtml(state), check },
    [PEER]: { run: () => `<script>var state=${uneval(state)};</script>`, check },
  });
  return {
    comparisons: [
      {
        work: "A page's state through `toHtml`",
        against: PEER,
        speed: times[PEER] / times[OURS],
        target: { asFast: 0.5 },
      },
    ],
    tables: [tabulate("A page's state in a script tag", { Time: times })],
  };
}
