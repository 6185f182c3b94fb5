type Action = 'close' | 'reload' | 'redirect';
/** Returning false from a handler that comes before its event prevents it. */
type Handler = (this: Overlay, event: Event) => unknown;
type Mask = string | { readonly color?: string; readonly opacity?: number };

/** The names are those of Plone's `prepOverlay`. docs/scripts.md says what each means. */
export interface OverlayOptions {
  readonly subtype?: 'image' | 'iframe' | 'ajax';
  readonly urlmatch?: string | RegExp;
  readonly urlreplace?: string;
  readonly filter?: string;
  readonly width?: string | number;
  readonly cssclass?: string;
  readonly config?: OverlayConfig;
  readonly formselector?: string;
  readonly closeselector?: string;
  readonly noform?: Action | ((overlay: HTMLElement) => Action | undefined);
  readonly redirect?: string | ((overlay: HTMLElement, responseText: string) => string);
  beforepost?(form: HTMLFormElement, data: FormData): unknown;
  afterpost?(content: HTMLElement, overlay: HTMLElement): void;
}

export interface OverlayConfig {
  readonly onBeforeLoad?: Handler;
  readonly onLoad?: Handler;
  readonly onBeforeClose?: Handler;
  readonly onClose?: Handler;
  readonly closeOnClick?: boolean;
  readonly closeOnEsc?: boolean;
  readonly load?: boolean;
  readonly top?: string | number;
  readonly mask?: Mask;
  readonly expose?: Mask;
}

/** `this` in the handlers of the config. */
export interface Overlay {
  getOverlay(): HTMLDialogElement;
  getTrigger(): HTMLElement;
  getConf(): OverlayConfig;
  isOpened(): boolean;
  close(): void;
}
