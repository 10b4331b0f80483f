/** Headless Chromium for tests of local pages, driven through its DevTools protocol on a pipe. */
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { hasTool } from "./availability.js";

const COMMAND = process.env.ARAIM_CHROMIUM ?? "chromium";
const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--hide-scrollbars",
  // It does not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];
const VIEWPORT_HEIGHT_PX = 900;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the protocol's messages are free-form JSON
type Json = any;
type Send = (method: string, params?: Json) => Promise<Json>;

export function hasChromium() {
  return hasTool(COMMAND, "chromium");
}

export class Page {
  /** Every address that the page asked for, its own included. */
  readonly requests: string[] = [];
  /** Uncaught exceptions, dialogs, and what the browser complained of, such as a malformed SVG attribute. */
  readonly problems: string[] = [];

  constructor(private readonly send: Send) {}

  /** Runs the function in the page, so it can use nothing from around it. Its result must be JSON. */
  async evaluate<T>(inPage: () => T): Promise<Awaited<T>> {
    const params = { expression: `(${inPage})()`, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", params);
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }

  /** A PNG of the whole page. */
  async screenshot() {
    const { width, height } = (await this.send("Page.getLayoutMetrics")).cssContentSize;
    const clip = { x: 0, y: 0, width, height, scale: 1 };
    return Buffer.from(
      (await this.send("Page.captureScreenshot", { clip, captureBeyondViewport: true })).data,
      "base64",
    );
  }

  async pdf() {
    return Buffer.from((await this.send("Page.printToPDF")).data, "base64");
  }

  notice(method: string, params: Json) {
    if (method === "Network.requestWillBeSent") this.requests.push(params.request.url);
    if (method === "Log.entryAdded") this.problems.push(params.entry.text);
    if (method === "Runtime.exceptionThrown") this.problems.push(params.exceptionDetails.text);
    if (method === "Page.javascriptDialogOpening") {
      this.problems.push(`dialog: ${params.message}`);
      void this.send("Page.handleJavaScriptDialog", { accept: false });
    }
  }
}

/** Start one for a test file, and close it in `afterAll`. */
export class Chromium {
  private readonly profile = mkdtempSync(join(tmpdir(), "araim-chromium-"));
  private readonly child: ChildProcess;
  private readonly ended: Promise<never>;
  private readonly replies = new Map<number, (message: Json) => void>();
  private readonly listeners = new Map<string, (method: string, params: Json) => void>();
  private lastId = 0;

  constructor() {
    const flags = [...FLAGS, `--user-data-dir=${this.profile}`, "about:blank"];
    this.child = spawn(COMMAND, flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
    this.ended = once(this.child, "exit").then(([code]) => Promise.reject(new Error(`Chromium ended with ${code}`)));
    this.ended.catch(() => {});
    let pending = "";
    (this.child.stdio[4] as Readable).setEncoding("utf8").on("data", (text: string) => {
      const messages = (pending + text).split("\0");
      pending = messages.pop() ?? "";
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  /** Loads a local file in a new tab. */
  async open(file: string, widthPx = 1100) {
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    const { sessionId } = await this.send("Target.attachToTarget", { targetId, flatten: true });
    const send: Send = (method, params) => this.send(method, params, sessionId);
    const page = new Page(send);
    for (const domain of ["Page", "Network", "Log", "Runtime"]) await send(`${domain}.enable`);
    const screen = { width: widthPx, height: VIEWPORT_HEIGHT_PX, deviceScaleFactor: 1, mobile: false };
    await send("Emulation.setDeviceMetricsOverride", screen);
    const loaded = new Promise<void>((resolve) =>
      this.listeners.set(sessionId, (method, params) =>
        method === "Page.loadEventFired" ? resolve() : page.notice(method, params),
      ),
    );
    const { errorText } = await send("Page.navigate", { url: pathToFileURL(file).href });
    if (errorText) throw new Error(`${file}: ${errorText}`);
    await Promise.race([loaded, this.ended]);
    return page;
  }

  async close() {
    await this.send("Browser.close").catch(() => {});
    await this.ended.catch(() => {});
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  private async send(method: string, params: Json = {}, sessionId?: string): Promise<Json> {
    const id = ++this.lastId;
    const reply = new Promise<Json>((resolve) => this.replies.set(id, resolve));
    (this.child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await Promise.race([reply, this.ended]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  private receive(message: Json) {
    if (message.id === undefined) return this.listeners.get(message.sessionId)?.(message.method, message.params);
    this.replies.get(message.id)?.(message);
    this.replies.delete(message.id);
  }
}
