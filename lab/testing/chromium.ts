/** The system's Chromium, headless, for tests of local pages. */
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium, type Browser } from "playwright-core";
import { hasTool } from "./availability.js";

const COMMAND = process.env.ARAIM_CHROMIUM ?? "chromium";
const VIEWPORT_HEIGHT_PX = 900;

export const hasChromium = () => hasTool(COMMAND, "chromium");

/** Start one for a test file, and close it in `afterAll`. */
export function launchChromium() {
  return chromium.launch({ executablePath: execFileSync("which", [COMMAND], { encoding: "utf8" }).trim() });
}

/** `requests` has every address that the page asked for, and `problems` its exceptions, dialogs and the browser's complaints. */
export async function openPage(browser: Browser, file: string, widthPx = 1100) {
  const page = await browser.newPage({ viewport: { width: widthPx, height: VIEWPORT_HEIGHT_PX } });
  const [requests, problems]: string[][] = [[], []];
  page.on("request", (request) => requests.push(request.url()));
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  await page.goto(pathToFileURL(file).href);
  return { page, requests, problems };
}
