/** An unpredictable seed from 1 to 2⁴⁸. */
export function freshSeed(): number {
  return crypto.getRandomValues(new Uint8Array(6)).reduce((seed, byte) => 256 * seed + byte, 0) + 1;
}
