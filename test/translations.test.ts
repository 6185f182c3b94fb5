import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { po } from 'gettext-parser';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, test } from 'vitest';
import { findMessages, LOCALES } from '../scripts/messages.ts';

/** The names of the values in an ICU message, or in a validation message with `${name}`. */
function valuesIn(message) {
  const namesIn = (parts) =>
    parts.flatMap(({ type, value, options = {} }) => [
      ...(type !== 0 && value ? [value] : []),
      ...Object.values(options).flatMap((option) => namesIn(option.value)),
    ]);
  if (message.includes('${')) return [...message.matchAll(/\$\{(\w+)\}/g)].map(([, name]) => name).sort();
  return [...new Set(namesIn(new IntlMessageFormat(message, 'en', {}, { ignoreTag: true }).getAst()))].sort();
}

describe.each(readdirSync(LOCALES))('%s', (name) => {
  const entries = po.parse(readFileSync(join(LOCALES, name))).translations[''];
  const translationOf = (message) => entries[message]?.msgstr[0];

  test('has every message (run `npm run messages` to add the new ones)', () => {
    expect(findMessages().filter((message) => !translationOf(message))).toEqual([]);
  });

  test('uses the values that each message has', () => {
    const translated = Object.keys(entries).filter((message) => message && translationOf(message));
    const differing = translated.filter(
      (message) => String(valuesIn(message)) !== String(valuesIn(translationOf(message))),
    );
    expect(differing).toEqual([]);
  });
});
