import { diffArrays } from 'diff';
import type { VNode } from 'preact';
import type { Translator } from '../../../kernel/translator.ts';

/** A word in any script or one other character, with the space after it. Chinese and Japanese go by character. */
const TOKEN = /(?:(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}])+|\S)\s*/gu;

/** The search is quadratic in the number of edits. Past this, the text counts as replaced. */
const MOST_EDITS = 2000;

export function WordDiff({ t, before, after }: { t: Translator; before: string; after: string }): VNode {
  const tokensOf = (text: string): string[] => `${text.trim().replace(/\n\s*/g, '\n')} `.match(TOKEN) ?? [];
  const [old, present] = [tokensOf(before), tokensOf(after)];
  const parts = diffArrays(old, present, {
    comparator: (a, b) => a.trimEnd() === b.trimEnd(),
    maxEditLength: MOST_EDITS,
  }) ?? [
    { value: old, removed: true, added: false },
    { value: present, removed: false, added: true },
  ];

  // Few screen readers announce these elements, so the styles read `data-label` out.
  const marked = parts
    .filter(({ value }) => value.length > 0)
    .map(({ value, added, removed }) => {
      const text = value.join('');
      if (added)
        return (
          <ins key={text} data-label={t('Added')}>
            {text}
          </ins>
        );
      return removed ? (
        <del key={text} data-label={t('Removed')}>
          {text}
        </del>
      ) : (
        text
      );
    });
  return (
    <p class="diff-text" dir="auto">
      {marked}
    </p>
  );
}
