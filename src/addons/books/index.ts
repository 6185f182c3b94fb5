import { defineAddon } from '../../index.ts';
import { access } from './access/index.ts';
import {
  Book,
  BookConfiguration,
  BookCss,
  Chapter,
  ChapterPart,
  Library,
  MANAGE_RAG,
  PART_TYPES,
  ShowInToc,
} from './definitions.ts';

export const books = defineAddon({
  name: 'pleach.books',
  title: 'Books',
  description: 'Books with numbered chapters, to read on the site or as a PDF.',
  ...access,
  types: [Library, Book, Chapter, ...PART_TYPES],
  behaviors: [ShowInToc, BookCss, BookConfiguration, ChapterPart, ...access.behaviors],
  permissions: [{ name: MANAGE_RAG, roles: ['Manager', 'Site Administrator'] }, ...access.permissions],
});
