import type { ComponentChildren, VNode } from 'preact';
import type { StatusMessage } from '../messages.ts';

interface NoticeProps {
  readonly kind?: StatusMessage['kind'];
  readonly children: ComponentChildren;
}

export function Notice({ kind = 'info', children }: NoticeProps): VNode {
  return (
    <div class={`portalMessage ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}
