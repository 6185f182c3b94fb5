import { defineAddon, type Site } from '../../index.ts';
import { access } from './access/index.ts';
import { indexes, metadata } from './catalog.ts';
import {
  Book,
  BookConfiguration,
  BookContent,
  BookCss,
  BookPage,
  Chapter,
  ChapterPart,
  Library,
  MANAGE_RAG,
  PART_TYPES,
  ShowInToc,
} from './definitions.ts';
import { pdfJob } from './pdf/job.ts';
import { sourceView } from './pdf/pdfserver.ts';
import { printViews } from './pdf/print-views.tsx';
import { convertService, downloadView, statusService } from './pdf/routes.ts';
import { pdfScreens } from './pdf/screen.tsx';
import { stylesheetViews } from './pdf/stylesheets.ts';
import { bookLayout, libraryLayout } from './reading/book.tsx';
import { chapterLayout, partLayout } from './reading/chapter.tsx';
import { searchView } from './reading/search.tsx';
import { tabsViewlet } from './reading/tabs.tsx';
import { moveView } from './reading/tools.tsx';
import { contentsExpander, keywordService, numberSerializer } from './rest.ts';

export const books = defineAddon({
  name: 'pleach.books',
  title: 'Books',
  description: 'Books with numbered chapters, to read on the site or as a PDF.',
  ...access,
  install: showInMenus,
  types: [Library, Book, Chapter, ...PART_TYPES],
  behaviors: [ShowInToc, BookCss, BookConfiguration, ChapterPart, ...access.behaviors],
  permissions: [{ name: MANAGE_RAG, roles: ['Manager', 'Site Administrator'] }, ...access.permissions],
  interfaces: [BookContent, BookPage],
  indexes,
  metadata,
  serializers: [numberSerializer],
  expanders: [contentsExpander],
  services: [keywordService, convertService, statusService, ...access.services],
  layouts: [libraryLayout, bookLayout, chapterLayout, partLayout],
  views: [
    searchView,
    moveView,
    ...pdfScreens,
    ...printViews,
    ...stylesheetViews,
    downloadView,
    sourceView,
    ...access.views,
  ],
  viewlets: [tabsViewlet],
  jobs: [pdfJob, ...access.jobs],
  resourceDirectory: new URL('resources', import.meta.url),
  resources: [
    { id: '++resource++pleach.books/books.css', kind: 'stylesheet' },
    { id: '++resource++pleach.books/books.js', kind: 'script' },
  ],
});

async function showInMenus(site: Site): Promise<void> {
  const setting = 'plone.displayed_types';
  await site.settings.set(setting, [
    ...new Set([...site.settings.get<string[]>(setting), Library.id, Book.id]),
  ]);
}
