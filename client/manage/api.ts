import { t } from './t.ts';

interface Options {
  readonly method?: string;
  readonly body?: object;
  readonly signal?: AbortSignal;
}

/** Asks the REST API as the one who is logged in. A refusal is thrown, with a message that can be shown. */
export async function api<Result>(
  url: string,
  { method = 'GET', body, signal }: Options = {},
): Promise<Result> {
  const response = await fetch(url, {
    method,
    signal,
    headers: { accept: 'application/json', ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
  });
  const json = await response.json().catch(() => undefined);
  if (response.ok) return json as Result;
  const message: unknown = json?.errors?.[0]?.message ?? json?.error?.message ?? json?.message;
  throw new Error(typeof message === 'string' ? t(message) : t("The site didn't answer. Try again."));
}
