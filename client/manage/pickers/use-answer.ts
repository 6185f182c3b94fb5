import { useEffect, useState } from 'preact/hooks';
import { api } from '../api.ts';

export interface Answer<Result> {
  /** The last that came, so that a list doesn't flicker while the next is on its way. */
  readonly result?: Result;
  readonly error?: string;
  readonly isCurrent: boolean;
}

/** What the REST API says at `url`. With a delay, it waits for a pause in the typing. */
export function useAnswer<Result>(url: string | undefined, delay = 0): Answer<Result> {
  const [answer, setAnswer] = useState<{ url?: string; result?: Result; error?: string }>({});
  useEffect(() => {
    if (url === undefined) return undefined;
    const abort = new AbortController();
    const ask = (): Promise<unknown> =>
      api<Result>(url, { signal: abort.signal }).then(
        (result) => setAnswer({ url, result }),
        (error: Error) => abort.signal.aborted || setAnswer({ url, error: error.message }),
      );
    const timer = setTimeout(ask, delay);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [url]);
  return url === undefined ? { isCurrent: true } : { ...answer, isCurrent: answer.url === url };
}
