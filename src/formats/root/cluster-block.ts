import type { Basket, Cluster } from "./basket.js";
import { ByteReader } from "./byte-reader.js";
import { ByteWriter } from "./byte-writer.js";

/** Puts a cluster into one buffer of its own, which can move between threads. */
export function clusterToBlock({ entries, baskets }: Cluster): Uint8Array {
  const block = new ByteWriter(baskets.reduce((sum, basket) => sum + 12 + basket.stored.length, 4));
  block.int32(entries);
  for (const { stored, length, largestCount } of baskets) {
    block.int32(largestCount);
    block.int32(length);
    block.int32(stored.length);
    block.bytes(stored);
  }
  return block.contents();
}

export function blockToCluster(block: Uint8Array): Cluster {
  const reader = new ByteReader(block, "A block of events");
  const entries = reader.int32();
  const baskets: Basket[] = [];
  while (reader.remaining > 0) {
    baskets.push({ largestCount: reader.int32(), length: reader.int32(), stored: reader.bytes(reader.int32()) });
  }
  return { entries, baskets };
}
