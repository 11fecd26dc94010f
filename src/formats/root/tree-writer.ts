import { BasketFormat, type Cluster } from "./basket.js";
import { ByteWriter } from "./byte-writer.js";
import { DEFAULT_STYLE, MUST_CLEANUP } from "./classes.js";
import { COMPRESSION_SETTING } from "./compression.js";
import type { RootObject } from "./declaration.js";
import type { RootFileWriter } from "./file-writer.js";
import { type BranchLayout, branchTitle, leafWidth, rowWidth, type TreeLayout } from "./tree-layout.js";

/** What ROOT gives a new tree. The limits matter only when somebody fills more entries into it. */
const TREE_DEFAULTS = Object.freeze({
  fWeight: 1,
  fScanField: 25,
  fDefaultEntryOffsetLen: 1000,
  fMaxEntries: 1e12,
  fMaxEntryLoop: 1e12,
  fAutoSave: -3e8,
  fAutoFlush: -3e7,
  fEstimate: 1e6,
});
const BASKET_SIZE = 32_000;
/** TBranch's kDoNotUseBufferMap and kAutoDelete, set as on the original's branches. */
const NO_BUFFER_MAP = 1 << 22;
const AUTO_DELETE = 1 << 15;

interface BranchIndex {
  readonly layout: BranchLayout;
  readonly format: BasketFormat;
  readonly positions: number[];
  readonly recordLengths: number[];
  unpackedLength: number;
}

/** Streams baskets into a file, and keeps only where they are. */
export class TreeWriter {
  entries = 0;
  private readonly firstEntries: number[] = [];
  private readonly branches: readonly BranchIndex[];
  private readonly file: RootFileWriter;
  private readonly layout: TreeLayout;

  constructor(file: RootFileWriter, layout: TreeLayout) {
    this.file = file;
    this.layout = layout;
    this.branches = layout.branches.map((branch) => ({
      layout: branch,
      format: new BasketFormat(layout.name, branch),
      positions: [],
      recordLengths: [],
      unpackedLength: 0,
    }));
  }

  append({ entries, baskets }: Cluster): void {
    if (baskets.length !== this.branches.length) throw new RangeError("A cluster needs one basket for each branch");
    if (entries === 0) return;
    const roomForKey = 128;
    const records = new ByteWriter(baskets.reduce((sum, basket) => sum + roomForKey + basket.stored.length, 0));
    this.branches.forEach((branch, i) => {
      const start = records.length;
      const position = this.file.position + start;
      branch.unpackedLength += branch.format.writeRecord(records, position, entries, baskets[i]);
      branch.positions.push(position);
      branch.recordLengths.push(records.length - start);
    });
    this.file.append(records.contents());
    this.firstEntries.push(this.entries);
    this.entries += entries;
  }

  /** Writes the TTree itself. No cluster may follow. */
  finish(): void {
    const { name, title } = this.layout;
    const fBranches = this.branches.map((branch) => this.branchObject(branch));
    const fLeaves = fBranches.flatMap((branch) => branch.members.fLeaves as RootObject[]);
    const members = {
      ...DEFAULT_STYLE,
      ...TREE_DEFAULTS,
      fBits: MUST_CLEANUP,
      fName: name,
      fTitle: title,
      fEntries: this.entries,
      fTotBytes: sum(fBranches.map((branch) => branch.members.fTotBytes as number)),
      fZipBytes: sum(fBranches.map((branch) => branch.members.fZipBytes as number)),
      fBranches,
      fLeaves,
    };
    const parts = [...fBranches, ...fLeaves].map((part) => part.className);
    const held = this.layout.branches.flatMap((branch) => ("className" in branch ? [branch.className] : []));
    this.file.put(name, { className: "TTree", members }, [...parts, ...held]);
  }

  private branchObject({ layout, positions, recordLengths, unpackedLength }: BranchIndex): RootObject {
    // The three lists end with the basket that would be filled next.
    const members = {
      ...DEFAULT_STYLE,
      fBits: NO_BUFFER_MAP,
      fName: layout.name,
      fTitle: branchTitle(layout),
      fCompress: COMPRESSION_SETTING,
      fBasketSize: BASKET_SIZE,
      fWriteBasket: positions.length,
      fMaxBaskets: positions.length + 1,
      fEntryNumber: this.entries,
      fEntries: this.entries,
      fTotBytes: unpackedLength,
      fZipBytes: sum(recordLengths),
      fLeaves: leafObjects(layout),
      fBasketBytes: [...recordLengths, 0],
      fBasketEntry: [...this.firstEntries, this.entries],
      fBasketSeek: [...positions, 0],
    };
    if ("leaves" in layout) return { className: "TBranch", members };
    return {
      className: "TBranchObject",
      members: {
        ...members,
        fBits: NO_BUFFER_MAP | AUTO_DELETE,
        fEntryOffsetLen: TREE_DEFAULTS.fDefaultEntryOffsetLen,
        fClassName: layout.className,
      },
    };
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function leafObjects(branch: BranchLayout): RootObject[] {
  if ("className" in branch) {
    const members = { fName: branch.name, fTitle: branch.className, fLen: 1, fLenType: 4, fVirtual: 1 };
    return [{ className: "TLeafObject", members }];
  }
  return branch.leaves.map((leaf, i, leaves) => ({
    className: `TLeaf${leaf.type}`,
    members: {
      fName: leaf.name,
      fTitle: leaf.name,
      fLen: 1,
      fLenType: leafWidth(leaf),
      fOffset: rowWidth(leaves.slice(0, i)),
    },
  }));
}
