import { type Content, layout, type Markup, type PageCall, Reply } from '../../../index.ts';
import { Chapter, ChapterPart } from '../definitions.ts';
import { isChapter, type Outline, outlineAround, outlineInside, type Section } from '../outline.ts';
import { contentsBelow, Heading, Numbered, type PartCall, renderPart } from '../parts.tsx';
import { NO_WORKING_COPIES } from '../working-copies.ts';
import { Contents } from './contents.tsx';
import { anchorOf, isPreview } from './links.ts';
import { AddLinks, Tools } from './tools.tsx';

const TEXT_WIDTH = 720;

export const chapterLayout = layout({
  name: 'chapter_view',
  for: Chapter.id,
  async render(call) {
    const { context, t } = call;
    const outline = await outlineFor(call);
    const parts = await partCallFor(call);
    const children = outline.childrenOf(context);
    const body: Markup[] = [];
    for (const section of children) body.push(await renderSection(call, parts, section, children));

    return (
      <div class="book-reader">
        {outline.book && (
          <nav class="book-side" aria-label={t('Table of Contents')}>
            <Contents outline={outline} sections={outline.sections} current={context.path} />
          </nav>
        )}
        <div class="book-text">
          <h1 class="documentFirstHeading">
            <Numbered number={outline.at(context.path)?.number ?? null} title={context.title} />
          </h1>
          {context.description && <p class="documentDescription">{context.description}</p>}
          {body}
          <AddLinks call={call} container={context} />
          {outline.book && <Neighbours call={call} outline={outline} />}
        </div>
      </div>
    );
  },
});

/** Links, search results and saved forms all lead to the part's place in its chapter. */
export const partLayout = layout({
  name: 'book_part_view',
  for: ChapterPart.id,
  async render(call) {
    const { context, show } = call;
    const chapter = await chapterShowing(call);
    if (chapter) return Reply.redirect(`${chapter.url}#${anchorOf(context)}`);

    const children = (await outlineFor(call)).childrenOf(context);
    const parts = await partCallFor(call);
    const contents = new Map(parts.contents).set(context.uid, context);
    const section = { ...context, parent: null, metadata: {}, number: null, children };
    return [await show.heading(), await renderPart({ ...parts, contents }, section)];
  },
});

/** There is none for a preview or a working copy, or where the reader may not view it. */
async function chapterShowing({ site, context, request }: PageCall): Promise<Content | undefined> {
  if (isPreview(request)) return undefined;
  const parent = (await site.content.ancestors(context)).at(-1);
  if (!parent || !isChapter(parent) || `${parent.path}/${context.id}` !== context.path) return undefined;
  const listed = await site.content.uids({ UID: context.uid, ...NO_WORKING_COPIES });
  return listed.length > 0 ? parent : undefined;
}

function outlineFor({ site, context, request }: PageCall): Promise<Outline> {
  return isPreview(request) ? outlineInside(site, context) : outlineAround(site, context);
}

async function partCallFor(call: PageCall): Promise<PartCall> {
  const contents = await contentsBelow(call.site, call.context.path, 2);
  return {
    show: call.show,
    t: call.t,
    contents,
    imageWidth: TEXT_WIDTH,
    toolsFor: (section, siblings) => <Tools {...{ call, section, siblings, contents }} />,
  };
}

async function renderSection(
  call: PageCall,
  parts: PartCall,
  section: Section,
  siblings: readonly Section[],
): Promise<Markup> {
  const title = <Numbered {...section} />;
  const isLink = isChapter(section);
  const holdsUploads = !isLink && call.site.types.get(section.type)?.container;
  return (
    <section id={anchorOf(section)} class={`book-part book-${section.type.toLowerCase()}`}>
      <header>
        {section.title && <Heading level={2}>{isLink ? <a href={section.url}>{title}</a> : title}</Heading>}
        {parts.toolsFor?.(section, siblings)}
      </header>
      {isLink ? section.description && <p>{section.description}</p> : await renderPart(parts, section)}
      {holdsUploads && <AddLinks call={call} container={parts.contents.get(section.uid)} />}
    </section>
  );
}

function Neighbours({ call: { context, t }, outline }: { call: PageCall; outline: Outline }): Markup {
  const chapters = outline.all.filter(isChapter);
  const place = chapters.findIndex(({ uid }) => uid === context.uid);
  const link = (section: Section | undefined, rel: string, label: string): Markup =>
    section && (
      <a href={section.url} rel={rel}>
        <span class="kicker">{label}</span> <Numbered {...section} />
      </a>
    );
  return (
    chapters.length > 1 && (
      <nav id="section-next-prev" aria-label={t('Chapters')}>
        {link(chapters[place - 1], 'prev', t('Previous'))}
        {link(chapters[place + 1], 'next', t('Next'))}
      </nav>
    )
  );
}
