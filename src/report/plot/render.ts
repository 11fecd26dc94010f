import { parseHTML } from "linkedom";
import { drawFigure } from "./draw.js";
import type { Figure } from "./figure.js";

/** The text of a figure's SVG, where there is no browser. */
export function renderFigure(figure: Figure): string {
  return drawFigure(figure, parseHTML("<html><body></body></html>").document).outerHTML;
}
