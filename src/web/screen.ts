import type { ComponentChildren } from 'preact';
import type { JsonObject } from '../kernel/json.ts';
import type { Page } from './page.ts';

/** What the frame and its viewlets know of a page. */
export interface ScreenInfo {
  readonly title: string;
  readonly description?: string;
  /** The name of the view or layout, for the class `template-*`. */
  readonly template: string;
  readonly status?: number;
  /** Set where the screen shows its item, and not some form or list about it. */
  readonly page?: Page;
  /** `task` is for forms and tools: it has no portlets, and search engines leave it out. */
  readonly purpose?: 'read' | 'task';
  /** For this page's scripts, beside those of every page. */
  readonly settings?: JsonObject;
}

/** What one page has of its own. The frame around it is the same for all. */
export interface Screen extends ScreenInfo {
  readonly content: ComponentChildren;
}
