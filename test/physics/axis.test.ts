import { expect, test } from "vitest";
import { RandomStream } from "../../src/numerics/random.js";
import { Axis } from "../../src/physics/axis.js";
import { cross, dot, space } from "../support/final-states.js";

test("turning onto an axis is a rotation, with no reflection, that takes z there", () => {
  const random = new RandomStream(1);
  const axes = Array.from({ length: 50 }, () => new Axis().setIsotropic(random));
  for (const axis of [...axes, new Axis().set(0, 0, 1), new Axis().set(0, 0, -1)]) {
    const [x, y, z] = [axis.turned(1, 0, 0, 0), axis.turned(0, 1, 0, 0), axis.turned(0, 0, 1, 0)].map(space);
    for (const product of [dot(x, x), dot(y, y), dot(cross(x, y), z), dot(z, [axis.x, axis.y, axis.z])])
      expect(product).toBeCloseTo(1, 12);
  }
});
