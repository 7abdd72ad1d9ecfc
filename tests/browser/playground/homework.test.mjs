// Homework, from the form through the students' pages to the marks, in both builds.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after } from "node:test";

import { browser, downloaded, drop, follow, fromMore, hasText, inBoth, kleene, picture, press, root, sees, settled, tab, titles } from "./builds.mjs";

const scratch = mkdtempSync(join(tmpdir(), "kleene-homework-"));
after(() => rmSync(scratch, { recursive: true }));

/** A new folder with these files in it. */
function folderOf(files) {
  const folder = join(mkdtempSync(join(scratch, "files-")), "class");
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

function zipOf(files) {
  const folder = folderOf(files);
  execFileSync("python3", ["-m", "zipfile", "-c", "../submissions.zip", ...Object.keys(files)], { cwd: folder });
  return join(folder, "../submissions.zip");
}

async function pick(page, name, paths) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, name)]);
  await chooser.setFiles(paths);
}

const card = (page, name) => page.getByRole("group", { name: `Question ${name}`, exact: true });
const goTo = (page, place) => page.locator(".questions button").nth(place - 1).click();

async function linkFor(page, purpose) {
  await settled(page);
  return page.getByRole("link", { name: `the link for ${purpose}` }).getAttribute("href");
}

async function writeTheSheet(page) {
  await tab(page, "Set homework");
  await press(page, "New assignment");
  await page.getByLabel("Assignment's title").fill("Homework 1");
  const questions = [
    ["language", "The words that end in 01.", "{w | w ends with 01}", "dfa"],
    ["language", "One or more <a>, then b.", "aa*b", "regex"],
    ["subsets", "", "# a secret remark\nstart: p\naccept: q\np -> p: a\np -> q: a"],
    ["elimination", "", "start: p\naccept: q\np -> p: a\np -> q: b\nq -> p: a"],
  ];
  for (const [place, [task, statement, key, require]] of questions.entries()) {
    if (place > 0) await press(page, "Add a question");
    const own = card(page, place + 1);
    await own.getByLabel("It asks for").selectOption(task);
    await own.getByLabel("Points").fill("3");
    await own.getByLabel("Statement").fill(statement);
    await own.locator("textarea.code").fill(key);
    if (require) await own.getByLabel("The answer must be").selectOption(require);
  }
  await card(page, 1).getByLabel("Alphabet").fill("01");
}

/** Each answer is typed, or in brackets is a button to press. */
async function fillIn(page, answers) {
  for (const answer of answers) {
    if (Array.isArray(answer)) {
      await page.getByRole("group", { name: "Choices" }).getByRole("button", { name: answer[0], exact: true }).click();
    } else {
      await page.fill("#blank", answer);
      await page.press("#blank", "Enter");
    }
  }
}

const ENDS_IN_01 = "start: a\naccept: c\na -> a: 1\na -> b: 0\nb -> b: 0\nb -> c: 1\nc -> b: 0\nc -> a: 1\n";
const SETS = ["p", "p q", ["No"], "{p,q}", ["Yes"]];
const ARCS = [["p"], "a*b", "aa*b", ["q"], "a*b(aa*b)*"];

async function asAStudent(link, use) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  try {
    const page = await context.newPage();
    await page.goto(link);
    return await use(page);
  } finally {
    await context.close();
    assert.deepEqual(faults, []);
  }
}

async function answerAll(page, name, [dfa, regex, sets, arcs]) {
  await page.fill("#student", name);
  await page.fill("#text", dfa);
  await goTo(page, 2);
  await page.fill("#text", regex);
  await goTo(page, 3);
  await fillIn(page, sets);
  await page.reload();
  await goTo(page, 4);
  await fillIn(page, arcs);
}

inBoth("a sheet is set, answered by three students, and marked as the command marks it", async (page, url) => {
  await writeTheSheet(page);
  await sees(page, ".key-preview", "First words: 01, 001, 101");
  await card(page, 1).getByLabel("Most states").fill("2");
  await sees(page, "#publish", "nobody could solve it with at most 2 states");
  assert.equal(await page.locator("#publish a").count(), 0);
  await card(page, 1).getByLabel("Most states").fill("3");
  const link = await linkFor(page, "handing in");
  await picture(page, "homework-form");
  const toml = await downloaded(page, "Save the assignment");
  const assignment = join(folderOf({ "hw.toml": toml }), "hw.toml");
  assert.equal(String(await downloaded(page, "Handout")), kleene(["sheet", assignment, "--to", "html"]));
  assert.equal(String(await downloaded(page, "Worked key")), kleene(["sheet", assignment, "--key", "--to", "html"]));

  const first = await asAStudent(link, async (student) => {
    await picture(student, "homework-first");
    await answerAll(student, "Student A", [ENDS_IN_01, "", SETS, ARCS]);
    await sees(student, "#blank-question", "your regex is");
    await goTo(student, 2);
    await student.fill("#text", "a+b");
    await press(student, "Read as perl");
    assert.equal(await student.getByRole("button", { name: "Check", exact: true }).count(), 0);
    return downloaded(student, "Save to hand in");
  });
  const second = await asAStudent(link, async (student) => {
    await answerAll(student, "Student B", [ENDS_IN_01, "aa*b", ["p", "p q", ["No"], "{p,q}", ["No"]], [["p"], "a*b", "ab"]]);
    await press(student, "← Back");
    await sees(student, "#blank-question", "q → q");
    await picture(student, "homework-arc");
    await fillIn(student, ["ab", ["q"], "a*b(ab)*"]);
    return downloaded(student, "Save to hand in");
  });
  const begun = await asAStudent(link, async (student) => {
    await answerAll(student, "Student C", ["", "aa*b", SETS.slice(0, 2), []]);
    await press(student, "Save to hand in");
    await sees(student, "#notices", "question 1 is empty. Your answer to question 3 is not finished");
    return downloaded(student, "Save anyway");
  });
  const third = await asAStudent(url, async (student) => {
    await drop(student, "body", [["work.txt", begun]]);
    await goTo(student, 3);
    await fillIn(student, [["No"]]);
    await sees(student, "#blank-question", "Where does {p,q} go");
    await picture(student, "homework-sets");
    await fillIn(student, SETS.slice(3));
    await press(student, "Save to hand in");
    return downloaded(student, "Save anyway");
  });

  const zip = zipOf({ "studenta_41_701_Homework-1-Student-A.txt": first, "studentb_LATE_42_702_q1.txt": second, "studentc_43_703_work-1.txt": third });
  await tab(page, "Mark a class");
  await drop(page, "header", [["submissions.zip", readFileSync(zip)]]);
  await sees(page, "#review", "Nothing needs your review");
  const gradebook = String(await downloaded(page, "Gradebook"));
  assert.equal(gradebook, "student,id,1,2,3,4,total\nstudenta,41,3,3,3,3,12\nstudentb,42,3,3,1.5,2,9.5\nstudentc,43,0,3,3,0,6\n");
  assert.equal(gradebook, kleene(["grade", assignment, zip, "--to", "csv"]));

  const feedback = join(dirname(zip), "feedback");
  writeFileSync(`${feedback}.zip`, await downloaded(page, "Feedback pages"));
  execFileSync("python3", ["-m", "zipfile", "-e", `${feedback}.zip`, feedback]);
  const told = String(Buffer.from(decodeURIComponent(link.match(/sheet=([^&]*)/)[1]), "base64"));
  assert.deepEqual(JSON.parse(told).questions.map(({ solution, automaton }) => [solution, automaton !== ""]), [["", false], ["", false], ["", true], ["", true]]);
  for (const text of [told, String(first), readFileSync(join(feedback, "studentc-43.html"), "utf8")]) assert.doesNotMatch(text, /ends with|secret/);

  const before = await titles(page);
  await drop(page, "header", [["hw.toml", toml]]);
  await sees(page, "#review", "Nothing needs your review");
  assert.deepEqual(await titles(page), before);
});

inBoth("a link for practice checks, a drawn key is taken, and answers outlive a mended link", async (page) => {
  await writeTheSheet(page);
  await card(page, 2).getByRole("button", { name: "Draw it" }).click();
  await page.fill("#text", "start: s\naccept: t\ns -> t: b");
  await page.reload();
  await press(page, "Use it");
  await sees(page, ".key-preview", "First words: b, and no more");
  const practice = await linkFor(page, "practice");
  await card(page, 2).getByLabel("Statement").fill("Only b.");
  const mended = await linkFor(page, "handing in");
  await card(page, 1).getByLabel("Question").fill("9");
  await card(page, 2).getByLabel("Question").fill("1");
  await card(page, 9).getByLabel("Question").fill("2");
  const renumbered = await linkFor(page, "handing in");
  await card(page, 2).getByLabel("Statement").fill("Ending in 01.");
  const movedAndReworded = await linkFor(page, "handing in");

  await asAStudent(practice, async (student) => {
    await answerAll(student, "", [ENDS_IN_01, "b", ["p", "p"], ARCS]);
    await press(student, "Check");
    await sees(student, "#blank-reply", "Right!");
    await goTo(student, 3);
    await press(student, "Check");
    await sees(student, "#blank-reply", "Not yet.");
    await goTo(student, 1);
    await press(student, "Check");
    await sees(student, "#outcome", "Right!");
    const before = await titles(student);
    await follow(student, mended);
    await sees(student, "#notices", "differently from the one that you answered: 2");
    await sees(student, ".questions", "1 answered2 answered3 not finished4 answered");
    assert.deepEqual(await titles(student), before);
    await follow(student, movedAndReworded);
    await sees(student, "#notices", "no longer asks “The words that end in 01.”");
    await follow(student, renumbered);
    await goTo(student, 1);
    await sees(student, "#sheet h2", "Question 2 (3 points). The words that end in 01.");
    await hasText(student, ENDS_IN_01);
    await follow(student, mended.slice(0, -60));
    await sees(student, "#notices", "cut short");
  });
});

inBoth("neither a copy nor the next student at the computer replaces an answer", async (page) => {
  await writeTheSheet(page);
  const link = await linkFor(page, "handing in");
  const handedIn = async () => (await press(page, "Save to hand in"), String(await downloaded(page, "Save anyway")));
  await follow(page, link);
  await page.fill("#student", "Student A");
  await goTo(page, 2);
  await page.fill("#text", "aa*b");
  await fromMore(page, "Make a copy");
  await page.fill("#text", "bbb");
  await sees(page, "#sheet", "This version is not handed in");
  assert.match(await handedIn(), /^text = "aa\*b"$/m);
  await press(page, "Hand in this version");
  assert.match(await handedIn(), /^text = "bbb"$/m);

  await follow(page, link);
  await press(page, "I am someone else: start afresh");
  assert.doesNotMatch(await handedIn(), /bbb|Student A/);
  await page.selectOption("#document", { index: (await titles(page)).findIndex((title) => title.startsWith("Student A: Question 2")) });
  await hasText(page, "bbb");
});

inBoth("when a question is changed, the student keeps the answer, and the teacher reviews its mark and finds the decisions", async (page) => {
  await tab(page, "Set homework");
  await press(page, "New assignment");
  await card(page, 1).getByLabel("Statement").fill("Ends in b.");
  await card(page, 1).locator("textarea.code").fill("(a|b)*b");
  const [first, saved] = [await linkFor(page, "handing in"), await downloaded(page, "Save the assignment")];
  await card(page, 1).getByLabel("The answer must be").selectOption("dfa");
  const stricter = await linkFor(page, "handing in");
  await card(page, 1).getByLabel("Statement").fill("Words that end in b.");
  const reworded = await linkFor(page, "handing in");
  await card(page, 1).getByLabel("Statement").fill("Ends in b.");
  const handedIn = await asAStudent(first, async (student) => {
    await student.fill("#student", "Student A");
    await student.fill("#text", "(a|b)*b");
    const file = await downloaded(student, "Save to hand in");
    await follow(student, stricter);
    await sees(student, "#notices", "differently from the one that you answered: 1");
    await hasText(student, "(a|b)*b");
    await follow(student, reworded);
    await hasText(student, "");
    await press(student, "Copy those answers here");
    await hasText(student, "(a|b)*b");
    return file;
  });
  await tab(page, "Mark a class");
  await drop(page, "header", [["work.txt", handedIn]]);
  await sees(page, "#review", "another kind or size of answer");
  await page.locator(".doubts").getByLabel("Points").fill("1");
  await press(page, "Set the mark");
  await sees(page, "#decisions", "the mark is 1");
  await tab(page, "Set homework");
  const retitled = String(await downloaded(page, "Save the assignment")).replace('title = "', 'title = "Old ');
  await tab(page, "Mark a class");
  for (const version of [saved, retitled]) {
    await drop(page, "header", [["hw.toml", version]]);
    await sees(page, "#notices", "with decisions about marks that are not used here");
    await press(page, "Use that version");
    await sees(page, "#decisions", "the mark is 1");
  }
});

inBoth("a saved file brings its answers to a mended link, and another file can become an answer", async (page) => {
  await writeTheSheet(page);
  const first = await linkFor(page, "handing in");
  await card(page, 2).getByLabel("Statement").fill("Only b.");
  const mended = await linkFor(page, "handing in");
  const saved = await asAStudent(first, async (student) => {
    await answerAll(student, "Student A", [ENDS_IN_01, "aa*b", SETS, ARCS]);
    return downloaded(student, "Save to hand in");
  });
  await asAStudent(mended, async (student) => {
    await pick(student, "Open a saved file…", { name: "work.txt", mimeType: "text/plain", buffer: saved });
    await sees(student, "#notices", "differently from the one that you answered: 2");
    await sees(student, "#notices", "saved for other questions");
    await goTo(student, 2);
    await sees(student, "#sheet h2", "Only b.");
    await hasText(student, "aa*b");
    await picture(student, "homework-versions");

    await drop(student, "body", [["mine.txt", "b"]]);
    await press(student, "Make it my answer to question 2");
    await sees(student, ".questions", "1 answered2 answered3 answered4 answered");
    assert.match(String(await downloaded(student, "Save to hand in")), /^text = "b"$/m);
    await press(student, "Use the file's questions");
    await goTo(student, 2);
    await sees(student, "#sheet h2", "One or more");
  });
});

inBoth("a folder suggests its questions, and decisions outlive a reload and reach the command", async (page) => {
  const folder = folderOf({ "ann/q1.txt": "a*", "ann/scan.txt": "b*", "bo/q1.csv": 'state,"a\n', "bo/q2.txt": "b*" });
  await tab(page, "Mark a class");
  await pick(page, "Add a folder…", folder);
  await sees(page, "#marks", "the questions 1, 2");
  await press(page, "Write the assignment");
  await card(page, 1).getByLabel("Solution:").fill("a*");
  await card(page, 2).getByLabel("Solution:").fill("b*");
  const toml = await downloaded(page, "Save the assignment");
  await press(page, "Mark a class with it");
  await sees(page, ".doubts pre", "b*");
  await picture(page, "homework-review");
  for (const name of [2, 1]) {
    await tab(page, "Set homework");
    await card(page, name).getByRole("button", { name: "Move it up" }).click();
    await tab(page, "Mark a class");
    await settled(page);
    assert.equal(await page.locator(".doubts option:checked").first().textContent(), "2");
  }
  await press(page, "Mark this file as the answer");
  await sees(page, "#review", "To review (1)");
  await page.locator(".doubts").getByLabel("Points").fill("0.5");
  await press(page, "Set the mark");
  await sees(page, "#review", "Nothing needs your review");

  await page.reload();
  await pick(page, "Add a folder…", folder);
  const gradebook = String(await downloaded(page, "Gradebook"));
  assert.equal(gradebook, "student,id,1,2,total\nann,,1,1,2\nbo,,0.5,1,1.5\n");
  await downloaded(page, "For Canvas");
  await sees(page, "#import-warnings", "this one has none");
  const own = folderOf({ "hw.toml": toml, "decisions.toml": await downloaded(page, "Decisions") });
  assert.equal(kleene(["grade", join(own, "hw.toml"), folder, "--decisions", join(own, "decisions.toml"), "--to", "csv"]), gradebook);

  // The file now holds an older mark than the page.
  await page.locator("#any-mark summary").click();
  await page.locator("#any-mark").getByLabel("Student").selectOption({ label: "bo" });
  await page.locator("#any-mark").getByLabel("Question").selectOption({ label: "1" });
  await page.locator("#any-mark").getByLabel("Points").fill("0.25");
  await press(page, "Set the mark");
  await sees(page, "#decisions", "the mark is 0.25");
  await pick(page, "Add files…", join(own, "decisions.toml"));
  await sees(page, ".doubts", "the decisions differ (the mark is 0.25; the mark is 0.5), and for now the mark is 0.5");
  await page.locator("#decisions li", { hasText: "the mark is 0.5" }).getByRole("button").click();
  await sees(page, "#review", "Nothing needs your review");
  assert.match(String(await downloaded(page, "Gradebook")), /bo,,0.25,1,1.25/);
});

inBoth("keys with one last name stay apart, and no student's file replaces one", async (page) => {
  const question = (name) => `[[question]]\nname = ${name}\npoints = 1\nsolution = "q${name}/solution.txt"\n`;
  await tab(page, "Mark a class");
  await pick(page, "Add a folder…", folderOf({ "hw.toml": question(1) + question(2), "q1/solution.txt": "a*", "q2/solution.txt": "b*" }));
  await sees(page, "#marked-with", "Marking Assignment");
  const forged = '[[question]]\nname = 1\npoints = 9\nsolution = "c"';
  await pick(page, "Add a folder…", folderOf({ "mine.toml": forged, "ann/q1/solution.txt": "a*", "ann/q2.txt": "b*", "q1/solution.txt": "c" }));
  await sees(page, "#notices", "is another assignment, and is not used");
  assert.match(String(await downloaded(page, "Gradebook")), /^ann,,1,1,2$/m);
});

inBoth("a dropped assignment gives the command's report and downloads", async (page) => {
  const path = (name) => join(root, "docs/samples/hw1", name);
  const add = (...names) => drop(page, "#mark-view", names.map((name) => [name, readFileSync(path(name))]));
  await tab(page, "Mark a class");
  await add("hw1.toml", "even-words.txt", "moodle.zip", "worksheet.csv");
  await sees(page, "#marks .message", "nfa-3.fa is missing");
  await pick(page, "Find nfa-3.fa…", path("nfa-3.fa"));
  await page.locator("#report").getByRole("link", { name: "Student C" }).waitFor();
  await picture(page, "mark");
  await page.locator("#report").getByRole("link", { name: "Student C" }).click();
  await page.waitForFunction(() => Math.abs(document.querySelector("#report").shadowRoot.querySelector("#student-2").getBoundingClientRect().top) < 100);
  const marks = (...flags) => kleene(["grade", path("hw1.toml"), path("moodle.zip"), ...flags]);
  assert.equal(String(await downloaded(page, "Gradebook")), marks("--to", "csv"));
  assert.equal(String(await downloaded(page, "For Moodle")), marks("--to", "moodle", "--roster", path("worksheet.csv")));
  assert.ok((await downloaded(page, "Feedback pages")).includes("Student-C-4103.html"));
  assert.ok(!(await page.evaluate(() => JSON.stringify(localStorage))).includes("Student C"));
});

// KLEENE_CLASS_MB=300 tries the largest class that is promised. The usual size is just over what one request may hold.
inBoth("a class of 300 in a large zip shows its progress, stops, and goes on", async (page) => {
  const photo = randomBytes(Math.ceil((Number(process.env.KLEENE_CLASS_MB ?? 66) * 2 ** 20) / 300));
  const filesOf = (id) => [[`s${id}_${id}_1${id}_q1.txt`, `(0|1)*${id.toString(2)}`], [`s${id}_${id}_2${id}_q2.fa`, ENDS_IN_01], [`s${id}_${id}_3${id}_photo.jpg`, photo]];
  const zip = zipOf(Object.fromEntries(Array.from({ length: 300 }, (_, place) => filesOf(place + 1)).flat()));
  const toml = join(folderOf({ "hw.toml": [1, 2].map((name) => `[[question]]\nname = ${name}\npoints = 2\nsolution = "(0|1)*01"\n`).join("") }), "hw.toml");
  page.setDefaultTimeout(180_000);
  await tab(page, "Mark a class");
  await pick(page, "Add files…", [toml, zip]);
  await sees(page, "#marking", "Reading the files");
  await page.locator("#marking button").click();
  await press(page, "Go on");
  await sees(page, "#marking", /Marked \d+ of 300 students/);
  await sees(page, "#summary", "300 students");
  assert.equal(String(await downloaded(page, "Gradebook")), kleene(["grade", toml, zip, "--to", "csv"]));
});
