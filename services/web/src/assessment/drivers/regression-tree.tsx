import type { ResidualTree } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { COLORS } from "../../charts/colors.ts";
import { FigureCard } from "../../charts/figure.tsx";
import { fixed, plural } from "../../text/format.ts";
import { Empty } from "../../ui/notice.tsx";
import { Card } from "../../ui/page.tsx";
import { Term } from "../../ui/term.tsx";
import { layOutTree, type TreeNode } from "./tree-layout.ts";

const BOX = { width: 164, height: 50 };
const STEP = { across: 188, down: 112 };
const MOST_LETTERS = 24;
const LEAST_SCALE = 0.8;

const xOf = ({ across }: TreeNode): number => (across + 0.5) * STEP.across;
const yOf = ({ depth }: TreeNode): number => depth * STEP.down + 1;
const clipped = (text: string): string =>
  text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS - 1)}…` : text;

export function RegressionTree({ tree }: { tree: ResidualTree }): ReactNode {
  if (!tree.split) {
    return (
      <Card title="Regression tree">
        <Empty title="The tree has no branches">
          No variable explains enough of what spawners leave unexplained.
        </Empty>
      </Card>
    );
  }
  const nodes = layOutTree(tree);
  const width = Math.max(...nodes.map(xOf)) + STEP.across / 2;
  // Where the tree is wider than the screen, it opens scrolled to its root.
  const rootX = nodes.map(xOf).at(-1) ?? 0;
  const showRoot = (holder: HTMLElement | null): void =>
    holder?.scrollTo(rootX * LEAST_SCALE - holder.clientWidth / 2, 0);
  const height = Math.max(...nodes.map(yOf)) + BOX.height + 1;

  return (
    <FigureCard
      title="Regression tree"
      about={
        <>
          What sets recruitment apart, once spawners are allowed for. Each box of the{" "}
          <Term name="Regression tree">tree</Term> gives its recruits as a multiple of the Ricker
          curve's.
        </>
      }
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="plot" tabIndex={0} ref={showRoot}>
        <svg
          className="tree"
          style={{ minWidth: width * LEAST_SCALE }}
          {...{ width, height }}
          viewBox={`0 0 ${width} ${height}`}
          role="img"
          aria-label={`Chart: a tree that first splits by ${tree.split.variable}`}
          fontSize={12}
          textAnchor="middle"
        >
          {nodes.map((node) => (
            <Node key={`${node.depth} ${node.across}`} node={node} />
          ))}
        </svg>
      </div>
    </FigureCard>
  );
}

function Node({ node }: { node: TreeNode }): ReactNode {
  const { tree, answer, children } = node;
  const [x, y] = [xOf(node), yOf(node)];
  const fork = y + (BOX.height + STEP.down) / 2;
  const leafColor = tree.mean < 0 ? COLORS.paleOrange : COLORS.paleBlue;
  return (
    <g>
      <title>{answer[1]}</title>
      {children.map((child) => (
        <path
          key={child.across}
          d={`M${x} ${y + BOX.height}V${fork}H${xOf(child)}V${yOf(child)}`}
          fill="none"
          stroke={COLORS.faint}
        />
      ))}
      {tree.split && (
        <text
          x={x}
          y={fork - 11}
          fontWeight={600}
          fill={COLORS.ink}
          stroke="white"
          strokeWidth={8}
          strokeLinejoin="round"
          paintOrder="stroke"
        >
          {clipped(tree.split.variable.replace("year_class", "year class"))}
        </text>
      )}
      <rect
        x={x - BOX.width / 2}
        y={y}
        {...BOX}
        rx={8}
        fill={tree.split ? "white" : leafColor}
        stroke={tree.split ? COLORS.faint : "none"}
      />
      <text x={x} y={y + 19} fill={COLORS.ink}>
        {clipped(answer[0])}
      </text>
      <text x={x} y={y + 38} fill={COLORS.muted}>
        <tspan fontSize={14} fontWeight={650} fill={COLORS.ink}>
          {fixed(Math.exp(tree.mean), 2)}×
        </tspan>
        {` · ${plural(tree.rows, "pair")}`}
      </text>
    </g>
  );
}
