import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { needs } from "./needs.ts";
import { findProgram } from "./servers.ts";

/** With these, Chromium contacts no host of its own accord. */
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-default-apps",
  "--disable-domain-reliability",
];

export const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 375, height: 760 };

const executable = () =>
  ["chromium", "chromium-browser", "google-chrome"].map(findProgram).find(Boolean);

export const hasBrowser = () => needs("Chromium", Boolean(executable()));

export const launchBrowser = () => chromium.launch({ executablePath: executable(), args: QUIET });

/** A page on a server. `complaints` gathers its errors, and any request to another host. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ baseURL: url, viewport: DESKTOP, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);

  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (!["error", "warning"].includes(message.type())) return;
    complaints.push(`${message.text()} ${message.location().url}`);
  });
  page.on("request", (request) => {
    if (new URL(request.url()).origin !== url) complaints.push(`Asked for ${request.url()}`);
  });
  return Object.assign(page, { complaints });
}

/** A page for the tests of the enclosing suite, each of which fails if it leaves a complaint. */
export function usePage(platform) {
  const browsing = { browser: undefined, page: undefined };
  beforeAll(async () => {
    browsing.browser = await launchBrowser();
    browsing.page = await openPage(browsing.browser, platform.url);
    browsing.page.on("dialog", (dialog) => dialog.accept());
  });
  afterEach(() => expect(browsing.page.complaints.splice(0)).toEqual([]));
  afterAll(() => browsing.browser?.close());
  return browsing;
}

/** Waits until a view has its heading, and nothing in it is still loading. */
export async function settled(page) {
  await page.locator("main h1").waitFor();
  await page.locator(".waiting").first().waitFor({ state: "detached" });
}

/** What axe-core rates as serious or critical. */
export async function seriousFindings(page) {
  await settled(page);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

/** How many pixels of the page lie beyond the window's right edge. */
export const overflowOf = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
