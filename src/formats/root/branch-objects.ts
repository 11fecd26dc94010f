import { DEFAULT_STYLE } from "./classes.js";
import { COMPRESSION_SETTING } from "./compression.js";
import type { Members, MemberValue, RootObject } from "./declaration.js";
import {
  type BranchLayout,
  type ElementBranch,
  leafTitle,
  numberWidth,
  type RowBranch,
  rowWidth,
} from "./tree-layout.js";

/** What ROOT reserves for the table of a new basket. */
export const ENTRY_TABLE_LENGTH = 1000;
const BASKET_SIZE = 32_000;
/** TBranch's kDoNotUseBufferMap and kAutoDelete, and TBranchElement's kAddressSet, as ROOT sets them. */
const NO_BUFFER_MAP = 1 << 22;
const AUTO_DELETE = 1 << 15;
const ADDRESS_SET = 1 << 20;

/** The members of a branch that tell what it holds, and where. */
export type Contents = (branch: BranchLayout) => Members;

/** The TBranch that describes a branch and those inside it. */
export function branchObject(branch: BranchLayout, contents: Contents): RootObject {
  if (branch.kind === "element") return elementObject(branch, contents, undefined);
  const common = commonMembers(branch, contents);
  if (branch.kind === "row") return { className: "TBranch", members: { ...common, fLeaves: rowLeaves(branch) } };
  const leaf = { fName: branch.name, fTitle: branch.className, fLen: 1, fLenType: 4, fVirtual: 1 };
  const fLeaves = [{ className: "TLeafObject", members: leaf }];
  return {
    className: "TBranchObject",
    members: { ...common, fBits: NO_BUFFER_MAP | AUTO_DELETE, fClassName: branch.className, fLeaves },
  };
}

/** The leaves of a TBranch, and then those of the branches inside it. */
export function allLeaves({ members }: RootObject): RootObject[] {
  const { fLeaves, fBranches = [] } = members as Record<string, RootObject[]>;
  return [...fLeaves, ...fBranches.flatMap(allLeaves)];
}

function commonMembers(branch: BranchLayout, contents: Contents): Members {
  return {
    ...DEFAULT_STYLE,
    fBits: NO_BUFFER_MAP,
    fName: branch.name,
    fTitle: branch.title,
    fCompress: COMPRESSION_SETTING,
    fBasketSize: BASKET_SIZE,
    fEntryOffsetLen: branch.entryWidth === undefined ? ENTRY_TABLE_LENGTH : 0,
    ...contents(branch),
  };
}

function rowLeaves({ leaves }: RowBranch): RootObject[] {
  return leaves.map((leaf, i) => ({
    className: `TLeaf${leaf.type}`,
    members: {
      fName: leaf.name,
      fTitle: leafTitle(leaf),
      fLen: leaf.count ?? 1,
      fLenType: numberWidth(leaf),
      fOffset: rowWidth(leaves.slice(0, i)),
    },
  }));
}

function elementObject(branch: ElementBranch, contents: Contents, counter: RootObject | undefined): RootObject {
  const fLeafCount = (counter?.members.fLeaves as RootObject[] | undefined)?.[0];
  const members: Record<string, MemberValue> = {
    ...commonMembers(branch, contents),
    ...branch.members,
    fBits: NO_BUFFER_MAP | ADDRESS_SET | Number(branch.members.fBits ?? 0),
    fBranchCount: counter,
    fLeaves: branch.leaf ? [{ className: "TLeafElement", members: { ...branch.leaf, fLeafCount } }] : [],
  };
  const object = { className: "TBranchElement", members };
  // The children of a counter point back to it, so they are made after it.
  const counterOfChildren = branch.role === "counter" ? object : undefined;
  members.fBranches = branch.children.map((child) => elementObject(child, contents, counterOfChildren));
  return object;
}
