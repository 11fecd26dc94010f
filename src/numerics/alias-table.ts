/** Draws an index in proportion to its weight in constant time, by the method of Walker and Vose. */
export class AliasTable {
  /** For each slot, the chance that it gives its own index, and then the index that it gives otherwise. */
  private readonly slots: Float64Array;

  constructor(weights: Float64Array) {
    const count = weights.length;
    const slots = new Float64Array(2 * count);
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[i];
    // Slots below the mean weight stack up from the start, and the others from the end.
    const stacks = new Int32Array(count);
    let light = 0;
    let heavy = count;
    for (let i = 0; i < count; i++) {
      slots[2 * i] = (weights[i] * count) / total;
      slots[2 * i + 1] = i;
      stacks[slots[2 * i] < 1 ? light++ : --heavy] = i;
    }
    while (light > 0 && heavy < count) {
      const taker = stacks[--light];
      const giver = stacks[heavy];
      slots[2 * taker + 1] = giver;
      slots[2 * giver] -= 1 - slots[2 * taker];
      if (slots[2 * giver] < 1) stacks[light++] = stacks[heavy++];
    }
    this.slots = slots;
  }

  /** @param share uniform in (0, 1) */
  pick(share: number): number {
    const { slots } = this;
    const position = share * (slots.length >> 1);
    const slot = position | 0;
    return position - slot < slots[2 * slot] ? slot : slots[2 * slot + 1] | 0;
  }
}
