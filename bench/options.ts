import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';

export const READ_ROWS = ['page', 'expansions', 'html', 'search', 'listing', 'cache'] as const;
export const SMALL_ROWS = [...READ_ROWS, 'memory', 'start', 'move', 'share', 'create'] as const;
export const LARGE_ROWS = ['scale', 'grants', 'freeze', 'bulk'] as const;
const ROWS = [...SMALL_ROWS, ...LARGE_ROWS, 'test-site'] as const;

export type RowName = (typeof ROWS)[number];

export interface Options {
  readonly only: readonly RowName[];
  readonly seconds: number;
  readonly program: string;
  readonly database?: string;
  readonly seeded?: string;
  readonly chart?: string;
  /** A virtual environment with Plone. */
  readonly venv?: string;
}

export function readOptions(): Options {
  const options = new Command('npm run bench --')
    .description('Measures Pleach, beside the Plone in the virtual environment that PLEACH_PLONE_VENV names.')
    .option('--only <rows>', 'the rows to measure, with commas', parseRows, [...ROWS])
    .option('--seconds <number>', 'the length of a round', parseSeconds, 3)
    .option('--database <url>', 'a PostgreSQL server, on which databases called pleach_bench_* are made')
    .option('--seeded <directory>', 'keeps the seeded data for later runs', (path) => resolve(path))
    .option('--chart <file>', 'writes the comparison with Plone as SVG')
    .option('--program <file>', 'the build to measure', 'bin/pleach.js')
    .parse()
    .opts<Options>();
  const venv = process.env.PLEACH_PLONE_VENV;
  return { ...options, venv: venv ? resolve(venv) : undefined };
}

function parseRows(list: string): RowName[] {
  const rows = list.split(',').map((name) => {
    const row = ROWS.find((each) => each === name.trim());
    if (!row) throw new InvalidArgumentError(`There is no row '${name}'. Rows: ${ROWS.join(', ')}.`);
    return row;
  });
  // Memory is measured after the load of these.
  return rows.includes('memory') ? [...READ_ROWS, ...rows] : rows;
}

function parseSeconds(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}
