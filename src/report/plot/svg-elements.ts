import { INK } from "./figure.js";

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const SCRIPT = /([_^])\{([^}]*)\}/;
const SCRIPT_SHIFT = Object.freeze({ _: 3.5, "^": -5.5 });
const GEOMETRY = /^(d|transform|c?[xy][12]?|width|height)$/;

export function addElement(
  parent: Element,
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  text?: string,
): Element {
  const element = parent.ownerDocument.createElementNS(SVG_NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  if (text !== undefined) element.textContent = text;
  parent.append(element);
  return element;
}

export function plainText(text: string): string {
  return text.replace(new RegExp(SCRIPT, "g"), "$1$2");
}

/** By `dy`, which every viewer knows; Firefox ignores `baseline-shift`. */
function typesetScripts(text: Element): void {
  const [first, ...pieces] = (text.textContent ?? "").split(SCRIPT);
  text.textContent = first;
  for (let i = 0, baseline = 0; i < pieces.length; i += 3) {
    const shift = SCRIPT_SHIFT[pieces[i] as keyof typeof SCRIPT_SHIFT];
    addElement(text, "tspan", { dy: shift - baseline, "font-size": "75%" }, pieces[i + 1]);
    baseline = pieces[i + 2] ? 0 : shift;
    if (pieces[i + 2]) addElement(text, "tspan", { dy: -shift }, pieces[i + 2]);
  }
}

/** Makes the drawing small, and independent of the page around it. */
export function finishDrawing(svg: Element): void {
  for (const text of svg.querySelectorAll("text")) if (!text.textContent) text.remove();
  for (const element of svg.querySelectorAll("*")) {
    for (const { name, value } of [...element.attributes]) {
      if (name.startsWith("aria-")) element.removeAttribute(name);
      else if (value === "currentColor") element.setAttribute(name, INK);
      else if (GEOMETRY.test(name) && !value.endsWith("em")) element.setAttribute(name, toTenths(value));
    }
  }
  for (const text of svg.querySelectorAll("text")) typesetScripts(text);
}

function toTenths(numbers: string): string {
  return numbers.replace(/-?\d+\.\d+(e-?\d+)?/g, (number) => String(Math.round(10 * Number(number)) / 10));
}
