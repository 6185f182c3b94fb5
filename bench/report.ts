// The results as Markdown.
import {
  advantage,
  type Comparison,
  type Disturbance,
  type Figure,
  formatNumber,
  type Results,
  type Scaling,
  type Unit,
} from './results.ts';

type Columns<Row> = Record<string, (row: Row) => string>;

const COMPARISON: Columns<Comparison> = {
  Work: ({ work }) => work,
  Pleach: ({ pleach, unit }) => amount(pleach, unit),
  'p99, ms': ({ pleach }) => optional(pleach.p99),
  Plone: ({ plone, unit }) => (plone ? amount(plone, unit) : ''),
  "Plone's p99, ms": ({ plone }) => optional(plone?.p99),
  'Share of the baseline (target)': ({ unit, pleach, baseline, targets }) =>
    atLeast(baseline && advantage(unit, pleach, baseline), targets.baseline),
  'Times better than Plone (target)': ({ unit, pleach, plone, targets }) =>
    atLeast(plone && advantage(unit, pleach, plone), targets.plone),
};

const SCALING: Columns<Scaling> = {
  'At 100,000 items': ({ work }) => work,
  Measured: ({ figure, unit }) => amount(figure, unit),
  'p99, ms': ({ figure }) => optional(figure.p99),
  Against: ({ against, reference, unit }) => `${against}: ${amount(reference, unit)}`,
  'Times the cost (target)': ({ unit, figure, reference, mostCost }) => {
    const cost = advantage(unit, reference, figure);
    return verdict(cost, mostCost, cost <= mostCost);
  },
};

const DISTURBANCE: Columns<Disturbance> = {
  'Meanwhile, at 100,000 items': ({ work }) => work,
  'Each takes, ms': ({ duration }) => optional(duration),
  'Pages read a second': ({ readers }) => formatNumber(readers.value),
  "Readers' p99, ms": ({ readers }) => optional(readers.p99),
  'Slowest read, ms': ({ slowest }) => formatNumber(slowest),
};

export function markdownReport({ comparisons, scalings, disturbances, notes }: Results): string {
  const baseline = comparisons.find((row) => row.baseline)?.baseline;
  const parts = [
    table(COMPARISON, comparisons),
    baseline &&
      `The baseline: ${amount(baseline, 'requests/s')}, with a p99 of ${optional(baseline.p99)} ms.`,
    ...comparisons.map(({ note }) => note),
    table(SCALING, scalings),
    table(DISTURBANCE, disturbances),
    ...notes,
  ];
  return parts.filter(Boolean).join('\n\n');
}

/** Columns with nothing in them are left out. */
function table<Row>(columns: Columns<Row>, rows: readonly Row[]): string | undefined {
  if (rows.length === 0) return undefined;
  const filled = Object.entries(columns).filter(([, cell]) => rows.some((row) => cell(row) !== ''));
  const lines = [
    filled.map(([heading]) => heading),
    filled.map((_, index) => (index === 0 ? '---' : '--:')),
    ...rows.map((row) => filled.map(([, cell]) => cell(row))),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function atLeast(factor: number | undefined, target: number | undefined): string {
  return factor === undefined || target === undefined ? '' : verdict(factor, target, factor >= target);
}

function verdict(factor: number, target: number, isMet: boolean): string {
  return `${formatNumber(factor)} (${formatNumber(target)}, ${isMet ? 'met' : '**missed**'})`;
}

function amount({ value }: Figure, unit: Unit): string {
  return `${formatNumber(value)}${unit === 'requests/s' ? '/s' : ` ${unit}`}`;
}

function optional(value: number | undefined): string {
  return value === undefined ? '' : formatNumber(value);
}
