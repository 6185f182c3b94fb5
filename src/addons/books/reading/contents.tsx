import type { Markup } from '../../../index.ts';
import { listed, type Outline, type Section } from '../outline.ts';
import { Numbered } from '../parts.tsx';
import { hrefOf } from './links.ts';

interface ContentsProps {
  readonly outline: Outline;
  readonly sections: readonly Section[];
  /** The path of the chapter that is being read. Only the way to it is unfolded then. */
  readonly current?: string;
}

export function Contents({ outline, sections, current }: ContentsProps): Markup {
  const lines = listed(sections);
  const isUnfolded = ({ path }: Section): boolean => !current || `${current}/`.startsWith(`${path}/`);
  return (
    lines.length > 0 && (
      <ol class="book-contents">
        {lines.map((section) => (
          <li>
            <a href={hrefOf(outline, section)} aria-current={section.path === current ? 'page' : undefined}>
              <Numbered {...section} />
            </a>
            {isUnfolded(section) && (
              <Contents outline={outline} sections={section.children} current={current} />
            )}
          </li>
        ))}
      </ol>
    )
  );
}
