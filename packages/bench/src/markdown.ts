// Tables as Markdown. They are padded as Prettier would, which also suits a terminal.
import { type Comparison, isMet, type Table } from './outcome.js';
import { times } from './units.js';

/** The first columns hold words and the others figures, which are set to the right. */
function grid(head: string[], rows: string[][], wordColumns: number): string {
  const widths = head.map((_, at) => Math.max(3, ...[head, ...rows].map((row) => row[at].length)));
  const rule = widths.map((width, at) => (at < wordColumns ? '-' : ':').padStart(width, '-'));
  const pad = (cell: string, at: number): string =>
    at < wordColumns ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return [head, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

export const section = ({ title, head, rows }: Table): string => `### ${title}\n\n${grid(head, rows, 1)}`;

/** The figure in the same terms as its target. */
export const measured = ({ speed, target }: Comparison): string =>
  'asFast' in target ? `${times(speed)} as fast` : `${times(1 / speed)} the time`;

const withAlso = (row: Comparison): string =>
  row.also ? `${measured(row)}; ${row.also.measured}` : measured(row);

/** For the manual, whose readers need the figures and not our targets. */
export const figures = (comparisons: Comparison[]): string =>
  grid(
    ['Work', 'Against', 'Measured'],
    comparisons.map((row) => [row.work, row.against, withAlso(row)]),
    3,
  );

/** For the terminal: the same, with whether each row reaches its target. */
export function summary(comparisons: Comparison[]): string {
  const rows = comparisons.map((row) => {
    const { work, against, target, also } = row;
    const wanted = 'asFast' in target ? `${target.asFast}× as fast` : `within ${target.within}×`;
    return [
      work,
      against,
      withAlso(row),
      also ? `${wanted}; ${also.target}` : wanted,
      isMet(row) ? 'met' : '**short**',
    ];
  });
  return grid(['Work', 'Against', 'Measured', 'Target', 'Result'], rows, 5);
}
