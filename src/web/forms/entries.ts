import { isMultipart, readMultipart } from '../../http/multipart.ts';
import type { Call } from '../../http/route.ts';
import { own } from '../../kernel/json.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { keepUpload } from './kept-upload.ts';

/**
 * What a form holds, by the names of its controls, as text that nobody has checked. An upload is a receipt for
 * its stored bytes. So entries can be shown again after a refusal, and kept as a draft.
 */
export type Entries = Readonly<Record<string, readonly string[]>>;

/** Reads a form in either encoding. It stores the uploads, so call it before the transaction. */
export async function readEntries({ scope, request }: Call): Promise<Entries> {
  const fileBytes = scope.actor.id === null ? request.bodyLimit : LIMITS.uploadBytes;
  const pairs = isMultipart(request)
    ? await readMultipart(request, fileBytes, (file) => keepUpload(scope, file))
    : await request.form();

  const entries = new Map<string, string[]>();
  for (const [name, value] of pairs) {
    const values = entries.get(name) ?? [];
    values.push(withPlainLineEnds(value));
    entries.set(name, values);
  }
  return Object.fromEntries(entries);
}

/** The last value of a control, or none. */
export function entry(entries: Entries, name: string): string {
  return entryList(entries, name).at(-1) ?? '';
}

/** A control's values without the empty ones, which say only that the control was there. */
export function entryList(entries: Entries, name: string): string[] {
  return own(entries, name)?.filter((value) => value !== '') ?? [];
}

/** A field's controls have its name, or its name, a dot and more. */
export function entriesOfField(entries: Entries, name: string): Entries {
  return Object.fromEntries(
    Object.entries(entries).filter(([key]) => key === name || key.startsWith(`${name}.`)),
  );
}

/** Browsers send every line end as CR LF. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export function withoutFields(entries: Entries, names: readonly string[]): Entries {
  const dropped = new Set(names.flatMap((name) => Object.keys(entriesOfField(entries, name))));
  return Object.fromEntries(Object.entries(entries).filter(([key]) => !dropped.has(key)));
}
