import { SartreError } from "../../errors.js";
import { type ByteReader, damaged } from "./byte-reader.js";
import type { Packed } from "./compression.js";
import type { Members, RootObject } from "./declaration.js";
import type { RootFileReader } from "./file-reader.js";
import { readKey } from "./key.js";
import { readObject } from "./object-reader.js";
import { type BranchLayout, branchTitle, rowWidth } from "./tree-layout.js";

export interface StoredBasket {
  readonly entries: number;
  readonly packed: Packed;
  /** Unpacked, and so verified by its checksum. */
  readonly data: ByteReader;
}

/** A TTree as ROOT writes it since 6.14. */
export class TreeReader {
  readonly entries: number;
  private readonly branches: readonly RootObject[];
  private readonly file: RootFileReader;

  constructor(file: RootFileReader, name: string) {
    const { members } = readObject(file, name, "TTree");
    this.file = file;
    this.entries = members.fEntries as number;
    this.branches = members.fBranches as RootObject[];
  }

  get branchCount(): number {
    return this.branches.length;
  }

  /** Reads the baskets of a branch one at a time. */
  *baskets(layout: BranchLayout): Generator<StoredBasket, undefined> {
    const { fWriteBasket, fBasketSeek, fBasketBytes, fBasketEntry } = this.branch(layout);
    const count = fWriteBasket as number;
    const [positions, lengths, firstEntries] = [fBasketSeek, fBasketBytes, fBasketEntry] as Float64Array[];
    if (firstEntries[0] !== 0 || (firstEntries[count] ?? this.entries) !== this.entries || count > positions.length) {
      throw damaged(this.file.name, `the baskets of branch ${layout.name} do not hold all its entries`);
    }
    let unread = this.file.size;
    for (let i = 0; i < count; i++) {
      // By naming one basket many times, a small file could claim any amount of work.
      unread -= lengths[i];
      if (unread < 0) throw damaged(this.file.name, `the baskets of branch ${layout.name} are larger than the file`);
      yield this.basket(layout, positions[i], lengths[i], (firstEntries[i + 1] ?? this.entries) - firstEntries[i]);
    }
    return undefined;
  }

  private branch(layout: BranchLayout): Members {
    const title = branchTitle(layout);
    const className = "className" in layout ? layout.className : undefined;
    const branch = this.branches.find(
      ({ members }) => members.fName === layout.name && members.fTitle === title && members.fClassName === className,
    );
    if (!branch) throw new SartreError(`${this.file.name} has no branch "${layout.name}" with ${className ?? title}`);
    return branch.members;
  }

  private basket(layout: BranchLayout, position: number, recordLength: number, entries: number): StoredBasket {
    const record = this.file.readAt(position, recordLength);
    const key = readKey(record);
    const isExpected = key.className === "TBasket" && key.name === layout.name && key.position === position;
    record.check(isExpected, `a basket of branch ${layout.name} is not in its place`);
    record.skipTo(key.keyLength);
    record.check(key.storedLength === record.remaining, `a basket of branch ${layout.name} has the wrong length`);
    const packed = { stored: record.bytes(record.remaining), length: key.length };
    const data = this.file.unpack(packed.stored, packed.length);
    data.check(
      holdsEntries(data, layout, entries),
      `a basket of branch ${layout.name} has the wrong number of entries`,
    );
    data.position = 0;
    return { entries, packed, data };
  }
}

function holdsEntries(data: ByteReader, layout: BranchLayout, entries: number): boolean {
  if ("leaves" in layout) return data.remaining === entries * rowWidth(layout.leaves);
  data.skip(data.remaining - 4 * (entries + 2));
  return data.int32() === entries + 1;
}
