// The summary as an SVG bar chart. The scale is logarithmic, so twice as fast and half as fast look alike.
import { measured } from './markdown.js';
import type { Comparison } from './outcome.js';

const WIDTH = 880;
const PLOT = { left: 350, right: 710, top: 64 };
const ROW = 38;
const COLOURS = { faster: '#2a6fb0', slower: '#d9730d', ink: '#1f2328', faint: '#59636e', grid: '#dfe3e8' };

function label(x: number, y: number, words: string, attributes = ''): string {
  const text = words.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}" ${attributes}>${text}</text>`;
}

const box = (x: number, y: number, width: number, height: number, fill: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;

export function chart(comparisons: Comparison[]): string {
  const powers = comparisons.map(({ speed }) => Math.log2(speed));
  const least = Math.floor(Math.min(-1, ...powers));
  const most = Math.ceil(Math.max(1, ...powers));
  const xOf = (speed: number): number =>
    Math.round(PLOT.left + ((PLOT.right - PLOT.left) * (Math.log2(speed) - least)) / (most - least));
  const bottom = PLOT.top + ROW * comparisons.length;
  const faint = `fill="${COLOURS.faint}" font-size="12"`;

  const scale = Array.from({ length: most - least + 1 }, (_, at) => 2 ** (least + at)).flatMap((speed) => [
    box(xOf(speed), PLOT.top, 1, bottom - PLOT.top, speed === 1 ? COLOURS.faint : COLOURS.grid),
    label(xOf(speed), bottom + 18, `${speed}×`, `text-anchor="middle" ${faint}`),
  ]);
  const bars = comparisons.flatMap((row, at) => {
    const y = PLOT.top + ROW * at;
    const [from, to] = [xOf(1), xOf(row.speed)];
    return [
      label(20, y + 17, row.work),
      label(20, y + 32, `against ${row.against}`, faint),
      box(
        Math.min(from, to),
        y + 11,
        Math.abs(to - from) || 1,
        16,
        row.speed >= 1 ? COLOURS.faster : COLOURS.slower,
      ),
      label(PLOT.right + 16, y + 24, measured(row)),
    ];
  });
  const height = bottom + 34;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="${COLOURS.ink}">`,
    // Its own background, so that it can be read on a dark page too.
    box(0, 0, WIDTH, height, '#fff'),
    label(20, 28, 'How many times as fast as the peer', 'font-size="16" font-weight="600"'),
    label(20, 47, 'A blue bar is faster than the peer, and an orange one is slower.', faint),
    ...scale,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
