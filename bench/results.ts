export interface Figure {
  readonly value: number;
  /** In milliseconds. */
  readonly p99?: number;
}

export type Unit = 'requests/s' | 'ms' | 'MB';

/** Pleach beside Plone and the baseline, at 2,000 pages. */
export interface Comparison {
  readonly work: string;
  readonly unit: Unit;
  readonly pleach: Figure;
  readonly plone?: Figure;
  readonly baseline?: Figure;
  /** The least share of the baseline, and the least factor by which Pleach should beat Plone. */
  readonly targets: { readonly baseline?: number; readonly plone?: number };
  readonly note?: string;
}

/** Pleach at 100,000 items, beside other work of its own. */
export interface Scaling {
  readonly work: string;
  readonly unit: Unit;
  readonly figure: Figure;
  readonly against: string;
  readonly reference: Figure;
  /** How many times the reference's cost it may have. */
  readonly mostCost: number;
}

/** How readers fare while other work runs. Times are in milliseconds. */
export interface Disturbance {
  readonly work: string;
  readonly duration?: number;
  readonly readers: Figure;
  readonly slowest: number;
}

export interface Results {
  readonly comparisons: Comparison[];
  readonly scalings: Scaling[];
  readonly disturbances: Disturbance[];
  readonly notes: string[];
}

/** How many times better `figure` is than `other`: more requests, or less time or memory. */
export function advantage(unit: Unit, figure: Figure, other: Figure): number {
  return unit === 'requests/s' ? figure.value / other.value : other.value / figure.value;
}

/** Whole above 100, and with three digits below. */
export function formatNumber(value: number): string {
  return value.toLocaleString(
    'en',
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}
