/** A table's rows start with A and Z. Lengths are in fm. */
type Row<Values extends readonly number[]> = readonly [A: number, Z: number, ...Values];

export const SPHERICAL_SHAPES: readonly Row<[radius: number, surfaceThickness: number, w: number]>[] = [
  [16, 8, 2.608, 0.513, -0.051],
  [27, 13, 3.07, 0.519, 0],
  [40, 20, 3.766, 0.586, -0.161],
  [63, 29, 4.214, 0.586, 0],
  [90, 40, 4.9736093, 0.54, 0],
  [110, 48, 5.33, 0.535, 0],
  [197, 79, 6.38, 0.535, 0],
  [208, 82, 6.624, 0.549, 0],
];

/** The values that Glauber codes commonly use. */
export const DEFORMED_SHAPES: readonly Row<
  [radius: number, surfaceThickness: number, beta2: number, beta3: number, beta4: number]
>[] = [
  [20, 10, 2.7243, 0.4982, 0.4899, 0.216, 0.3055],
  [63, 29, 4.2, 0.596, 0.162, 0, -0.006],
  [96, 40, 5.02, 0.52, 0.06, 0.2, 0],
  [96, 44, 5.09, 0.46, 0.16, 0, 0],
  [129, 54, 5.36, 0.59, 0.162, 0, -0.003],
  [154, 62, 5.9387, 0.522, 0.27, 0, 0.113],
  [197, 79, 6.38, 0.535, -0.131, 0, -0.031],
  [238, 92, 6.81, 0.55, 0.28, 0, 0.093],
];

/** Angeli and Marinova, At. Data Nucl. Data Tables 99 (2013) 69. */
export const LIGHT_SHAPES: readonly Row<[chargeRadius: number]>[] = [
  [3, 1, 1.759],
  [3, 2, 1.966],
  [4, 2, 1.676],
  [6, 3, 2.589],
  [7, 3, 2.444],
  [9, 4, 2.519],
  [10, 5, 2.428],
  [11, 5, 2.406],
];

export function rowOf<Values extends readonly number[]>(
  table: readonly Row<Values>[],
  A: number,
  Z: number,
): Row<Values> | undefined {
  return table.find((row) => row[0] === A && row[1] === Z);
}
