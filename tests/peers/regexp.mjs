// Labels whole words with JavaScript's RegExp: a request as JSON in, and a string of digits for each pattern out.
import { readFileSync } from "node:fs";

const { patterns, words } = JSON.parse(readFileSync(0, "utf8"));
const verdicts = (pattern) => {
  const regexp = new RegExp(`^(?:${pattern})$`, "u");
  return words.map((word) => Number(regexp.test(word))).join("");
};
console.log(JSON.stringify(patterns.map(verdicts)));
