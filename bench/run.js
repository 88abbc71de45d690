// Runs the named suites, or all, and prints a Markdown table for each. Exits with 1 if a target is missed.

import { browser } from "./browser.js";
import * as exams from "./exams.js";
import * as others from "./others.js";
import { rehearsals } from "./rehearsals.js";

/** @type {Record<string, () => Promise<void>>} */
const suites = { rehearsals, ...exams, ...others, browser };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);
const unknown = names.filter((name) => !(name in suites));
if (unknown.length > 0) {
  console.error(`There is no suite ${unknown.join(", ")}. Choose from: ${Object.keys(suites).join(", ")}.`);
  process.exit(2);
}
for (const name of names) {
  console.log(`\n## ${name}\n`);
  await suites[name]();
}
