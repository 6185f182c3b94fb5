import type { VNode } from 'preact';

interface Props {
  readonly icon: string;
  readonly label: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  onClick(event: MouseEvent): void;
}

export function Icon({ name }: { name: string }): VNode {
  return <span class={`icon icon-${name}`} aria-hidden="true" />;
}

export function IconButton({ icon, label, pressed, ...rest }: Props): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}
