// The two builds of the playground, and ways to drive them. KLEENE_BINARIES names the folder of the two programs,
// and KLEENE_BUILD one build to try alone.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launch } from "../browser.mjs";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const binaries = process.env.KLEENE_BINARIES ?? join(root, "target/release");

const server = spawn(join(binaries, "kleene-playground"), ["--port", "0", "--no-open"]);
const [greeting] = await once(server.stdout, "data");
export const builds = { served: String(greeting).match(/http:\S+/)[0], "one file": pathToFileURL(join(root, "target/playground/index.html")).href };
export const browser = await launch();
after(async () => {
  server.kill();
  await browser.close();
});

export const kleene = (args, input) => execFileSync(join(binaries, "kleene"), args, { input, encoding: "utf8", stdio: "pipe" });

/** Tests each build, whose page must log no error and reach no other address. */
export function inBoth(name, use, options = {}) {
  for (const [build, url] of Object.entries(builds)) {
    if (process.env.KLEENE_BUILD && process.env.KLEENE_BUILD !== build) continue;
    test(`${build}: ${name}`, async () => {
      const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
      const problems = [];
      context.setDefaultTimeout(15_000);
      context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      context.on("weberror", (error) => problems.push(error.error().stack));
      context.on("request", (request) => [url, "blob:", "data:"].some((own) => request.url().startsWith(own)) || problems.push(request.url()));
      try {
        const page = await context.newPage();
        await page.goto(url);
        await use(page, url);
      } finally {
        await context.close();
        assert.deepEqual(problems, []);
      }
    });
  }
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).filter({ visible: true }).first().click();
export const tab = (page, name) => page.locator("nav").getByRole("button", { name }).click();
export const sees = (page, selector, hasText) => page.locator(selector).filter({ hasText, visible: true }).first().waitFor();

/** Keeps a picture of the page, if KLEENE_SCREENSHOTS names a folder. */
export async function picture(page, name) {
  if (process.env.KLEENE_SCREENSHOTS) await page.screenshot({ path: join(process.env.KLEENE_SCREENSHOTS, `${name}.png`), fullPage: true });
}

export async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await file.path());
}

/** Drops files, each given as its name and its content. */
export async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files.map(([name, content]) => [name, [...Buffer.from(content)]]));
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

/** Waits until nothing in sight waits for the engine. An unreadable text leaves its old picture stale for good. */
export function settled(page) {
  const isSettled = () => {
    const isFault = (element) => element.matches(".viewer, .editor") && document.querySelector("#messages .error");
    return [...document.querySelectorAll(".stale")].every((element) => !element.checkVisibility() || isFault(element));
  };
  return page.waitForFunction(isSettled, null, { polling: 10 });
}

export const hasText = (page, text) => page.waitForFunction((text) => document.querySelector("#text").value === text, text, { polling: 10 });
export const titles = (page) => page.locator("#document option").allTextContents();

/** The link that Copy link gives. */
export async function copiedLink(page) {
  await page.evaluate(() => (navigator.clipboard.writeText = async (text) => (window.copied = text)));
  await page.getByRole("button", { name: /^(Copy link|Copied)$/ }).first().click();
  return page.evaluate(() => window.copied);
}

/** Opens a link as a click in another program does, with a new load of the page. */
export async function follow(page, link) {
  await page.goto("about:blank");
  await page.goto(link);
}

export async function fromMore(page, name) {
  await page.click("#more summary");
  await press(page, name);
}

export async function centerOf(page, state) {
  const { x, y, width, height } = await page.locator(`#draw-view [data-state="${state}"] circle`).first().boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

export async function exported(page, stage, format) {
  await tab(page, "Export");
  await page.getByLabel("Stage").selectOption(stage);
  await page.getByLabel("Format").selectOption(format);
  await settled(page);
  return String(await downloaded(page, "Download"));
}
