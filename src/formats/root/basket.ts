import type { ByteWriter } from "./byte-writer.js";
import type { Packed } from "./compression.js";
import { keyLengthOf, type Label, writeKey } from "./key.js";
import { type BranchLayout, rowWidth } from "./tree-layout.js";

/** What TBasket adds to a key. */
const BASKET_FIELDS_LENGTH = 19;
const BASKET_VERSION = 3;

/** The same entries of every branch: one basket each, in the order of the branches. */
export interface Cluster {
  readonly entries: number;
  readonly baskets: readonly Packed[];
}

/** The records in which one branch keeps its entries. */
export class BasketFormat {
  private readonly label: Label;
  private readonly keyLength: number;
  /** Undefined for objects, whose baskets end with a table of where each entry starts. */
  private readonly entryWidth: number | undefined;

  constructor(treeName: string, branch: BranchLayout) {
    this.label = { className: "TBasket", name: branch.name, title: treeName };
    this.keyLength = keyLengthOf(this.label) + BASKET_FIELDS_LENGTH;
    this.entryWidth = "leaves" in branch ? rowWidth(branch.leaves) : undefined;
  }

  /** Completes the data of a basket whose entries begin at `starts`. */
  appendEntryTable(data: ByteWriter, starts: readonly number[]): void {
    if (this.entryWidth !== undefined) return;
    data.int32(starts.length + 1);
    for (const start of starts) data.int32(this.keyLength + start);
    data.int32(0);
  }

  /** Returns the length that the record would have without compression. */
  writeRecord(output: ByteWriter, position: number, entries: number, { stored, length }: Packed): number {
    const { keyLength, entryWidth } = this;
    const tableLength = entryWidth === undefined ? 4 * (entries + 2) : 0;
    const noDataInKey = 0;
    writeKey(output, { ...this.label, position, keyLength, storedLength: stored.length, length, cycle: 0 });
    output.int16(BASKET_VERSION);
    output.int32(keyLength + length);
    output.int32(entryWidth ?? entries + 1);
    output.int32(entries);
    output.int32(keyLength + length - tableLength);
    output.uint8(noDataInKey);
    output.bytes(stored);
    return keyLength + length;
  }
}
