import type { Markup, Translator } from '../../../index.ts';
import type { ServedAnswer } from '../questions/records.ts';
import { errorMessage, noAnswerMessage } from '../settings.ts';

/** Whatever a model writes stays text: only the sources are links. */
export function AnswerSection({
  t,
  answer,
}: {
  readonly t: Translator;
  readonly answer: ServedAnswer;
}): Markup {
  const { kind, sources } = answer;
  return (
    <section class="ask-result">
      {kind === 'written' ? (
        <>
          <h2>{t('Answer')}</h2>
          <p class="ask-answer" dir="auto">
            {answer.text}
          </p>
          <p class="ask-note">{t('A language model wrote this from the sources below. It can be wrong.')}</p>
        </>
      ) : (
        <p class={kind === 'error' ? 'portalMessage warning' : 'portalMessage'}>{messageFor(t, answer)}</p>
      )}
      {sources.length > 0 && (
        <>
          <h2>{t('Sources')}</h2>
          <ol class="ask-sources">
            {sources.map(({ item, index, snippet }) => (
              <li key={`${item.uid} ${index}`}>
                <a href={item.type === 'File' || item.type === 'Image' ? `${item.url}/view` : item.url}>
                  {item.title || item.id}
                </a>
                <p dir="auto">{snippet}</p>
              </li>
            ))}
          </ol>
        </>
      )}
    </section>
  );
}

/** The stock messages are translated, and a site's own are shown as they are. */
function messageFor(t: Translator, { kind, text }: ServedAnswer): string {
  if (kind === 'passages')
    return t('This site has no chat model to write an answer. These passages match the question best.');
  if (text === noAnswerMessage.field.default) return t('Nothing on this site seems to answer that.');
  if (text === errorMessage.field.default)
    return t('No answer could be written just now. Please try again later.');
  return text;
}
