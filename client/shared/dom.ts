/** Attributes that are undefined are left out. Children that are text stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Undefined removes an attribute. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
}

/** Gives the element an id if it has none. A counter wouldn't do, since each bundle would have its own. */
export function idOf(element: Element): string {
  element.id ||= `pleach-${Math.random().toString(36).slice(2)}`;
  return element.id;
}

/** Moves the focus to any element, and leaves the scrolling to the caller. */
export function focusOn(element: HTMLElement): void {
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

/** With another button or a key held, the reader wants a new tab or a download. */
export function isPlainClick(event: MouseEvent): boolean {
  const { defaultPrevented, button, ctrlKey, metaKey, shiftKey, altKey } = event;
  return !(defaultPrevented || button || ctrlKey || metaKey || shiftKey || altKey);
}

/** The element that the fragment of the window's URL names. */
export function fragmentTarget(): HTMLElement | null {
  let name = location.hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // An id may hold a bare percent sign.
  }
  return name ? (document.getElementById(name) ?? document.getElementsByName(name)[0] ?? null) : null;
}
