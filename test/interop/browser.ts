import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launchChromium(): Promise<Browser> {
  const executablePath = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH: run test/interop/install.sh");
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}

/** An offline page, with all that it logs, throws and asks for. */
export async function watchedPage(
  browser: Browser,
  width = 1500,
): Promise<{ page: Page; complaints: string[]; requests: string[] }> {
  const page = await browser.newPage({ offline: true, viewport: { width, height: 900 } });
  const complaints: string[] = [];
  const requests: string[] = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  return { page, complaints, requests };
}

/** The texts that reach out of their plot. */
export function clippedTexts(page: Page): Promise<string[]> {
  return page.locator("svg text").evaluateAll((texts: SVGTextElement[]) =>
    texts
      .filter((text) => {
        const [inner, outer] = [text, text.ownerSVGElement ?? text].map((element) => element.getBoundingClientRect());
        return (
          inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom
        );
      })
      .map((text) => text.textContent),
  );
}
