import type { Members } from "./declaration.js";

export interface Leaf {
  readonly name: string;
  /** A double or a 32-bit integer. */
  readonly type: "D" | "I";
  /** Of an array of fixed length. */
  readonly count?: number;
}

interface Branch {
  readonly name: string;
  readonly title: string;
  /** The bytes of each entry. Undefined when a table at the end of the basket tells where each one starts. */
  readonly entryWidth?: number;
  /** The entry, when it is the same throughout a file. The writer repeats it, and clusters leave the branch out. */
  readonly constant?: Uint8Array;
  /** The entries are mostly random digits, which zlib would take long over and hardly shrink. */
  readonly isNoise?: boolean;
}

export interface RowBranch extends Branch {
  readonly kind: "row";
  readonly leaves: readonly Leaf[];
}

/** One unsplit object. */
export interface ObjectBranch extends Branch {
  readonly kind: "object";
  readonly className: string;
}

/** A split object or one of its parts (TBranchElement). */
export interface ElementBranch extends Branch {
  readonly kind: "element";
  readonly className: string;
  /** The members of TBranchElement and TLeafElement that tell ROOT which part it is. */
  readonly members: Members;
  readonly leaf: Members | undefined;
  /** A folder has no baskets, and a counter holds the length of the arrays in its children. */
  readonly role: "folder" | "counter" | "data";
  readonly children: readonly ElementBranch[];
}

export type BranchLayout = RowBranch | ObjectBranch | ElementBranch;

export interface TreeLayout {
  readonly name: string;
  readonly title: string;
  readonly branches: readonly BranchLayout[];
}

export function numberWidth(leaf: Leaf): number {
  return leaf.type === "D" ? 8 : 4;
}

export function rowWidth(leaves: readonly Leaf[]): number {
  return leaves.reduce((sum, leaf) => sum + numberWidth(leaf) * (leaf.count ?? 1), 0);
}

export function leafTitle({ name, count }: Leaf): string {
  return count === undefined ? name : `${name}[${count}]`;
}

/** A row of numbers. Its title is ROOT's leaf list, such as "t/D:pol/I". */
export function rowBranch(name: string, leaves: readonly Leaf[]): RowBranch {
  const title = leaves.map((leaf) => `${leafTitle(leaf)}/${leaf.type}`).join(":");
  return { kind: "row", name, title, entryWidth: rowWidth(leaves), leaves };
}

export function objectBranch(name: string, className: string): ObjectBranch {
  return { kind: "object", name, title: name, className };
}

export function childrenOf(branch: BranchLayout): readonly BranchLayout[] {
  return branch.kind === "element" ? branch.children : [];
}

/** Each branch, followed by those inside it. */
export function depthFirst(branches: readonly BranchLayout[]): BranchLayout[] {
  return branches.flatMap((branch) => [branch, ...depthFirst(childrenOf(branch))]);
}

export function hasBaskets(branch: BranchLayout): boolean {
  return branch.kind !== "element" || branch.role !== "folder";
}

/** The branches of which a cluster has a basket, in its order. */
export function clusterBranches(layout: TreeLayout): BranchLayout[] {
  return depthFirst(layout.branches).filter((branch) => hasBaskets(branch) && !branch.constant);
}
