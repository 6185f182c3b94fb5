import type { Editor } from '@tiptap/core';

/** What the parts of one editor share, beside its document. */
export class Session {
  /** By the id of the image's block. */
  readonly uploads = new Map<string, { readonly share: number; readonly error?: string }>();
  /** The id of the block whose settings are open. */
  settingsFor: string | undefined;
  /** An open menu gets the keys first. */
  menuKeys: ((event: KeyboardEvent) => boolean) | undefined;
  readonly #listeners = new Set<() => void>();
  readonly editor: Editor;
  readonly setting: Setting;

  constructor(editor: Editor, setting: Setting) {
    this.editor = editor;
    this.setting = setting;
    for (const event of ['transaction', 'focus', 'blur'] as const) editor.on(event, () => this.notify());
  }

  /** Gives what ends it. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  notify(): void {
    for (const listener of this.#listeners) listener();
  }

  showSettings(id: string | undefined): void {
    this.settingsFor = id;
    this.notify();
  }
}

/** Where an editor stands. */
export interface Setting {
  /** The URL of the item, or of the container of a new one. */
  readonly context: string;
  readonly isAdding: boolean;
  /** It offers only what HTML can hold. */
  readonly isRichText: boolean;
}
