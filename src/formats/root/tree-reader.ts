import { SartreError } from "../../errors.js";
import type { Basket } from "./basket.js";
import { type ByteReader, damaged } from "./byte-reader.js";
import type { Packed } from "./compression.js";
import type { Members, RootObject } from "./declaration.js";
import type { RootFileReader } from "./file-reader.js";
import { readKey } from "./key.js";
import { readObject } from "./object-reader.js";
import { type BranchLayout, depthFirst, type TreeLayout } from "./tree-layout.js";

export interface StoredBasket {
  readonly entries: number;
  readonly basket: Basket;
  /** Unpacked, and so verified by its checksum. */
  readonly data: ByteReader;
}

/** A TTree as ROOT writes it since 6.14. */
export class TreeReader {
  readonly entries: number;
  /** Each is followed by those inside it. */
  private readonly branches: readonly Members[];
  private readonly file: RootFileReader;

  constructor(file: RootFileReader, name: string) {
    const { members } = readObject(file, name, "TTree");
    this.file = file;
    this.entries = members.fEntries as number;
    this.branches = branchesIn(members);
  }

  hasLayout(layout: TreeLayout): boolean {
    const wanted = depthFirst(layout.branches);
    return wanted.length === this.branches.length && wanted.every((branch, i) => describes(this.branches[i], branch));
  }

  /** Reads the baskets of a branch one at a time. */
  *baskets(layout: BranchLayout): Generator<StoredBasket, undefined> {
    const { fWriteBasket, fBasketSeek, fBasketBytes, fBasketEntry, fMaximum = 0 } = this.branch(layout);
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
      const entries = (firstEntries[i + 1] ?? this.entries) - firstEntries[i];
      const { packed, data } = this.record(layout, positions[i], lengths[i], entries);
      yield { entries, basket: { ...packed, largestCount: fMaximum as number }, data };
    }
    return undefined;
  }

  private branch(layout: BranchLayout): Members {
    const branch = this.branches.find((members) => describes(members, layout));
    if (branch) return branch;
    const content = layout.kind === "row" ? layout.title : layout.className;
    throw new SartreError(`${this.file.name} has no branch "${layout.name}" with ${content}`);
  }

  private record(
    layout: BranchLayout,
    position: number,
    recordLength: number,
    entries: number,
  ): { packed: Packed; data: ByteReader } {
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
    return { packed, data };
  }
}

function branchesIn({ fBranches = [] }: Members): Members[] {
  return (fBranches as RootObject[]).flatMap(({ members }) => [members, ...branchesIn(members)]);
}

function describes({ fName, fTitle, fClassName }: Members, branch: BranchLayout): boolean {
  return (
    fName === branch.name &&
    fTitle === branch.title &&
    fClassName === (branch.kind === "row" ? undefined : branch.className)
  );
}

function holdsEntries(data: ByteReader, layout: BranchLayout, entries: number): boolean {
  if (layout.entryWidth !== undefined) return data.remaining === entries * layout.entryWidth;
  data.skip(data.remaining - 4 * (entries + 2));
  return data.int32() === entries + 1;
}
