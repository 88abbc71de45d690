// The site as a whole: offline, updates, accessibility and Firefox.

import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../scripts/browsers.js";
import { serve } from "../../scripts/static-server.js";
import { CONCERT, PLANNERS } from "./samples.js";
import { App, expect, test } from "./support.js";

const installed = (page) => page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));

test("it works with its host gone, after one visit", async ({ page }) => {
  const site = await serve("dist", 0, "/app/");
  await page.goto(site.url);
  await installed(page);
  site.close();
  await page.reload();
  const app = new App(page);
  await app.open(CONCERT);
  await app.solve();
  await app.expectMeasure("waiting", 0);
});

test("after an update, an old tab keeps its own build and a new tab gets only the new one", async ({ page, context }, { outputDir }) => {
  cpSync("dist", outputDir, { recursive: true });
  const site = await serve(outputDir);
  await page.goto(site.url);
  await installed(page);
  const old = readdirSync(outputDir).find((name) => name.startsWith("build-"));
  renameSync(`${outputDir}/${old}`, `${outputDir}/build-next`);
  for (const file of ["index.html", "manifest.json", "service-worker.js"].map((name) => `${outputDir}/${name}`)) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(old, "build-next"));
  }
  const newTab = await context.newPage();
  await newTab.goto(site.url);
  await expect.poll(() => newTab.evaluate(async () => (await caches.keys()).length)).toBe(2);
  for (const [tab, build] of [[newTab, "build-next"], [page, old]]) {
    const app = new App(tab);
    await app.open(CONCERT);
    await app.solve();
    await app.expectMeasure("waiting", 0);
    expect(tab.workers()[0].url()).toContain(build);
  }
  site.close();
});

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect.soft(serious.flatMap(({ id, nodes }) => nodes.slice(0, 5).map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} dialogs and start screen`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.choose(CONCERT);
    const steps = ["Import", "Settings", "Export", "Day sheets", "Close", "Earlier versions", "Close", "Timeloom: all projects"];
    for (const step of steps) {
      await expect(app.button(step)).toBeVisible();
      await expectAccessible(page);
      await app.button(step).click();
    }
    await expect(page.locator(".stored")).toBeVisible();
    await expectAccessible(page);
  });
}

for (const [place, planner] of PLANNERS.entries()) {
  test(`${planner}: axe finds nothing serious in any view`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme: place % 2 ? "dark" : "light" });
    await app.example(planner);
    await page.locator(".board .card:not(.faded) .grip").first().click();
    await expect(page.locator(".held-panel")).toBeVisible();
    for (const tab of await page.locator(".tabs button").all()) {
      await expectAccessible(page);
      await tab.click();
    }
    await expectAccessible(page);
  });
}

test("in Firefox, a chart is opened, solved, dragged and kept", async ({ site }, { outputDir }) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: firefoxPath, timeout: 90_000 });
  try {
    const page = await firefox.newPage();
    await page.setViewport({ width: 1440, height: 900 });
    const shows = (selector) => page.waitForSelector(selector);
    const centre = async (selector) => {
      const { x, y, width, height } = await (await shows(selector)).boundingBox();
      return [x + width / 2, y + height / 2];
    };
    await page.goto(site.url);
    writeFileSync(`${outputDir}.csv`, CONCERT["pieces.csv"]);
    await (await shows("input[type=file]")).uploadFile(`${outputDir}.csv`);
    await (await shows("dialog .primary")).click();
    await (await shows(".solve")).click();
    await shows(".app:not(:has(progress)) .status.good");

    await page.mouse.move(...(await centre(".board .card")));
    await page.mouse.down();
    await page.mouse.move(...(await centre(".tray")), { steps: 4 });
    await page.mouse.up();
    await shows(".app:has([data-save-state=Saved]) .tray .card");
    await page.reload();
    await shows(".tray .card");
    expect(await page.$$(".board .card")).toHaveLength(2);
  } finally {
    await firefox.close();
  }
});
