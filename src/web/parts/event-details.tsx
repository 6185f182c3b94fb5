import type { VNode } from 'preact';
import { toList } from '../../kernel/json.ts';
import { type Page, textOf } from '../page.ts';
import { When } from './dates.tsx';
import { Facts } from './facts.tsx';
import { Link } from './link.tsx';

export function EventDetails({ page }: { page: Page }): VNode {
  const { scope, values } = page;
  const link = (scheme: string, value: unknown): VNode | false =>
    textOf(value) !== '' && (
      <Link page={page} to={scheme + textOf(value)}>
        {textOf(value)}
      </Link>
    );
  const when = textOf(values.start) && (
    <When
      site={scope.site}
      start={values.start}
      end={values.open_end ? undefined : values.end}
      withTime={!values.whole_day}
    />
  );

  return (
    <Facts
      facts={[
        ['When', when],
        ['Where', textOf(values.location)],
        ['Attendees', toList(values.attendees).map(textOf).join(', ')],
        ['Contact', textOf(values.contact_name)],
        ['E-mail', link('mailto:', values.contact_email)],
        ['Phone', link('tel:', values.contact_phone)],
        ['Website', link('', values.event_url)],
      ]}
    />
  );
}
