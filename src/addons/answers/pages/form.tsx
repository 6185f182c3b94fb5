import type { Markup, Translator } from '../../../index.ts';
import { LONGEST_QUESTION } from '../questions/question.ts';

interface Props {
  readonly t: Translator;
  /** The URL of the item whose `@@ask` takes the question. */
  readonly at: string;
  readonly question?: string;
  readonly path?: string;
  readonly problem?: string;
}

export function AskForm({ t, at, question, path, problem }: Props): Markup {
  const problemId = problem && 'ask-problem';
  return (
    <form class="ask-form" method="post" action={`${at}/@@ask`}>
      {problem && (
        <p class="fieldErrorBox" id={problemId} role="alert">
          {problem}
        </p>
      )}
      <input
        type="text"
        name="question"
        value={question}
        required
        maxLength={LONGEST_QUESTION}
        autocomplete="off"
        placeholder={t('Your question')}
        aria-label={t('Your question')}
        aria-invalid={problem ? 'true' : undefined}
        aria-describedby={problemId}
      />
      {path && <input type="hidden" name="path" value={path} />}
      <button type="submit" class="button">
        {t('Ask')}
      </button>
    </form>
  );
}
