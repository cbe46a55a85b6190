import type { ResidualTree } from "@yearclass/recruitment";
import { number } from "../../text/format.ts";

const CLASSES_NAMED = 3;

export interface TreeNode {
  tree: ResidualTree;
  /** Leaves are at 0, 1, 2 and so on, and a parent is midway between its children. */
  across: number;
  depth: number;
  /** The answer that leads here, in short and in full. */
  answer: [short: string, full: string];
  children: TreeNode[];
}

function answerOf(split: ResidualTree["split"], side: "left" | "right"): TreeNode["answer"] {
  if (split?.threshold !== undefined) {
    const text =
      side === "left" ? `under ${number(split.threshold)}` : `${number(split.threshold)} or more`;
    return [text, text];
  }
  const classes = split?.[`${side}Classes`] ?? [];
  const rest = classes.length - CLASSES_NAMED + 1;
  const named =
    rest > 1
      ? `${classes.slice(0, CLASSES_NAMED - 1).join(", ")} and ${rest} more`
      : classes.join(", ");
  return [named, classes.join(", ")];
}

/** Every node of a tree with its place, each after its children. */
export function layOutTree(root: ResidualTree): TreeNode[] {
  const nodes: TreeNode[] = [];
  let leaves = 0;

  function place(tree: ResidualTree, depth: number, answer: TreeNode["answer"]): TreeNode {
    const children = (["left", "right"] as const).flatMap((side) => {
      const child = tree[side];
      return child ? [place(child, depth + 1, answerOf(tree.split, side))] : [];
    });
    const [left, right] = children;
    const across = left && right ? (left.across + right.across) / 2 : leaves++;
    const node = { tree, across, depth, answer, children };
    nodes.push(node);
    return node;
  }

  place(root, 0, ["All pairs", "All pairs"]);
  return nodes;
}
