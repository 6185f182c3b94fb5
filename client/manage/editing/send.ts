/** A form's entries, in order. */
export type Pairs = [name: string, value: string][];

export type Failure = 'offline' | 'logged-out' | 'conflict' | 'refused';

export interface Outcome {
  readonly failure?: Failure;
  /** The form has been saved or cancelled, so nothing was done. */
  readonly closed?: boolean;
  /** HTML that says who else has the item, or none. */
  readonly lock?: string;
}

const PATIENCE_MS = 30_000;

/** One of the actions in src/web/editing/background.ts. It never throws. */
export async function send<Result = object>(
  url: string,
  action: string,
  pairs: Pairs,
): Promise<Outcome & Partial<Result>> {
  const failed = (failure: Failure): Outcome & Partial<Result> => ({ failure }) as Outcome & Partial<Result>;
  try {
    const response = await fetch(url, {
      method: 'POST',
      body: bodyOf(action, pairs),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return response.ok ? await response.json() : failed(failureOf(response.status));
  } catch {
    return failed('offline');
  }
}

export function bodyOf(action: string, pairs: Pairs): URLSearchParams {
  return new URLSearchParams([...pairs, ['_action', action]]);
}

/** Without files: their widgets upload them, and put a receipt in their place. */
export function pairsOf(form: HTMLFormElement): Pairs {
  return [...new FormData(form)].flatMap(
    ([name, value]): Pairs => (typeof value === 'string' ? [[name, value]] : []),
  );
}

/** A field called `action` would hide the form's own property. */
export function urlOf(form: HTMLFormElement): string {
  return form.getAttribute('action') ?? location.href;
}

function failureOf(status: number): Failure {
  if (status === 401) return 'logged-out';
  if (status === 409) return 'conflict';
  return status >= 500 || status === 429 ? 'offline' : 'refused';
}
