// The main paths in Firefox, in both builds. Playwright drives only a Firefox of its own, so this uses WebDriver BiDi.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const binaries = process.env.KLEENE_BINARIES ?? join(root, "target/release");
const builds = { served: "", "one file": pathToFileURL(join(root, "target/playground/index.html")).href };

/** Firefox may look up no name and use no proxy, and the services that would try are off. */
const NO_BACKGROUND_NETWORKING = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

let server, browser;

before(async () => {
  const folders = process.env.PATH.split(delimiter);
  const executablePath = ["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  assert.ok(executablePath, "Firefox is not on the path");
  server = spawn(join(binaries, "kleene-playground"), ["--port", "0", "--no-open"], { stdio: ["ignore", "pipe", "inherit"] });
  const [greeting] = await once(server.stdout, "data");
  builds.served = String(greeting).match(/http:\S+/)[0];
  // Given no profile, Puppeteer makes an empty one, and deletes it at the end.
  browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox: NO_BACKGROUND_NETWORKING, defaultViewport: { width: 1280, height: 800 } });
});

after(async () => {
  server?.kill();
  await browser?.close();
});

/** Opens each build at a link, with nothing stored. Its page must log no error. */
function inBoth(name, link, use) {
  for (const build of Object.keys(builds)) {
    test(`Firefox, ${build}: ${name}`, async (t) => {
      const context = await browser.createBrowserContext();
      t.after(() => context.close());
      const [page, problems] = [await context.newPage(), []];
      page.setDefaultTimeout(20_000);
      page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      page.on("pageerror", (error) => problems.push(error.message));
      await page.goto(builds[build] + link);
      await use(page);
      assert.deepEqual(problems, []);
    });
  }
}

/** Waits for a visible element whose text or value matches, and returns it. */
async function sees(page, selector, pattern = /^/) {
  const find = (selector, source) =>
    [...document.querySelectorAll(selector)].find((element) => {
      const text = element.matches("input, textarea") ? element.value : element.textContent.trim();
      return element.checkVisibility() && !element.disabled && new RegExp(source).test(text);
    });
  try {
    return await page.waitForFunction(find, { polling: 30 }, selector, pattern.source);
  } catch (cause) {
    const texts = await page.$$eval(selector, (all) => all.map((element) => element.value || element.textContent));
    throw new Error(`no visible ${selector} matches ${pattern}; there are ${JSON.stringify(texts)}`, { cause });
  }
}

const press = async (page, name) => (await sees(page, "button", new RegExp(`^${name}$`))).click();
const tab = async (page, name) => (await sees(page, "nav button", new RegExp(`^${name}`))).click();

/** Replaces what a field holds, by the keyboard. */
async function type(page, selector, text) {
  const field = await sees(page, selector);
  await field.click();
  await field.evaluate((element) => element.select());
  await page.keyboard.press("Backspace");
  await page.keyboard.type(text);
}

const STATE = "#draw-view [data-state]";
const seesStates = (page, count) => page.waitForFunction((selector, count) => document.querySelectorAll(selector).length === count, { polling: 30 }, STATE, count);

/** The middle of a state's name, which is the middle of the state. */
function centerOf(page, index) {
  return page.evaluate((selector, index) => {
    const { x, y, width, height } = document.querySelectorAll(selector)[index].querySelector("text").getBoundingClientRect();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  }, STATE, index);
}

inBoth("a typed regex gets its picture and its regex, and its words get verdicts", "", async (page) => {
  await type(page, "#text", "y|xx*y");
  await sees(page, "#regex", /^x\*y$/);
  await sees(page, "svg text", /^y$/);
  await tab(page, "Run words");
  await type(page, "textarea:not(#text, #other)", "xxy\nyx");
  await sees(page, ".verdicts", /xxy\W+accepted.*yx\W+rejected/);
});

inBoth("a drawing becomes text, is undone, and is there after a reload", "", async (page) => {
  await tab(page, "Draw");
  await sees(page, STATE);
  await press(page, "Clear");
  await seesStates(page, 0);
  for (const count of [1, 2]) {
    await press(page, "Add a state");
    await seesStates(page, count);
  }
  await sees(page, "#text", /q1/);
  await page.mouse.click(...(await centerOf(page, 1)), { count: 2 });
  await sees(page, "#text", /accept: q1/);

  await press(page, "Draw arcs");
  await page.mouse.move(...(await centerOf(page, 0)));
  await page.mouse.down();
  await page.mouse.move(...(await centerOf(page, 1)), { steps: 3 });
  await page.mouse.up();
  await sees(page, "input:focus");
  await page.keyboard.type("z\n");
  await sees(page, "#text", /q0 -> q1: z/);
  await sees(page, "#regex", /^z$/);

  await press(page, "Add a state");
  await sees(page, "#text", /q2/);
  await press(page, "Undo");
  await sees(page, "#text", /^(?![^]*q2)[^]*q0 -> q1: z/);
  await seesStates(page, 2);

  await page.reload();
  await sees(page, "#text", /^(?![^]*q2)[^]*q0 -> q1: z/);
  await sees(page, "#regex", /^z$/);
  await seesStates(page, 2);
});

inBoth("a link compares two languages", "#x=(a%7Cb)*&y=(a*b)*", async (page) => {
  await sees(page, "#comparison", /"a" is accepted by the left/);
  await type(page, "#other", "(a*b*)*");
  await sees(page, "#comparison", /Yes, equivalent/);
});

const EXERCISE = new URLSearchParams({ exercise: "Ends", require: "regex", alphabet: "ab", solution: btoa("(a|b)*b") });

inBoth("an exercise from a link is answered wrongly, and then rightly", `#${EXERCISE}`, async (page) => {
  await type(page, "#text", "a*bb*");
  await press(page, "Check");
  await sees(page, "#outcome", /"bab"/);
  await type(page, "#text", "(a*b)(a*b)*");
  await press(page, "Check");
  await sees(page, "#outcome", /Right!/);
});
