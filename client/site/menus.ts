const OPEN = '.dropdown[open], #portal-menu-toggle[open]';

/** Menus work without this. It closes them as people expect: on Escape, and on a click or the focus elsewhere. */
export function closeMenusWhenLeft(): void {
  const closeOthers = ({ target }: Event): void => {
    for (const menu of document.querySelectorAll<HTMLDetailsElement>('.dropdown[open]')) {
      if (!menu.contains(target as Node)) menu.open = false;
    }
  };
  document.addEventListener('click', closeOthers);
  // Not on `focusin`: a menu that closes under the pointer moves what was about to be clicked.
  document.addEventListener('keyup', (event) => event.key === 'Tab' && closeOthers(event));

  document.addEventListener('keydown', ({ key }) => {
    const innermost = key === 'Escape' && [...document.querySelectorAll<HTMLDetailsElement>(OPEN)].at(-1);
    if (!innermost) return;
    innermost.open = false;
    innermost.querySelector('summary')?.focus();
  });
}
