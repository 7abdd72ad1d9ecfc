// Hundreds of seeded actions in two tabs. After each, all that the page shows agrees with the command, and no document is lost.
// KLEENE_SEED and KLEENE_ACTIONS give other runs.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { centerOf, copiedLink, drag, drop, fromMore, inBoth, kleene, press, settled, tab } from "./builds.mjs";

const [SEED, ACTIONS] = [Number(process.env.KLEENE_SEED ?? 23), Number(process.env.KLEENE_ACTIONS ?? 150)];

const folder = mkdtempSync(join(tmpdir(), "kleene-"));
after(() => rmSync(folder, { recursive: true }));

function dice(seed) {
  const below = (bound) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  return { below, pick: (items) => items[below(items.length)] };
}

const JFLAP = `<?xml version="1.0"?><structure><type>fa</type><automaton>
<state id="0" name="p"><x>90</x><y>90</y><initial/></state><state id="1" name="r"><x>290</x><y>90</y><final/></state>
<transition><from>0</from><to>0</to><read>0,1</read></transition><transition><from>0</from><to>1</to><read>10</read></transition>
</automaton></structure>`;
const TEXTS = [
  "(0+1)*1", "0+1", "1+0*", "(e+1)0", "0|1*0", "[01]+ ", "(0", "", "Σ0", JFLAP, "S -> 0S | 1",
  "# kept\nstart: p\naccept: r\np -> r: 0, 1\nr -> p: 10\n", "accept: r\np -> r: 0", "     0  1\n→ p  p  r\n* r  r  p\n",
];

/** The documents in storage, by id. */
const storedIn = (page) =>
  page.evaluate(() => {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith("kleene-document-2:")).sort();
    return Object.fromEntries(keys.map((key) => [key.split(":")[1], JSON.parse(localStorage[key]).content]));
  });

/** All that the page shows, read from its controls and its shapes. */
const shownIn = (page) =>
  page.evaluate(() => {
    const one = (selector) => document.querySelector(selector);
    const control = (label) => [...document.querySelectorAll("#settings label")].find((each) => each.textContent.startsWith(label)).control;
    const names = (selector) => [...document.querySelectorAll(`#draw-view ${selector}`)].map((part) => part.ariaLabel);
    return {
      id: one("#document").value,
      text: one("#text").value,
      settings: { syntax: control("Notation").value, alphabet: one("#alphabet").value, lenient: control("Take the likely").checked },
      regex: one("#regex").value,
      isDrawn: !one(".editor").matches(".stale"),
      states: names("[data-state]"),
      arcs: names("[data-arc]"),
    };
  });

function drawingAsText({ states, arcs }) {
  const parts = states.map((label) => label.match(/^State (.*?)(, start)?(, accepting)?$/));
  const list = (keyword, role) => `${keyword}: ${parts.filter((part) => part[role]).map((part) => JSON.stringify(part[1])).join(" ")}\n`;
  const lines = arcs.map((label) => label.replace(/^Arc from (.*) to (.*) on /, (_, from, to) => `${JSON.stringify(from)} -> ${JSON.stringify(to)}: `));
  return list("states", 1) + list("start", 2) + list("accept", 3) + lines.join("\n");
}

/** The minimal DFA that the command gives for a text and its settings, or null if it refuses them. */
function byTheCommand({ text, settings: { syntax, alphabet, lenient } }) {
  const flags = [...(syntax ? ["--syntax", syntax] : []), ...(alphabet ? ["--alphabet", alphabet] : []), ...(lenient ? ["--lenient"] : [])];
  const isTypedRegex = !text.includes("\n") && !text.includes("->");
  try {
    return text.trim() ? kleene(["min", isTypedRegex ? `re:${text}` : "-", ...flags], isTypedRegex ? undefined : text) : null;
  } catch (error) {
    assert.equal(error.status, 2, error.stderr);
    return null;
  }
}

async function checkMeaning(page) {
  await tab(page, "Draw");
  await settled(page);
  const shown = await shownIn(page);
  const expected = byTheCommand(shown);
  await tab(page, "Export");
  await settled(page);
  const exported = await page.locator(".preview").textContent();
  await tab(page, "Draw");
  if (!expected) {
    assert.deepEqual([shown.regex, exported], ["–", ""]);
    return shown;
  }
  const file = join(folder, "expected.fa");
  writeFileSync(file, expected);
  assert.ok(shown.isDrawn);
  for (const [what, text] of Object.entries({ drawing: drawingAsText(shown), regex: `${shown.regex}\n`, export: exported })) {
    assert.doesNotThrow(() => kleene(["equiv", "-", file], text), `the ${what} is\n${text}\nand the text\n${shown.text}`);
  }
  return shown;
}

async function setting(page, use) {
  await page.locator("#settings").evaluate((details) => (details.open = true));
  await use(page.locator("#settings"));
}

/** Each action says whether it may change the open document. None may change another. */
function actions({ below, pick }, url) {
  const onAState = (use) => async (page, { states, isDrawn }) => {
    if (!isDrawn || states.length === 0 || states.length > 7) return;
    await press(page, "Fit the picture");
    await use(page, await centerOf(page, below(states.length)), await centerOf(page, below(states.length)));
  };
  const ifThere = async (locator) => (await locator.count()) > 0 && (await locator.first().isEnabled()) && locator.first().click();
  const edits = {
    paste: (page) => page.fill("#text", pick(TEXTS)),
    type: (page) => page.press("#text", "Control+End").then(() => page.keyboard.type(pick(["0", "*", "+1", ")", "|"]))),
    notation: (page) => setting(page, (panel) => panel.getByLabel("Notation").selectOption(pick(["", "", "perl", "textbook"]))),
    alphabet: (page) => setting(page, async (panel) => (await panel.getByLabel("Alphabet").isEnabled()) && panel.getByLabel("Alphabet").fill(pick(["", "", "01", "012"]))),
    remedy: (page) => ifThere(page.locator("#messages button:not(:has-text('Give'))")),
    add: (page, { isDrawn }) => isDrawn && press(page, "Add a state"),
    move: onAState((page, [x, y]) => drag(page, [x, y], [x + 20, y - 30])),
    accept: onAState((page, at) => page.mouse.dblclick(...at)),
    start: onAState((page, at) => page.mouse.click(...at).then(() => page.getByLabel("Start", { exact: true }).click())),
    rename: onAState((page, at) => page.mouse.click(...at).then(() => page.getByRole("textbox", { name: "Name", exact: true }).fill(pick(["q1", "start", "q_0", "a b"]))).then(() => page.keyboard.press("Enter"))),
    erase: onAState((page, at) => page.mouse.click(...at).then(() => page.keyboard.press("Delete"))),
    arc: onAState(async (page, from, to) => {
      await page.keyboard.down("Shift");
      await drag(page, from, to);
      await page.keyboard.up("Shift");
      await page.keyboard.type(pick(["0", "1", "0, 1", "01*", "(1", ""]));
    }),
    undo: (page) => ifThere(page.getByRole("button", { name: "Undo" })),
    redo: (page) => ifThere(page.getByRole("button", { name: "Redo" })),
  };
  const others = {
    example: (page) => page.getByLabel("Examples").selectOption({ index: 1 + below(5) }),
    file: async (page) => {
      const name = `file${below(1e6)}.txt`;
      await drop(page, "body", [[name, pick([JFLAP, "1*0\n", TEXTS.at(-1)])]]);
      await page.locator("#document option:checked", { hasText: name }).waitFor({ state: "attached" });
    },
    link: (page) => page.goto(`${url}#x=${encodeURIComponent(pick(TEXTS))}${pick(["", "&syntax=perl", "&lenient=1"])}`),
    exercise: (page) => page.goto(`${url}#exercise=Number%20${below(2)}&alphabet=01&solution=${btoa("0*1")}`),
    "own link": async (page, before) => {
      await page.goto(await copiedLink(page));
      await page.waitForFunction(() => !location.hash);
      const { text, settings } = await shownIn(page);
      assert.deepEqual({ text, settings }, { text: before.text, settings: before.settings });
    },
    copy: (page) => fromMore(page, "Make a copy"),
    switch: async (page) => page.selectOption("#document", { index: below(await page.locator("#document option").count()) }),
    reload: async (page, before) => {
      await page.reload();
      await settled(page);
      assert.deepEqual(await shownIn(page).then(({ id, text, settings }) => ({ id, text, settings })), { id: before.id, text: before.text, settings: before.settings });
    },
  };
  const listed = (named, mayEdit) => Object.entries(named).map(([name, act]) => ({ name, act, mayEdit }));
  return [...listed(edits, true), ...listed(edits, true), ...listed(others, false)];
}

inBoth(`${ACTIONS} random actions in two tabs lose nothing and mean one language`, async (first, url) => {
  const random = dice(SEED + Number(url.startsWith("file")));
  const [pages, all, done] = [[first, await first.context().newPage()], actions(random, url), []];
  await pages[1].goto(url);
  let page = first;
  let shown = await checkMeaning(page);
  try {
    for (let count = 0; count < ACTIONS; count++) {
      const before = await storedIn(page);
      if (random.below(4) === 0) {
        page = pages.find((other) => other !== page);
        await page.bringToFront();
        // The other tab has caught up by itself.
        const isInStep = (all) => document.querySelector("#document").length === Object.keys(all).length && document.querySelector("#text").value === all[document.querySelector("#document").value].text;
        await page.waitForFunction(isInStep, before);
        shown = await checkMeaning(page);
      }
      const { name, act, mayEdit } = random.pick(all);
      done.push(name);
      await settled(page);
      await act(page, shown);
      await page.waitForFunction(() => !location.hash);
      const edited = mayEdit ? shown.id : null;
      shown = await checkMeaning(page);
      const now = await storedIn(page);
      assert.equal(now[shown.id].text, shown.text);
      for (const [id, content] of Object.entries(before)) assert.deepEqual(id === edited ? Boolean(now[id]) : now[id], id === edited || content);
      assert.equal(await page.locator("#notices .message").count(), 0);
    }
  } catch (error) {
    throw new Error(`after ${done.length} actions, the last being ${done.slice(-6).join(", ")}: ${error.message}`, { cause: error });
  }
});
