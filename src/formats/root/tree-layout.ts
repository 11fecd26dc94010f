export interface Leaf {
  readonly name: string;
  /** A double or a 32-bit integer. */
  readonly type: "D" | "I";
}

/** A branch holds either a row of numbers or one unsplit object. */
export type BranchLayout =
  { readonly name: string; readonly leaves: readonly Leaf[] } | { readonly name: string; readonly className: string };

export interface TreeLayout {
  readonly name: string;
  readonly title: string;
  readonly branches: readonly BranchLayout[];
}

export function leafWidth(leaf: Leaf): number {
  return leaf.type === "D" ? 8 : 4;
}

export function rowWidth(leaves: readonly Leaf[]): number {
  return leaves.reduce((sum, leaf) => sum + leafWidth(leaf), 0);
}

/** For a row of numbers this is ROOT's leaf list, such as "t/D:pol/I". */
export function branchTitle(branch: BranchLayout): string {
  return "leaves" in branch ? branch.leaves.map(({ name, type }) => `${name}/${type}`).join(":") : branch.name;
}
