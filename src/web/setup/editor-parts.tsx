import type { ComponentChildren, VNode } from 'preact';
import type { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import type { Translator } from '../../kernel/translator.ts';
import type { SimpleForm } from '../forms/simple-form.tsx';
import { Icon, type Task } from '../manage/task.tsx';
import { seeOther } from '../messages.ts';
import { Act, Confirm } from './parts.tsx';
import { type SetupPage, sendSetup } from './setup-page.tsx';

interface Surroundings extends Pick<Task, 'back'> {
  readonly above?: ComponentChildren;
  readonly below?: ComponentChildren;
}

/** The form as a screen of `page`. */
export function setupForm(call: Call, page: SetupPage, form: SimpleForm & Surroundings): SimpleForm {
  const { title, lead, back, above, below } = form;
  return {
    ...form,
    frame: (body, status) =>
      sendSetup(call, page, { title, lead, status, ...(back && { back }), content: [above, body, below] }),
  };
}

export function saved(call: Call, url: string): Reply {
  return seeOther(call, url, call.t('Your changes have been saved.'));
}

interface SectionProps {
  readonly title: string;
  readonly hint?: string;
  /** Stands beside the heading. */
  readonly link?: { readonly url: string; readonly title: string };
  readonly children: ComponentChildren;
}

export function Section({ title, hint, link, children }: SectionProps): VNode {
  return (
    <section class="task-section">
      <div class="section-head">
        <h2>{title}</h2>
        {link && (
          <a class="button quiet small" href={link.url}>
            {link.title}
          </a>
        )}
      </div>
      {hint && <p class="formHelp">{hint}</p>}
      {children}
    </section>
  );
}

/** A link, with a line about it below. */
export function Named({ url, title, detail }: { url?: string; title: string; detail?: string }): VNode {
  return (
    <>
      {url ? <a href={url}>{title}</a> : title}
      {detail && <div class="detail">{detail}</div>}
    </>
  );
}

interface Posting {
  readonly t: Translator;
  readonly url: string;
  readonly entries?: Readonly<Record<string, string | number>>;
}

/** Posts `do=delete` after a second thought. The children say what will happen. */
export function Deletion({
  t,
  url,
  entries,
  label,
  children,
}: Posting & { label: string; children: string }): VNode {
  return (
    <Confirm label={label}>
      <p>{children}</p>
      <Act url={url} entries={{ ...entries, do: 'delete' }} look="button destructive">
        {t('Delete for good')}
      </Act>
    </Confirm>
  );
}

/** Posts `do=up` or `do=down` for the member at `index` of a list. */
export function Movers({
  t,
  url,
  entries = {},
  name,
  index,
  length,
}: Posting & { name: string; index: number; length: number }): VNode | null {
  if (length < 2) return null;
  const button = (way: string, label: string, disabled: boolean): VNode => (
    <button
      type="submit"
      class="icon-button"
      name="do"
      value={way}
      aria-label={label}
      title={label}
      disabled={disabled}
    >
      <Icon name={`arrow-${way}`} />
    </button>
  );
  return (
    <form class="act movers" method="post" action={url}>
      {Object.entries(entries).map(([key, value]) => (
        <input key={key} type="hidden" name={key} value={value} />
      ))}
      {button('up', t('Move “{name}” up', { name }), index === 0)}
      {button('down', t('Move “{name}” down', { name }), index === length - 1)}
    </form>
  );
}

export function listed(
  t: Translator,
  words: readonly string[],
  type: Intl.ListFormatType = 'conjunction',
): string {
  return new Intl.ListFormat(t.locale, { type }).format(words);
}
