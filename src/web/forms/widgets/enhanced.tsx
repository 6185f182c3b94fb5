import type { ComponentChildren, VNode } from 'preact';

interface Props {
  /** One of those in client/manage/widgets/widgets.ts. */
  readonly by: string;
  readonly options?: object;
  readonly children: ComponentChildren;
}

/** Marks a field that a script makes more comfortable. Its entries stay the same either way. */
export function Enhanced({ by, options = {}, children }: Props): VNode {
  return (
    <div data-enhancer={by} data-options={JSON.stringify(options)}>
      {children}
    </div>
  );
}
