import { type Basket, BasketFormat, type Cluster, OpenBasket } from "./basket.js";
import { allLeaves, branchObject, ENTRY_TABLE_LENGTH } from "./branch-objects.js";
import { ByteWriter } from "./byte-writer.js";
import { DEFAULT_STYLE, MUST_CLEANUP } from "./classes.js";
import type { Members } from "./declaration.js";
import type { RootFileWriter } from "./file-writer.js";
import { type BranchLayout, clusterBranches, depthFirst, hasBaskets, type TreeLayout } from "./tree-layout.js";

/** What ROOT gives a new tree. The limits matter only when somebody fills more entries into it. */
const TREE_DEFAULTS = Object.freeze({
  fWeight: 1,
  fScanField: 25,
  fDefaultEntryOffsetLen: ENTRY_TABLE_LENGTH,
  fMaxEntries: 1e12,
  fMaxEntryLoop: 1e12,
  fAutoSave: -3e8,
  fAutoFlush: -3e7,
  fEstimate: 1e6,
});

/** Where the baskets of one branch are. */
class BranchIndex {
  readonly positions: number[] = [];
  readonly recordLengths: number[] = [];
  unpackedLength = 0;
  largestCount = 0;

  constructor(readonly format: BasketFormat) {}

  writeRecord(records: ByteWriter, origin: number, entries: number, basket: Basket): void {
    const start = records.length;
    this.unpackedLength += this.format.writeRecord(records, origin + start, entries, basket);
    this.positions.push(origin + start);
    this.recordLengths.push(records.length - start);
    this.largestCount = Math.max(this.largestCount, basket.largestCount);
  }
}

/** Streams baskets into a file, and keeps only where they are. */
export class TreeWriter {
  entries = 0;
  private readonly firstEntries: number[] = [];
  /** First the branches of a cluster, and then the constant ones. */
  private readonly indices: ReadonlyMap<BranchLayout, BranchIndex>;
  private readonly constantBranches: readonly BranchLayout[];
  /** By their number of entries. */
  private readonly constantBaskets = new Map<number, Basket[]>();

  constructor(
    private readonly file: RootFileWriter,
    private readonly layout: TreeLayout,
  ) {
    this.constantBranches = depthFirst(layout.branches).filter((branch) => branch.constant);
    this.indices = new Map(
      [...clusterBranches(layout), ...this.constantBranches].map((branch) => [
        branch,
        new BranchIndex(new BasketFormat(layout.name, branch)),
      ]),
    );
  }

  append({ entries, baskets: given }: Cluster): void {
    if (entries === 0) return;
    const baskets = [...given, ...this.repeated(entries)];
    if (baskets.length !== this.indices.size) throw new RangeError("A cluster needs one basket for each branch");
    const roomForKey = 128;
    const records = new ByteWriter(sum(baskets.map((basket) => roomForKey + basket.stored.length)));
    for (const [i, index] of [...this.indices.values()].entries()) {
      index.writeRecord(records, this.file.position, entries, baskets[i]);
    }
    this.file.append(records.contents());
    this.firstEntries.push(this.entries);
    this.entries += entries;
  }

  /** Writes the TTree itself. No cluster may follow. */
  finish(): void {
    const { name, title, branches } = this.layout;
    const indices = [...this.indices.values()];
    const fBranches = branches.map((branch) => branchObject(branch, (part) => this.contentsOf(part)));
    const fLeaves = fBranches.flatMap(allLeaves);
    const members = {
      ...DEFAULT_STYLE,
      ...TREE_DEFAULTS,
      fBits: MUST_CLEANUP,
      fName: name,
      fTitle: title,
      fEntries: this.entries,
      fTotBytes: sum(indices.map((index) => index.unpackedLength)),
      fZipBytes: sum(indices.map((index) => sum(index.recordLengths))),
      fBranches,
      fLeaves,
    };
    const parts = [...fBranches, ...fLeaves].map((part) => part.className);
    const held = depthFirst(branches).flatMap((branch) => (branch.kind === "row" ? [] : [branch.className]));
    this.file.put(name, { className: "TTree", members }, [...parts, ...held]);
  }

  private repeated(entries: number): Basket[] {
    const baskets =
      this.constantBaskets.get(entries) ??
      this.constantBranches.map((branch) => {
        const basket = new OpenBasket(this.layout.name, branch);
        for (let i = 0; i < entries; i++) basket.nextEntry().bytes(branch.constant as Uint8Array);
        return basket.take(this.file.zlib);
      });
    this.constantBaskets.set(entries, baskets);
    return baskets;
  }

  /** The three lists end with the basket that would be filled next. */
  private contentsOf(branch: BranchLayout): Members {
    const { entries } = this;
    if (!hasBaskets(branch)) {
      return { fEntries: entries, fMaxBaskets: 1, fBasketBytes: [0], fBasketEntry: [0], fBasketSeek: [0] };
    }
    const { positions, recordLengths, unpackedLength, largestCount } = this.indices.get(branch) as BranchIndex;
    return {
      fWriteBasket: positions.length,
      fMaxBaskets: positions.length + 1,
      fEntryNumber: entries,
      fEntries: entries,
      fTotBytes: unpackedLength,
      fZipBytes: sum(recordLengths),
      fMaximum: largestCount,
      fBasketBytes: [...recordLengths, 0],
      fBasketEntry: [...this.firstEntries, entries],
      fBasketSeek: [...positions, 0],
    };
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
