// The built site in Chromium: the speed of a worker against native, the drag preview, and what is downloaded.

import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../scripts/browsers.js";
import { serve } from "../scripts/static-server.js";
import { dataPath, header, row, shortName, solve, timeloom, verdict } from "./measure.js";

/** @typedef {import("@playwright/test").Page} Page */

const SECONDS = 5;
/** Speeds are the best of this many turns each, since the machine's other work only ever slows a run. */
const TURNS = 3;

/** @param {Page} page @param {string} name */
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** @param {Page} page @param {string} url @param {string} path a folder, or a file with those of the same stem */
async function open(page, url, path) {
  const pair = path.endsWith(".stu") ? [path, path.replace(/stu$/, "crs")] : [path];
  const files = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : pair;
  await page.goto(url);
  await page.getByLabel("Open", { exact: true }).setInputFiles(files);
  await button(page, "Import").click();
  await page.locator(".tray .card").first().waitFor();
}

/** @param {Page} page @param {number} moves @returns {Promise<number>} moves a second */
async function solveOnOneCore(page, moves) {
  await button(page, "Settings").click();
  await page.getByText("Advanced", { exact: true }).click();
  await page.getByLabel("Seed").fill("1");
  await page.getByLabel("Cores").fill("1");
  await page.getByLabel("Iterations").fill(String(moves));
  await button(page, "Solve").click();
  await button(page, "Stop").waitFor();
  await page.waitForTimeout(SECONDS * 1000);
  await button(page, "Solve").waitFor({ timeout: 120_000 });
  const effort = page.locator("[data-moves]");
  return Number(await effort.getAttribute("data-moves")) / Number(await effort.getAttribute("data-seconds"));
}

/**
 * The median milliseconds from picking a card up to its targets in view being laid out with their effects.
 * @param {Page} page
 * @returns {Promise<number>}
 */
function pickUpTime(page) {
  return page.evaluate(async () => {
    const times = [];
    for (const grip of [...document.querySelectorAll(".board .grip")].slice(0, 21)) {
      const drawn = new Promise((resolve) => {
        const watcher = new MutationObserver(() => document.querySelector(".board .target") && resolve(watcher.disconnect()));
        watcher.observe(document.body, { childList: true, subtree: true });
      });
      const started = performance.now();
      /** @type {HTMLElement} */ (grip).click();
      await drawn;
      document.body.getBoundingClientRect();
      times.push(performance.now() - started);
      window.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    return times.sort((one, other) => one - other)[times.length >> 1];
  });
}

/**
 * The median milliseconds, during a drag, from the pointer reaching a place to its effect being laid out.
 * @param {Page} page
 * @returns {Promise<number>}
 */
async function aimTime(page) {
  await page.locator(".board .grip").first().hover();
  await page.mouse.down();
  await page.locator(".board").hover();
  await page.locator(".board .target").first().waitFor();
  return page.evaluate(async () => {
    const times = [];
    for (let step = 0; step < 61; step++) {
      // Across the middle of the board, where a drag does not scroll it.
      const { x, y, width, height } = /** @type {Element} */ (document.querySelector(".board")).getBoundingClientRect();
      const [clientX, clientY] = [x + width * (0.3 + 0.1 * (step % 6)), y + height * (0.3 + 0.1 * (step % 5))];
      const place = document.elementsFromPoint(clientX, clientY).find((element) => element.matches(".target"));
      const started = performance.now();
      window.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
      await new Promise((resolve) => setTimeout(resolve));
      document.body.getBoundingClientRect();
      const effect = document.querySelector(".pointer-label .effect")?.textContent;
      if (effect && place?.ariaLabel?.startsWith(effect)) times.push(performance.now() - started);
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    return times.sort((one, other) => one - other)[times.length >> 1] ?? NaN;
  });
}

/** Ten copies of an office's exams and students, in the same periods and rooms. @param {string} folder */
function writeTenfold(folder) {
  for (const [table, names] of Object.entries({ enrolments: 2, exams: 1, periods: 0, rooms: 0 })) {
    const [heading, ...lines] = readFileSync(dataPath(`exams/nottingham/${table}.csv`), "utf8").trim().split(/\r?\n/);
    /** @param {number} copy */
    const renamed = (copy) => lines.map((line) => line.split(",").map((cell, at) => (at < names ? `${cell}-${copy}` : cell)).join(","));
    const copies = Array.from({ length: names > 0 ? 10 : 1 }, (_, copy) => renamed(copy));
    writeFileSync(join(folder, `${table}.csv`), [heading, ...copies.flat()].join("\n"));
  }
}

/** @param {Page} page @param {string} url */
async function waits(page, url) {
  header("", "measured", "at most", "target");
  /** @param {string} what @param {number} value @param {number} most @param {string} unit */
  const line = (what, value, most, unit) => row(what, `${value.toFixed(2)} ${unit}`, `${most} ${unit}`, verdict(value <= most));
  const sizes = readdirSync("dist", { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join("dist", name)).isFile())
    .map((name) => ({ name, megabytes: gzipSync(readFileSync(join("dist", name))).length / 1e6 }));
  /** @param {typeof sizes} files */
  const total = (files) => files.reduce((sum, file) => sum + file.megabytes, 0);
  line("gzipped, before the start screen", total(sizes.filter((file) => !file.name.includes("worker"))), 1, "MB");
  line("gzipped, in all", total(sizes), 2.5, "MB");

  await page.goto(url);
  for (const title of await page.locator(".planner h3").allTextContents()) {
    await page.goto(url);
    const started = performance.now();
    await button(page, `See an example: ${title}`).click();
    await page.locator(".status.good").waitFor();
    await page.evaluate(async () => {
      while (document.querySelector("progress")) await new Promise((resolve) => setTimeout(resolve, 10));
    });
    line(`click to solved example: ${title}`, (performance.now() - started) / 1000, 3, "s");
  }

  const folder = mkdtempSync(join(tmpdir(), "timeloom-"));
  writeTenfold(folder);
  const started = performance.now();
  await open(page, url, folder);
  line("opening ten times nottingham", (performance.now() - started) / 1000, 5, "s");
  rmSync(folder, { recursive: true });
}

export async function browser() {
  const [site, chrome] = [await serve("dist"), await chromium.launch(chromiumOptions)];
  const page = await chrome.newPage({ viewport: { width: 1440, height: 900 } });
  header("instance", "native, million moves/s", "Chromium", "share", "at least 2/3", "picking up", "each move of a drag");
  const exams = ["itc2007/exam_comp_set1.exam", "itc2007/exam_comp_set7.exam", "toronto/car-s-91.stu"];
  for (const instance of ["rehearsal/company-120x80x16", "rehearsal/musical", ...exams.map((name) => `exams/${name}`)]) {
    // The same seed and number of moves make the very same search on both sides.
    const { moves } = await solve(instance, SECONDS);
    let [native, wasm] = [0, 0];
    for (let turn = 0; turn < TURNS; turn++) {
      const result = await timeloom("solve", dataPath(instance), "--iterations", moves);
      await open(page, site.url, dataPath(instance));
      [native, wasm] = [Math.max(native, result.moves / result.seconds), Math.max(wasm, await solveOnOneCore(page, moves))];
    }
    const times = [await pickUpTime(page), await aimTime(page)];
    await page.mouse.up();
    const held = times.map((time) => `${time.toFixed(1)} ms${instance.includes("company") ? `: ${verdict(time < 16)}` : ""}`);
    const speeds = [native / 1e6, wasm / 1e6, wasm / native].map((value) => value.toFixed(2));
    row(shortName(instance), ...speeds, verdict(wasm / native >= 2 / 3), ...held);
  }
  console.log();
  await waits(page, site.url);
  await chrome.close();
  site.close();
}
