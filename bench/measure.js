// Running the command, reading the reference values, and printing results.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} Result
 * @property {number} violations
 * @property {Record<string, number>} cost
 * @property {Record<string, number>} size
 * @property {boolean} optimal
 * @property {number} seconds
 * @property {number} moves
 * @property {{sentence: string}[]} [suggestions]
 * @property {number} megabytes the peak of resident memory, where the system tells it
 */

const BINARY = process.env.TIMELOOM ?? "target/release/timeloom";

/** @param {string} instance */
export const dataPath = (instance) => join(process.env.TIMELOOM_SHARED ?? "../shared", "data", instance);

/**
 * The reference values of one kind under a folder, by instance and measure.
 * @param {string} folder
 * @param {string} kind
 * @returns {Map<string, Record<string, number>>}
 */
export function references(folder, kind) {
  const found = new Map();
  for (const line of readFileSync(dataPath("reference.csv"), "utf8").split(/\r?\n/)) {
    const [instance, measure, value, itsKind] = line.split(",");
    if (instance.startsWith(folder) && itsKind === kind) {
      found.set(instance, { ...found.get(instance), [measure]: Number(value) });
    }
  }
  return found;
}

/**
 * @param {(string | number)[]} words
 * @returns {Promise<Result>}
 */
export function timeloom(...words) {
  const child = spawn(BINARY, [...words.map(String), "--json"]);
  let [output, errors, megabytes] = ["", "", NaN];
  child.stdout.on("data", (chunk) => (output += chunk));
  child.stderr.on("data", (chunk) => (errors += chunk));
  const watch = setInterval(() => (megabytes = peakMegabytes(child.pid) || megabytes), 50);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", () => {
      clearInterval(watch);
      if (output) resolve({ ...JSON.parse(output), megabytes });
      else reject(new Error(`timeloom ${words.join(" ")}: ${errors}`));
    });
  });
}

/** @param {number | undefined} process */
function peakMegabytes(process) {
  try {
    return Number(readFileSync(`/proc/${process}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1]) / 1024;
  } catch {
    return NaN;
  }
}

/**
 * @param {string} instance
 * @param {number} seconds
 * @param {(string | number)[]} flags
 */
export const solve = (instance, seconds, ...flags) => timeloom("solve", dataPath(instance), "--time", seconds, ...flags);

/** @param {number[]} values */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** @param {string} instance */
export const shortName = (instance) => instance.replace(/.*\/(exam_comp_)?|\.(exam|stu|txt)$/g, "");

/** @param {(string | number)[]} cells */
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string[]} titles */
export function header(...titles) {
  row(...titles);
  row(...titles.map(() => "---"));
}

/**
 * The word for a target, which also decides the exit status.
 * @param {boolean} isMet
 */
export function verdict(isMet) {
  if (!isMet) process.exitCode = 1;
  return isMet ? "met" : "**missed**";
}
