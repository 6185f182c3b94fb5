import { defineBehavior, defineInterface, defineType, field } from '../../index.ts';
import { BookOwner } from './access/owner.ts';

export const MANAGE_RAG = 'Manage RAG properties';

const NAMED = ['plone.namefromtitle', 'plone.shortname'];
const EDITED = [...NAMED, 'plone.versioning', 'plone.locking'];

/** A book, and all that it is made of. */
export const BookContent = defineInterface('pleach.books.content');
/** Books and chapters, which have pages of their own. */
export const BookPage = defineInterface('pleach.books.page');

/** What is inside a book has no state of its own, and so is as open as the book. */
const INSIDE = { globalAllow: false, workflow: null, provides: [BookContent] } as const;

export const ShowInToc = defineBehavior({
  id: 'wcs.backend.book.behaviors.IShowInToc',
  title: 'Table of contents entry',
  description: 'Gives an item of a book a number, and a line in the table of contents.',
  fields: {
    hide: field.bool({
      title: 'Hide from the table of contents',
      description: 'It keeps its place in the book, and has no number.',
      default: false,
      after: '*',
    }),
  },
});

export const BookCss = defineBehavior({
  id: 'wcs.backend.book.behaviors.IBookCustomCSS',
  title: 'Book styles',
  description: 'How a book looks as a PDF.',
  fieldsets: [{ id: 'pdf', title: 'PDF' }],
  fields: {
    header_image: field.image({ title: 'Header image', description: 'Shown on the cover.', fieldset: 'pdf' }),
    include_default_css: field.bool({ title: 'Use the default styles', default: true, fieldset: 'pdf' }),
    custom_css: field.text({
      title: 'Custom CSS',
      description: 'Addresses may start with $portal_url or $book_url. Those of other sites are left out.',
      maxLength: 200_000,
      fieldset: 'pdf',
    }),
  },
});

export const BookConfiguration = defineBehavior({
  id: 'wcs.backend.book.behaviors.IBookConfiguration',
  title: 'Book settings',
  fieldsets: [{ id: 'settings', title: 'Settings' }],
  fields: {
    rag_enabled: field.bool({
      title: 'Let readers ask questions',
      description: 'Adds the tab “AI Ask”, where the site can answer questions.',
      default: false,
      writePermission: MANAGE_RAG,
      fieldset: 'settings',
    }),
  },
});

/** Marks what has no page of its own, and is read on its chapter's. */
export const ChapterPart = defineBehavior({
  id: 'pleach.books.part',
  title: 'Part of a chapter',
  description: 'Shows an item on the page of the chapter that holds it.',
  fields: { title: field.textLine({ title: 'Title', maxLength: 1024, missingValue: '', before: '*' }) },
});

const PART = { ...INSIDE, defaultView: 'book_part_view' };

export const Paragraph = defineType({
  ...PART,
  id: 'Paragraph',
  title: 'Paragraph',
  description: 'Text, with a numbered heading if it has a title.',
  behaviors: [
    ChapterPart.id,
    'plone.richtext',
    'plone.leadimage',
    ShowInToc.id,
    'plone.categorization',
    ...EDITED,
  ],
});

export const TableBlock = defineType({
  ...PART,
  id: 'TableBlock',
  title: 'Table',
  description: 'Rows and columns, typed or pasted from a spreadsheet.',
  behaviors: [ChapterPart.id, 'plone.categorization', ...EDITED],
  fields: {
    table: field.text({
      title: 'Rows',
      description: 'One row on each line, with | between its cells. Or paste cells from a spreadsheet.',
      required: true,
      searchable: true,
      maxLength: 200_000,
      after: 'title',
    }),
    header_row: field.bool({ title: 'The first row is a heading', default: true, after: 'table' }),
    header_column: field.bool({
      title: 'The first column is a heading',
      default: false,
      after: 'header_row',
    }),
  },
});

export const FileListingBlock = defineType({
  ...PART,
  id: 'FileListingBlock',
  title: 'File listing',
  description: 'Files for readers to download.',
  behaviors: [ChapterPart.id, ...NAMED],
  container: true,
  allowedTypes: ['File'],
});

export const MediaFolder = defineType({
  ...PART,
  id: 'MediaFolder',
  title: 'Media folder',
  description: 'Images, shown side by side.',
  behaviors: [ChapterPart.id, ...NAMED],
  container: true,
  allowedTypes: ['Image', 'File'],
});

export const CommentBlock = defineType({
  ...PART,
  id: 'CommentBlock',
  title: 'Comment',
  description: 'A remark, set apart from the text.',
  behaviors: [ChapterPart.id, 'plone.richtext', ...EDITED],
});

export const PART_TYPES = [Paragraph, TableBlock, FileListingBlock, MediaFolder, CommentBlock] as const;

export const Chapter = defineType({
  ...INSIDE,
  id: 'Chapter',
  title: 'Chapter',
  description: 'A numbered part of a book, with paragraphs and further chapters.',
  behaviors: ['plone.basic', ShowInToc.id, 'plone.categorization', ...EDITED],
  container: true,
  allowedTypes: ['Chapter', ...PART_TYPES.map(({ id }) => id)],
  provides: [BookPage, BookContent],
  defaultView: 'chapter_view',
});

export const Book = defineType({
  id: 'Book',
  title: 'Book',
  description: 'Numbered chapters, to read on the site or as a PDF.',
  behaviors: [
    'plone.dublincore',
    ...EDITED,
    'plone.excludefromnavigation',
    BookCss.id,
    BookConfiguration.id,
    BookOwner.id,
  ],
  container: true,
  allowedTypes: [Chapter.id],
  provides: [BookPage, BookContent],
  defaultView: 'book_view',
});

export const Library = defineType({
  id: 'Library',
  title: 'Library',
  description: 'Holds books.',
  behaviors: ['plone.dublincore', ...NAMED, 'plone.excludefromnavigation'],
  container: true,
  allowedTypes: [Book.id],
  defaultView: 'library_view',
});
