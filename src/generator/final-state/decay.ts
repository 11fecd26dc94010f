import type { RandomStream } from "../../numerics/random.js";
import type { Axis } from "../../physics/axis.js";
import { LINE, type Particle } from "../particle.js";
import type { DecayMode } from "./decay-modes.js";
import { daughterLine } from "./record.js";

/** Two daughters of equal mass, of which the first flies along the axis. */
function addPair(particles: Particle[], { products }: DecayMode, axis: Axis): void {
  const { p: meson, generatedMass: mass } = particles[LINE.meson];
  const momentum = Math.sqrt(Math.max(0, (mass * mass) / 4 - products[0].mass ** 2));
  const first = axis.along(momentum, mass / 2).fromRestFrameOf(meson, mass);
  particles.push(daughterLine(0, products[0], first), daughterLine(1, products[1], meson.minus(first)));
}

/** Three pions in the plane across the axis, with the weight |p₊ × p₋|² on the Dalitz plot. */
function addTriplet(particles: Particle[], { products, threshold }: DecayMode, axis: Axis, random: RandomStream): void {
  const { p: meson, generatedMass: mass } = particles[LINE.meson];
  const charged = products[0].mass;
  const free = mass - threshold;
  // The momenta form a triangle whose perimeter² is at most M² − (Σm)², and an equilateral one has the largest area.
  const largestWeight = (3 / 4) * ((mass * mass - threshold * threshold) / 9) ** 2;
  for (;;) {
    const a = random.uniform();
    const b = random.uniform();
    const firstKinetic = free * Math.min(a, b);
    const secondKinetic = free * Math.abs(a - b);
    const thirdKinetic = free - firstKinetic - secondKinetic;
    const first2 = firstKinetic * (firstKinetic + 2 * charged);
    const second2 = secondKinetic * (secondKinetic + 2 * charged);
    const dot = (thirdKinetic * (thirdKinetic + 2 * products[2].mass) - first2 - second2) / 2;
    const weight = first2 * second2 - dot * dot;
    if (weight <= largestWeight * random.uniform()) continue;

    const momentum = Math.sqrt(first2);
    const along = dot / momentum;
    const across = Math.sqrt(weight) / momentum;
    const phi = random.azimuth();
    const cos = Math.cos(phi);
    const sin = Math.sin(phi);
    const first = axis.turned(momentum * cos, momentum * sin, 0, charged + firstKinetic).fromRestFrameOf(meson, mass);
    const second = axis
      .turned(along * cos - across * sin, along * sin + across * cos, 0, charged + secondKinetic)
      .fromRestFrameOf(meson, mass);
    const momenta = [first, second, meson.minus(first).minus(second)];
    particles.push(...momenta.map((p, which) => daughterLine(which, products[which], p)));
    return;
  }
}

/** Appends the meson's daughters. @param axis in its rest frame: that of a pair, or the normal of three pions' plane */
export function addDaughters(particles: Particle[], mode: DecayMode, axis: Axis, random: RandomStream): void {
  if (mode.products.length === 2) addPair(particles, mode, axis);
  else addTriplet(particles, mode, axis, random);
}
