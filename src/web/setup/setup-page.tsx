import type { VNode } from 'preact';
import type { Reply } from '../../http/reply.ts';
import { type Call, type Route, viewPoint } from '../../http/route.ts';
import { extensionPoint, type Overriding, type Registration, register } from '../../kernel/registry.ts';
import { msg } from '../../kernel/translator.ts';
import { ROOT_TYPE } from '../../schema/content-type.ts';
import { can } from '../../security/check.ts';
import { Icon, sendTask, type Task } from '../manage/task.tsx';

/** An entry of Site Setup. Its text is in English. */
export interface SetupPage extends Overriding {
  /** The view at the site root that it leads to. */
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly group: string;
  readonly icon?: string;
  readonly permission: string;
}

type SetupRoute = Pick<Route, 'method' | 'handle' | 'segments'> & Partial<Pick<Route, 'name' | 'permission'>>;

export const OVERVIEW = 'overview-controlpanel';

/** Other groups follow these. */
const GROUPS = [msg('General'), msg('Content'), msg('Users'), msg('Security'), msg('Maintenance')];

const setupPagePoint = extensionPoint<SetupPage>('setup page', ({ name }) => name);

/** Lists a page in Site Setup. Its routes answer at the site root, under its name and permission unless they have their own. */
export function registerSetupPage(page: SetupPage, routes: readonly SetupRoute[]): Registration[] {
  const { name, permission, overrides } = page;
  const views = routes.map((route) => ({ name, permission, overrides, for: ROOT_TYPE, ...route }));
  return [...register(setupPagePoint, [page]), ...register(viewPoint, views)];
}

export function setupUrl({ scope }: Call, name: string, ...segments: string[]): string {
  return [`${scope.address.url}/@@${name}`, ...segments.map(encodeURIComponent)].join('/');
}

/** The pages that the actor may open, by group. */
export function setupPagesFor({ scope, context, t }: Call): Map<string, SetupPage[]> {
  const groups = new Map(GROUPS.map((group): [string, SetupPage[]] => [group, []]));
  const pages = scope.site.registry
    .all(setupPagePoint)
    .filter(({ permission }) => can(scope, permission, context.item));
  for (const page of pages.sort((a, b) => t(a.title).localeCompare(t(b.title), t.locale))) {
    groups.set(page.group, [...(groups.get(page.group) ?? []), page]);
  }
  return new Map([...groups].filter(([, members]) => members.length > 0));
}

/** A screen that belongs to `page`, with the way to the other pages beside it. It takes the page's title unless it has its own. */
export function sendSetup(
  call: Call,
  page: SetupPage,
  task: Pick<Task, 'content'> & Partial<Task>,
): Promise<Reply> {
  const { t } = call;
  const isPart = task.title !== undefined;
  return sendTask(call, {
    title: t(page.title),
    template: page.name,
    lead: isPart ? undefined : page.description && t(page.description),
    back: isPart
      ? { url: setupUrl(call, page.name), title: t(page.title) }
      : { url: setupUrl(call, OVERVIEW), title: t('Site Setup') },
    menu: <SetupMenu call={call} current={page} />,
    ...task,
  });
}

function SetupMenu({ call, current }: { call: Call; current: SetupPage }): VNode {
  const { t } = call;
  return (
    <nav class="task-menu" aria-label={t('Site Setup')}>
      {[...setupPagesFor(call)].map(([group, pages]) => (
        <ul key={group} aria-label={t(group)}>
          {pages.map(({ name, title, icon = 'settings' }) => (
            <li key={name}>
              <a href={setupUrl(call, name)} aria-current={name === current.name ? 'page' : undefined}>
                <Icon name={icon} />
                {t(title)}
              </a>
            </li>
          ))}
        </ul>
      ))}
    </nav>
  );
}
