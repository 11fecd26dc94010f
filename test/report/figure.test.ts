import fc from "fast-check";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { renderFigure } from "../../src/report/plot/render.js";
import { ticksOf } from "../../src/report/plot/ticks.js";

const readLabel = (label) =>
  Number(
    label
      .replace(/^10\^/, "1×10^")
      .replace(/×10\^\{(.*)\}/, "e$1")
      .replaceAll("−", "-"),
  );

test("every axis gets several labels, each of which reads as its place", () => {
  const exponents = fc.record({
    start: fc.integer({ min: -1200, max: 900 }),
    stretch: fc.integer({ min: -400, max: 1200 }),
    isLog: fc.boolean(),
  });
  fc.assert(
    fc.property(exponents, ({ start, stretch, isLog }) => {
      const min = 10 ** (start / 100);
      const max = min * (1 + 10 ** (stretch / 100));
      const { major, format } = ticksOf({ label: "", min, max, isLog }, 6);
      expect(major.length).toBeGreaterThanOrEqual(2);
      expect(major.length).toBeLessThanOrEqual(9);
      for (const tick of major) {
        expect(Math.abs(readLabel(format(tick)) - tick)).toBeLessThanOrEqual(1e-9 * tick);
        expect(Math.abs(tick - (min + max) / 2)).toBeLessThanOrEqual(0.5001 * (max - min));
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

const points = [1, 10, 100].map((y, x) => ({ x, y }));
const figure = {
  name: "trial",
  title: "a < b & x_{P}^{2} c",
  legend: [],
  panels: [
    {
      x: { label: "x", min: 0, max: 2 },
      y: { label: "y", min: 1, max: 100, isLog: true },
      series: ["line", "dots"].map((mark) => ({ mark, colour: "red", points })),
    },
  ],
};

test("powers of ten are evenly spaced on a logarithmic axis, from corner to corner of the frame", () => {
  const svg = new DOMParser().parseFromString(renderFigure(figure), "image/svg+xml");
  const numbers = (element, ...names) => names.map((name) => Number(element.getAttribute(name)));
  const [x, y, width, height] = numbers(svg.querySelector("rect[stroke]"), "x", "y", "width", "height");
  const dots = [...svg.querySelectorAll("circle")].map((dot) => numbers(dot, "cx", "cy"));
  expect(dots).toEqual([0, 0.5, 1].map((u) => [x + u * width, y + (1 - u) * height]));
});

test("a figure does not depend on those before it, and its text is escaped and typeset", () => {
  const svg = renderFigure(figure);
  expect(renderFigure(figure)).toBe(svg);
  expect(svg).toContain("a &lt; b &amp; x<tspan");
  const title = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("text");
  expect(title.textContent).toBe("a < b & xP2 c");
  expect([...title.children].reduce((shift, span) => shift + Number(span.getAttribute("dy")), 0)).toBe(0);
});
