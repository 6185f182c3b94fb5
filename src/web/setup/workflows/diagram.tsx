import { Graph, layout } from '@dagrejs/dagre';
import type { VNode } from 'preact';
import type { Translator } from '../../../kernel/translator.ts';
import type { Workflow } from '../../../workflow/definition.ts';

// The library's own declarations don't resolve under Node's rules for modules.
interface Point {
  readonly x: number;
  readonly y: number;
}

interface Edge {
  readonly name: string;
}

interface Box {
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
  readonly x?: number;
  readonly y?: number;
}

interface Arrow extends Box {
  readonly isAutomatic: boolean;
  readonly points?: readonly Point[];
}

/** The server can't measure text, so these are generous for the size in the style sheet. */
const LETTER = 7.2;
const LINE = 16;
const LETTERS_IN_LINE = 11;
const WIDEST_ON_PHONE = 460;

/** Runs from top to bottom, which suits a narrow screen. */
export function Diagram({ t, workflow }: { t: Translator; workflow: Workflow }): VNode {
  const graph = laidOut(t, workflow);
  const { width = 0, height = 0 } = graph.graph();
  return (
    <section
      class={width > WIDEST_ON_PHONE ? 'diagram wide' : 'diagram'}
      aria-label={t('Diagram')}
      tabindex={0}
    >
      <svg
        role="img"
        aria-label={t('The states and transitions. The tables below say the same.')}
        viewBox={`0 0 ${Math.ceil(width)} ${Math.ceil(height)}`}
        width={Math.ceil(width)}
        height={Math.ceil(height)}
      >
        <marker
          id="arrowhead"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="7"
          markerHeight="7"
          orient="auto"
        >
          <path d="M0 0 8 4 0 8z" />
        </marker>
        {graph.edges().map((edge: Edge) => {
          const { points = [], isAutomatic }: Arrow = graph.edge(edge);
          const look = isAutomatic ? 'arrow automatic' : 'arrow';
          return <path key={edge.name} class={look} d={curveThrough(points)} marker-end="url(#arrowhead)" />;
        })}
        {graph.edges().map((edge: Edge) => (
          <Label key={edge.name} look="step" box={graph.edge(edge)} />
        ))}
        {graph.nodes().map((id: string) => (
          <Label key={id} look={id === workflow.initial ? 'state initial' : 'state'} box={graph.node(id)} />
        ))}
      </svg>
    </section>
  );
}

function laidOut(t: Translator, { states, transitions, initial }: Workflow): Graph {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ nodesep: 16, edgesep: 8, ranksep: 48, marginx: 8, marginy: 8 });
  // The layout starts at the first node, which so comes out on top.
  const ordered = Object.entries(states).sort(([a], [b]) => Number(b === initial) - Number(a === initial));
  for (const [id, { title }] of ordered) graph.setNode(id, boxFor(t(title || id), 14));
  for (const [from, state] of ordered) {
    for (const id of state.transitions) {
      const { title = id, to, automatic = false } = transitions[id] ?? {};
      graph.setEdge(
        from,
        to ?? from,
        { ...boxFor(t(title || id), 2), labelpos: 'c', isAutomatic: automatic },
        `${from} ${id}`,
      );
    }
  }
  layout(graph);
  return graph;
}

function boxFor(text: string, padding: number): Box {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && joined.length <= LETTERS_IN_LINE) lines.splice(-1, 1, joined);
    else lines.push(word);
  }
  const longest = Math.max(...lines.map((line) => line.length));
  return { lines, width: longest * LETTER + 2 * padding, height: lines.length * LINE + 1.5 * padding };
}

function Label({ look, box: { lines, width, height, x = 0, y = 0 } }: { look: string; box: Box }): VNode {
  return (
    <g class={look}>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={8} />
      {lines.map((line, index) => (
        <text key={line} x={x} y={y + (index - (lines.length - 1) / 2) * LINE}>
          {line}
        </text>
      ))}
    </g>
  );
}

/** Each inner point bends the line, which runs through the middles between them. */
function curveThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const steps = points.map((point, index) => {
    const [previous, next] = [points[index - 1], points[index + 1]];
    if (!previous || !next) return `${previous ? 'L' : 'M'}${at(point)}`;
    const towards = ({ x, y }: Point): string => at({ x: (point.x + x) / 2, y: (point.y + y) / 2 });
    return `L${towards(previous)}Q${at(point)} ${towards(next)}`;
  });
  return steps.join('');
}
