import { type Content, type Markup, PleachError, type Reply, type ViewCall, view } from '../../../index.ts';
import { Book, Chapter } from '../definitions.ts';
import { flatten, isChapter, listed, type Outline, outlineAround, type Section } from '../outline.ts';
import { contentsBelow, Heading, MOST_ITEMS, Numbered, type PartCall, renderPart } from '../parts.tsx';
import { anchorOf } from '../reading/links.ts';
import { languageOf, longDate } from './stylesheets.ts';

/** About twice the width of the type area, for a sharp print. */
const IMAGE_WIDTH = 1200;

export const printViews = [
  printView('view_weasyprint', Book.id, async (call, outline) => [
    await renderCover(call),
    renderContents(call, outline),
    await renderSections(await partCallFor(call, outline), outline.sections, 1),
  ]),
  printView('toc_weasyprint', Book.id, async (call, outline) => renderContents(call, outline)),
  printView('chapter_weasyprint', Chapter.id, async (call, outline) => {
    const { context } = call;
    const alone = { ...context, parent: null, metadata: {}, number: null, children: outline.sections };
    return renderSections(await partCallFor(call, outline), [outline.at(context.path) ?? alone], 1);
  }),
];

function printView(
  name: string,
  type: string,
  renderBody: (call: ViewCall, outline: Outline) => Promise<Markup>,
): ReturnType<typeof view> {
  return view({
    name,
    for: type,
    permission: 'View',
    async render(call) {
      const outline = await outlineAround(call.site, call.context);
      const inBook = { ...call, t: call.site.translator(languageOf(call.site, outline.book)) };
      return sendDocument(inBook, outline.book, await renderBody(inBook, outline));
    },
  });
}

function sendDocument({ site, context, unframed }: ViewCall, book: Content | undefined, body: Markup): Reply {
  const stylesheets = [
    book && `${book.url}/@@book-variables.css`,
    book?.values.include_default_css !== false && `${site.url}/++resource++pleach.books/print.css`,
    book && `${book.url}/@@custom-book.css`,
  ];
  return unframed(
    <html lang={languageOf(site, book)}>
      <head>
        <meta charset="utf-8" />
        <meta name="robots" content="noindex" />
        <meta name="description" content={context.description} />
        <title>{context.title}</title>
        {stylesheets.map((href) => href && <link rel="stylesheet" href={href} />)}
      </head>
      <body>{body}</body>
    </html>,
  );
}

async function renderCover({ site, context, show }: ViewCall): Promise<Markup> {
  return (
    <header class="book-cover" id={anchorOf(context)}>
      <div class="book-header">{await show.image('header_image', { width: IMAGE_WIDTH })}</div>
      <h1>{context.title}</h1>
      {context.description && <p class="book-description">{context.description}</p>}
      <p class="book-date">{longDate(site, context, site.now())}</p>
    </header>
  );
}

function renderContents({ t }: ViewCall, { sections }: Outline): Markup {
  const renderLevel = (lines: readonly Section[]): Markup =>
    lines.length > 0 && (
      <ol>
        {lines.map((section) => (
          <li>
            <a href={`#${anchorOf(section)}`}>
              <Numbered {...section} />
            </a>
            {renderLevel(listed(section.children))}
          </li>
        ))}
      </ol>
    );
  return (
    <nav class="book-toc">
      <h1>{t('Table of Contents')}</h1>
      {renderLevel(listed(sections))}
    </nav>
  );
}

async function partCallFor({ site, context, show, t }: ViewCall, outline: Outline): Promise<PartCall> {
  if (flatten(outline.childrenOf(context)).length >= MOST_ITEMS)
    throw new PleachError(
      'TooLarge',
      `Only fewer than ${MOST_ITEMS} items can be printed at once. Print chapters.`,
    );
  return { show, t, contents: await contentsBelow(site, context.path), imageWidth: IMAGE_WIDTH };
}

async function renderSections(call: PartCall, sections: readonly Section[], level: number): Promise<Markup> {
  const rendered: Markup[] = [];
  for (const section of sections) {
    const { type, title, description, number, children } = section;
    rendered.push(
      <section
        id={anchorOf(section)}
        class={`book-part book-${type.toLowerCase()}${number ? '' : ' book-unnumbered'}`}
      >
        {title && (
          <Heading level={level}>
            <Numbered {...section} />
          </Heading>
        )}
        {description && <p class="book-description">{description}</p>}
        {isChapter(section)
          ? await renderSections(call, children, level + 1)
          : await renderPart(call, section)}
      </section>,
    );
  }
  return rendered;
}
