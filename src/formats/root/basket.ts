import type { Zlib } from "../event-format.js";
import { ByteWriter } from "./byte-writer.js";
import { type Packed, pack } from "./compression.js";
import { keyLengthOf, type Label, writeKey } from "./key.js";
import type { BranchLayout } from "./tree-layout.js";

/** What TBasket adds to a key. */
const BASKET_FIELDS_LENGTH = 19;
const BASKET_VERSION = 3;

export interface Basket extends Packed {
  /** In a counter, which ROOT sizes its arrays by; otherwise 0. */
  readonly largestCount: number;
}

/** The same entries of every branch that is not constant: one basket each, in the order of `clusterBranches`. */
export interface Cluster {
  readonly entries: number;
  readonly baskets: readonly Basket[];
}

/** The records in which one branch keeps its entries. */
export class BasketFormat {
  private readonly label: Label;
  private readonly keyLength: number;
  private readonly entryWidth: number | undefined;

  constructor(treeName: string, branch: BranchLayout) {
    this.label = { className: "TBasket", name: branch.name, title: treeName };
    this.keyLength = keyLengthOf(this.label) + BASKET_FIELDS_LENGTH;
    this.entryWidth = branch.entryWidth;
  }

  /** Completes the data of a basket whose entries begin at `starts`. */
  appendEntryTable(data: ByteWriter, starts: readonly number[]): void {
    if (this.entryWidth !== undefined) return;
    data.int32(starts.length + 1);
    const at = data.reserve(4 * starts.length);
    const { view } = data;
    for (let i = 0; i < starts.length; i++) view.setInt32(at + 4 * i, this.keyLength + starts[i]);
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

/** Collects the entries of one branch. */
export class OpenBasket {
  readonly data = new ByteWriter();
  private readonly starts: number[] = [];
  private largestCount = 0;
  private readonly format: BasketFormat;
  private readonly isNoise: boolean;

  constructor(treeName: string, branch: BranchLayout) {
    this.format = new BasketFormat(treeName, branch);
    this.isNoise = branch.isNoise ?? false;
  }

  get entries(): number {
    return this.starts.length;
  }

  /** Starts an entry, and returns where its bytes go. */
  nextEntry(): ByteWriter {
    this.starts.push(this.data.length);
    return this.data;
  }

  /** Adds an entry to a counter. */
  addCount(count: number): void {
    this.nextEntry().int32(count);
    if (count > this.largestCount) this.largestCount = count;
  }

  /** The entries so far, valid until the next is added. The collection starts again. */
  take(zlib: Zlib): Basket {
    const { data, starts, largestCount } = this;
    const noiseLength = this.isNoise ? data.length : 0;
    this.format.appendEntryTable(data, starts);
    const packed = pack(data.contents(), zlib, noiseLength);
    data.length = 0;
    starts.length = 0;
    this.largestCount = 0;
    return { ...packed, largestCount };
  }
}
