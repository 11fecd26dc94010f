import { parseHTML } from "linkedom";
import { type Figure, INK, type Panel, type Size } from "./figure.js";
import { drawFrame, type Frame, MARGIN } from "./frame.js";
import { drawLegend } from "./legend.js";
import { addElement, finishDrawing, plainText, SVG_NAMESPACE } from "./svg-elements.js";

const PANEL_SIZE: Size = Object.freeze({ width: 600, height: 380 });
const RATIO_HEIGHT = 110;
const TITLE_HEIGHT = 34;

function framesOf({ ratio, ...panel }: Panel, { width, height }: Size): Frame[] {
  if (!ratio) return [{ ...panel, width, height, labelsX: true }];
  const axisHeight = MARGIN.bottom - MARGIN.top;
  return [
    { ...panel, width, height: height - axisHeight, labelsX: false },
    { ...ratio, x: panel.x, width, height: RATIO_HEIGHT + axisHeight, labelsX: true, ruleAt: 1 },
  ];
}

/** Plot numbers its clip paths by a running count, which would make a figure depend on those before it. */
function nameClipPath(group: Element, id: string): void {
  group.querySelector("clipPath")?.setAttribute("id", id);
  for (const clipped of group.querySelectorAll("[clip-path]")) clipped.setAttribute("clip-path", `url(#${id})`);
}

/** Returns the lower end of the last row. */
function drawPanels(svg: Element, { name, panels, columns = 1, panelSize = PANEL_SIZE }: Figure, top: number): number {
  let rowTop = top;
  let bottom = top;
  for (const [i, panel] of panels.entries()) {
    if (i % columns === 0) rowTop = bottom;
    let y = rowTop;
    for (const [k, frame] of framesOf(panel, panelSize).entries()) {
      const group = addElement(svg, "g", { transform: `translate(${(i % columns) * frame.width},${y})` });
      group.append(
        ...[...drawFrame(frame, svg.ownerDocument).children].filter(({ localName }) => localName !== "style"),
      );
      nameClipPath(group, `${name}-clip-${i}-${k}`);
      y += frame.height;
    }
    bottom = Math.max(bottom, y);
  }
  return bottom;
}

/** A stand-alone SVG that can also go inline into a page. It brings its own white ground, so it reads on any. */
export function renderFigure(figure: Figure): string {
  const { title, legend, columns = 1, panelSize = PANEL_SIZE } = figure;
  const width = columns * panelSize.width;
  const svg = addElement(parseHTML("<html><body></body></html>").document.body, "svg", {
    xmlns: SVG_NAMESPACE,
    role: "img",
    fill: INK,
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 13,
    "text-anchor": "middle",
  });
  addElement(svg, "title", {}, plainText(title));
  addElement(svg, "rect", { width: "100%", height: "100%", rx: 6, fill: "white" });
  addElement(
    svg,
    "text",
    { x: MARGIN.left, y: 24, "text-anchor": "start", "font-size": 14, "font-weight": 600 },
    title,
  );
  const legendHeight = drawLegend(svg, legend, { left: MARGIN.left, right: width - MARGIN.right, top: TITLE_HEIGHT });
  const height = drawPanels(svg, figure, TITLE_HEIGHT + legendHeight) + 4;
  for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
    svg.setAttribute(name, String(value));
  }
  finishDrawing(svg);
  return svg.outerHTML;
}
