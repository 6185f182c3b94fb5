import type { ComponentChildren, VNode } from 'preact';
import type { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { FirstHeading } from '../parts/heading.tsx';
import type { Screen } from '../screen.ts';

/** A screen for doing something: sharing an item, a control panel. All text has been translated. */
export interface Task extends Pick<Screen, 'title' | 'template' | 'content' | 'status' | 'settings'> {
  /** One sentence on what the screen is for. */
  readonly lead?: string;
  /** The screen that this one belongs to. */
  readonly back?: { readonly url: string; readonly title: string };
  /** Buttons and links beside the heading. */
  readonly actions?: ComponentChildren;
  /** Stands beside the screen, and follows it in the source. */
  readonly menu?: ComponentChildren;
}

export function sendTask(
  call: Call,
  { lead, back, actions, menu, content, ...screen }: Task,
): Promise<Reply> {
  const body = (
    <>
      <header class="task-header">
        <div>
          {back && (
            <a class="task-back" href={back.url}>
              <Icon name="arrow-left" />
              {back.title}
            </a>
          )}
          <FirstHeading>{screen.title}</FirstHeading>
          {lead && <p class="task-lead">{lead}</p>}
        </div>
        {actions && <div class="task-actions">{actions}</div>}
      </header>
      {content}
    </>
  );
  return sendScreen(call, {
    ...screen,
    purpose: 'task',
    content: menu ? (
      <div class="with-task-menu">
        <div>{body}</div>
        {menu}
      </div>
    ) : (
      body
    ),
  });
}

/** One of those in client/manage/styles/icons.css. It says nothing to a screen reader. */
export function Icon({ name }: { name: string }): VNode {
  return <span class={`icon icon-${name}`} aria-hidden="true" />;
}

/** What stands in place of a list that has nothing in it. */
export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}
