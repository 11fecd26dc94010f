import { SartreError } from "../../errors.js";
import type { ByteSource, Zlib } from "../event-format.js";
import type { ByteReader } from "./byte-reader.js";
import { DOUBLE_LEAVES, eventBranchLayout, INTEGER_LEAVES, TREE_NAME } from "./event-layout.js";
import { RootFileReader } from "./file-reader.js";
import { TreeReader } from "./tree-reader.js";

export type EventColumns = Record<(typeof DOUBLE_LEAVES | typeof INTEGER_LEAVES)[number], number[]>;

/** The columns are held in memory, at about 70 bytes for each event. */
const MAX_EVENTS = 10_000_000;

/** The branch `event` of one of our files, or of one of the original's. */
export function readEventBranch(source: ByteSource, zlib: Zlib): EventColumns {
  const tree = new TreeReader(new RootFileReader(source, zlib), TREE_NAME);
  if (tree.entries > MAX_EVENTS) {
    throw new SartreError(
      `${source.name} claims ${tree.entries} events, and at most ${MAX_EVENTS} can be read at once`,
    );
  }
  const columns = emptyColumns();
  for (const { data } of tree.baskets(eventBranchLayout())) appendRows(columns, data);
  return columns;
}

function emptyColumns(): EventColumns {
  return { t: [], Q2: [], x: [], s: [], y: [], W: [], xpom: [], iEvent: [], pol: [], dmode: [] };
}

function appendRows(columns: EventColumns, data: ByteReader): void {
  while (data.remaining > 0) {
    for (const leaf of DOUBLE_LEAVES) columns[leaf].push(data.float64());
    for (const leaf of INTEGER_LEAVES) columns[leaf].push(data.int32());
  }
}
