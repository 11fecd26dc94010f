declare module "bessel" {
  const bessel: Record<"besseli" | "besselj" | "besselk", (x: number, order: number) => number>;
  export default bessel;
}
