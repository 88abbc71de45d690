// Work is never lost.

import { readFileSync } from "node:fs";
import { CONCERT, largeChart } from "./samples.js";
import { App, expect, paste, test } from "./support.js";

/** Writes straight into the page's store: entries of a store's name, a key and a value. */
const plant = (page, entries) =>
  page.evaluate(async (entries) => {
    const opening = indexedDB.open("timeloom", 1);
    opening.onupgradeneeded = () => ["summaries", "files"].forEach((name) => opening.result.createObjectStore(name));
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction(["summaries", "files"], "readwrite");
    for (const [store, key, text] of entries) {
      transaction.objectStore(store).put(store === "files" ? new TextEncoder().encode(text) : text, key);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    opening.result.close();
  }, entries);

async function rename(app, name) {
  await app.page.getByLabel("Project name").fill(name);
  await app.page.keyboard.press("Enter");
  await expect(app.page).toHaveTitle(new RegExp(name));
  await app.settled();
}

test("a reload returns to the same plan, and an earlier version is a click away", async ({ app, page }) => {
  await app.open(CONCERT);
  await app.solve();
  await app.download(/\.ics/);
  await expect(page.getByText("Changes not exported")).toBeVisible();
  await app.download(/timeloom/);
  await expect(page.getByText("Changes not exported")).toBeHidden();
  await page.reload();
  await app.expectMeasure("waiting", 0);
  await app.button("Earlier versions").click();
  await app.button("Go back to this").last().click();
  await app.expectMeasure("waiting", 20);
});

test("opening a file never replaces another project", async ({ app, page }) => {
  await app.open(CONCERT);
  await rename(app, "First");
  await app.open(largeChart());
  await app.button("Timeloom: all projects").click();
  await expect(page.locator(".stored")).toHaveCount(2);
  await page.locator(".stored", { hasText: "First" }).click();
  await app.expectMeasure("waiting", 20);
});

test("a project that is imported during a slow save takes nothing from the one before", async ({ app, page }) => {
  await app.open(CONCERT);
  // A transaction that never runs out of requests keeps the page's own waiting.
  await page.evaluate(async () => {
    const opening = indexedDB.open("timeloom", 1);
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction("files", "readwrite").objectStore("files");
    const hold = () => window.released || (store.count().onsuccess = hold);
    hold();
  });
  await page.getByLabel("Project name").fill("First");
  await page.keyboard.press("Enter");
  await paste(page.getByLabel("Piece, row 2"), "Piece\tMinutes\tCy\nMarch\t5\tx\n");
  await page.getByLabel("Put these tables into the current project").uncheck();
  await app.button("Import").click();
  await page.evaluate(() => (window.released = true));
  await expect(page.locator(".tray .card")).toContainText("March");
  await app.button("Timeloom: all projects").click();
  await expect(page.locator(".stored")).toHaveCount(2);
  await page.locator(".stored", { hasText: "First" }).click();
  await app.expectMeasure("waiting", 20);
});

test("a stale tab saves a copy rather than overwrite newer work", async ({ app, page, context }) => {
  await app.open(CONCERT);
  const stale = new App(await context.newPage());
  await stale.page.goto(page.url());
  await stale.expectMeasure("waiting", 20);
  await app.solve();
  await rename(stale, "Stale");
  await expect(stale.page.getByRole("alert")).toContainText("Another tab has changed this project");
  for (const [tab, waiting] of [[app, 0], [stale, 20]]) {
    await tab.page.reload();
    await tab.expectMeasure("waiting", waiting);
  }
});

const REFUSALS = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  forbidden: () =>
    Object.defineProperty(window, "indexedDB", {
      get() {
        throw new DOMException("", "SecurityError");
      },
    }),
};

for (const [kind, refusal] of Object.entries(REFUSALS)) {
  test(`a ${kind} store gives a warning and a download`, async ({ app, page }) => {
    await page.addInitScript(refusal);
    await page.reload();
    await app.open(CONCERT);
    await expect(page.getByRole("alert")).toContainText("cannot be saved in the browser");
    const { bytes } = await app.receive(() => app.button("Download the project").click());
    expect(bytes.toString()).toContain("Overture");
  });
}

test("a stored project that cannot be read is kept and can be downloaded", async ({ app, page }) => {
  await plant(page, [["summaries", "abc", "?"], ["files", "abc", '{"type":"timeloom","version":1,"na']]);
  await page.reload();
  await page.locator(".stored").click();
  await expect(page.getByRole("alert")).toContainText("damaged");
  const { bytes } = await app.receive(() => app.button("Download it").click());
  expect(bytes.toString()).toBe('{"type":"timeloom","version":1,"na');
});

test("what version 1 stored opens whole", async ({ app, page }) => {
  const frozen = (name) => readFileSync(`tests/formats/1/${name}`, "utf8");
  const project = frozen("rehearsal.timeloom");
  await plant(page, [["summaries", "abc", frozen("summary.json")], ["files", "abc", project], ["files", "abc/1", project]]);
  await page.reload();
  await page.locator(".stored", { hasText: "Frozen sample" }).click();
  await app.expectMeasure("waiting", JSON.parse(frozen("scores.json")).rehearsal.waiting);
  for (const kept of [".card.pinned", ".card.changed", "text=Declined (1)"]) await expect(page.locator(kept)).toBeVisible();
  await app.button("Earlier versions").click();
  await expect(app.button("Go back to this")).toHaveCount(1);
});

test("searches that die leave the best plan so far", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.started = [];
    window.Worker = class extends Worker {
      constructor(...parts) {
        super(...parts);
        window.started.push(this);
      }
    };
  });
  await page.reload();
  await app.open(largeChart());
  await page.getByLabel("Time to search").selectOption("1800");
  await app.button("Solve").click();
  await expect(page.locator(".plot").first()).toBeVisible();
  await page.evaluate(() => window.started.slice(1).forEach((worker) => worker.terminate()));
  await expect(page.getByRole("alert")).toContainText("The best plan so far is kept");
  await app.settled();
  await app.expectMeasure("violations", 0);
});

test("the project outlives the worker that holds it", async ({ app, page }) => {
  await app.open(CONCERT);
  await page.workers()[0].evaluate(() => self.close());
  await expect(page.getByRole("alert")).toContainText("was started again");
  await app.solve();
  await app.expectMeasure("waiting", 0);
});
