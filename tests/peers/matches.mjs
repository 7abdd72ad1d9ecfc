// Finds matches with JavaScript's RegExp. Requests and answers are those of matches.py, and a pattern may have flags.
import { readFileSync } from "node:fs";

const request = JSON.parse(readFileSync(0, "utf8"));

function compiled(pattern, flags = "") {
  const bare = new RegExp(pattern, flags);
  const source = request.use === "whole" ? `(?:${bare.source})(?![^])` : bare.source;
  return new RegExp(source, flags + { whole: "dy", start: "dy", search: "d", all: "dg" }[request.use]);
}

function matches(regexp, word) {
  regexp.lastIndex = 0;
  const found = request.use === "all" ? [...word.matchAll(regexp)] : [regexp.exec(word)].filter(Boolean);
  return found.map((match) => [...match.indices]);
}

function answer({ pattern, flags, words }) {
  let regexp;
  try {
    regexp = compiled(pattern, flags);
  } catch {
    return null;
  }
  const start = process.cpuUsage();
  return { matches: words.map((word) => matches(regexp, word)), seconds: process.cpuUsage(start).user / 1e6 };
}

console.log(JSON.stringify(request.cases.map(answer)));
