// The built site, served under a sub-path as a static host would, and the steps that tests share.

import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/static-server.js";

export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serve("dist", 0, "/some/path/");
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, site }, use) => {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith("http://127.0.0.1:")) complaints.push(request.url());
    });
    await page.goto(site.url);
    await use(new App(page));
    expect(complaints).toEqual([]);
  },
});

export const paste = (locator, text) =>
  locator.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

export class App {
  constructor(page) {
    this.page = page;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** The cards whose label is this. */
  card(label) {
    return this.page.locator(".card").filter({ has: this.page.getByText(label, { exact: true }) });
  }

  /** The target whose description matches, while a card is held. */
  target(description) {
    return this.page.locator(".target").and(this.page.getByLabel(description)).first();
  }

  async expectMeasure(name, value) {
    await expect(this.page.locator(`[data-measure="${name}"]`)).toHaveAttribute("data-value", String(value));
  }

  /** Gives files, as paths or as an object of names and contents, to the Open button. */
  async choose(files) {
    const inMemory = ([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    const input = this.page.getByLabel("Open", { exact: true });
    await input.setInputFiles(Array.isArray(files) ? files : Object.entries(files).map(inMemory));
  }

  async open(files) {
    await this.choose(files);
    await this.button("Import").click();
    await this.settled();
  }

  /** Starts a planner's example, by its title, and waits for its first solve, whose plan depends on the clock. */
  async tryExample(title) {
    await this.button(`See an example: ${title}`).click();
    await expect(this.page.locator(".board .card").first()).toBeVisible();
    await this.settled();
  }

  /** A planner's example, with a plan that is always the same. */
  async example(title) {
    await this.tryExample(title);
    await this.clearPlan();
    await this.solve(300_000);
  }

  async clearPlan() {
    await this.button("Settings").click();
    await this.button("Clear the plan and its pins").click();
  }

  /** Waits until nothing is being read, solved or saved. */
  async settled() {
    await expect(this.page.locator(".busy")).toHaveCount(0);
    await expect(this.button("Solve")).toBeVisible({ timeout: 90_000 });
    await expect(this.page.locator("[data-save-state]")).not.toHaveText("Saving…");
  }

  /** Solves on one core for a number of moves, so that the result is always the same. */
  async solve(iterations = 100_000, seed = 1) {
    await this.button("Settings").click();
    await this.page.locator(".settings details").evaluate((details) => (details.open = true));
    await this.page.getByLabel("Seed").fill(String(seed));
    await this.page.getByLabel("Iterations").fill(String(iterations));
    await this.page.getByLabel("Cores").fill("1");
    await this.button("Solve").click();
    await this.settled();
  }

  /** Drags a card to a target by mouse. Returns what the page said of that place before the drop. */
  async drag(card, target) {
    const centre = async (locator) => {
      await locator.scrollIntoViewIfNeeded();
      const box = await locator.boundingBox();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    const [x, y] = await centre(card);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + 8, y + 4);
    await this.page.mouse.move(...(await centre(target)), { steps: 2 });
    const effect = this.page.locator(".pointer-label .effect");
    const name = await target.getAttribute("aria-label");
    await expect.poll(async () => name.startsWith(await effect.textContent())).toBe(true);
    const promised = await effect.textContent();
    await this.page.mouse.up();
    return promised;
  }

  /** Chooses something in the Export dialog, and returns the file's name and bytes. */
  async download(choice) {
    await this.button("Export").click();
    return this.receive(() => this.page.getByRole("dialog").getByRole("button", { name: choice }).click());
  }

  async receive(click) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}
