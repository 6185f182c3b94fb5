// A bar for each row that Plone ran too. The scale is logarithmic, since the factors span three orders.
import { advantage, type Comparison, formatNumber } from './results.ts';

interface Bar {
  readonly work: string;
  readonly factor: number;
  readonly target: number;
}

const TITLE = 'How many times better than Plone 6.2';
const [WIDTH, LEFT, RIGHT, TOP, ROW] = [760, 250, 690, 64, 28];
const COLOURS = { met: '#2f7d5b', missed: '#c77700', ink: '#1f2328', grid: '#d0d7de' };

export function barChart(comparisons: readonly Comparison[]): string {
  const bars = comparisons.flatMap(({ work, unit, pleach, plone, targets }): Bar[] =>
    plone && targets.plone ? [{ work, factor: advantage(unit, pleach, plone), target: targets.plone }] : [],
  );
  const largest = Math.max(10, ...bars.flatMap(({ factor, target }) => [factor, target]));
  const decades = Math.ceil(Math.log10(largest));
  const x = (factor: number): number =>
    Math.round(LEFT + ((RIGHT - LEFT) * Math.log10(Math.max(factor, 1))) / decades);
  const bottom = TOP + bars.length * ROW;

  const grid = Array.from({ length: decades + 1 }, (_, power) => 10 ** power).flatMap((factor) => [
    `<path d="M${x(factor)} ${TOP}V${bottom}" stroke="${COLOURS.grid}"/>`,
    `<text x="${x(factor)}" y="${bottom + 18}" text-anchor="middle">${formatNumber(factor)}×</text>`,
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" role="img"`,
    `  font-family="system-ui, sans-serif" font-size="13" fill="${COLOURS.ink}">`,
    `<title>${TITLE}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="16" y="26" font-size="16" font-weight="600">${TITLE}</text>`,
    '<text x="16" y="46">Logarithmic scale. A black mark is the target, and an orange bar misses it.</text>',
    ...grid,
    ...bars.flatMap((bar, index) => drawBar(bar, TOP + index * ROW, x)),
    '</svg>\n',
  ].join('\n');
}

function drawBar({ work, factor, target }: Bar, y: number, x: (factor: number) => number): string[] {
  const colour = factor >= target ? COLOURS.met : COLOURS.missed;
  return [
    `<text x="${LEFT - 10}" y="${y + 18}" text-anchor="end">${work}</text>`,
    `<rect x="${LEFT}" y="${y + 5}" width="${x(factor) - LEFT}" height="18" fill="${colour}"/>`,
    `<path d="M${x(target)} ${y + 2}v24" stroke="${COLOURS.ink}" stroke-width="2"/>`,
    `<text x="${x(Math.max(factor, target)) + 6}" y="${y + 18}" font-weight="600">${formatNumber(factor)}×</text>`,
  ];
}
