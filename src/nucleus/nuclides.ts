// The package's index builds several more tables as it loads, so only its data file is imported.
import { elementsAndIsotopes } from "chemical-elements/lib/src/elementsAndIsotopes.js";

/** The heaviest element that has a symbol. */
export const MAX_ATOMIC_NUMBER: number = elementsAndIsotopes.length;

/** "Au(197)"; a lone nucleon is "p" or "n", and A = 0 is "gamma". */
export function nuclideName(Z: number, A: number): string {
  if (A === 0) return "gamma";
  if (A === 1) return Z === 1 ? "p" : "n";
  return `${elementsAndIsotopes[Z - 1]?.symbol ?? `Z${Z}`}(${A})`;
}

/** The Z of the natural isobar that makes up the largest share of its element; undefined if nature has none. */
export function mostAbundantIsobar(A: number): number | undefined {
  let best: { Z: number; abundance: number } | undefined;
  for (const { number, isotopes } of elementsAndIsotopes) {
    const abundance = isotopes.find((isotope) => isotope.nominal === A)?.abundance ?? 0;
    if (abundance > (best?.abundance ?? 0)) best = { Z: number, abundance };
  }
  return best?.Z;
}

/** The Z of every isobar that occurs in nature. */
export function naturalIsobars(A: number): number[] {
  return elementsAndIsotopes
    .filter(({ isotopes }) => isotopes.some(({ nominal, abundance }) => nominal === A && abundance))
    .map(({ number }) => number);
}

/** The isotopes of an element in the Atomic Mass Evaluation, by rising A (`nominal`), with atomic masses in u. */
export function tabulatedIsotopes(Z: number): readonly { nominal: number; mass: number }[] {
  return elementsAndIsotopes[Z - 1]?.isotopes ?? [];
}
