// Every way to move a card.

import { CONCERT, PLANNERS, largeChart } from "./samples.js";
import { expect, test } from "./support.js";

test("a drag says what it will do, does it, and can be undone", async ({ app }) => {
  await app.open(CONCERT);
  await app.expectMeasure("waiting", 20);
  expect(await app.drag(app.card("Solo"), app.target(/Wed 3 Mar/))).toContain("20 min less waiting");
  await app.expectMeasure("waiting", 0);
  await app.button("Undo").click();
  await app.expectMeasure("waiting", 20);
  await app.button("Redo").click();
  await app.expectMeasure("waiting", 0);
});

test("a card goes to the tray and comes back", async ({ app, page }) => {
  await app.open(CONCERT);
  await app.drag(app.card("Solo"), page.locator(".tray .target"));
  await app.expectMeasure("violations", 1);
  await app.drag(page.locator(".tray .card"), app.target(/Wed 3 Mar/));
  await app.expectMeasure("violations", 0);
});

test("the keyboard moves and pins a card, and solving keeps the pin", async ({ app, page }) => {
  await app.open(CONCERT);
  await app.card("Finale").locator(".grip").press("Enter");
  await expect(page.locator(".target").first()).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator(".held-panel .effect")).toContainText("1 more trip");
  await page.keyboard.press("Enter");
  await app.expectMeasure("trips", 3);
  await expect(app.card("Finale").locator(".grip")).toBeFocused();
  await page.keyboard.press("p");
  await expect(app.card("Finale")).toHaveClass(/pinned/);
  await app.solve();
  await app.expectMeasure("trips", 2);
  await expect(page.getByRole("group", { name: /^Wed 3 Mar/ }).locator(".card.pinned")).toContainText("Finale");
});

test("the keyboard gets past the table and the board, and into a held card's details", async ({ app, page }) => {
  await app.open(CONCERT);
  await page.getByLabel("Piece, row 2").press("Escape");
  await expect(app.button("Skip to the plan")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(app.button("Skip to the score")).toBeFocused();
  await app.card("Overture").locator(".grip").press("Enter");
  await expect(page.locator(".held-panel")).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("Start time")).toBeFocused();
});

test("targets come into view as the board scrolls, and no label is cut off", async ({ app, page }) => {
  await page.setViewportSize({ width: 1100, height: 560 });
  await app.open(largeChart());
  await app.solve();
  await page.locator(".board .grip").first().click();
  await expect(app.target(/^Wed 10 Mar/)).toBeVisible();
  await page.locator(".board").evaluate((board) => board.scrollTo(board.scrollWidth, board.scrollHeight));
  await expect(app.target(/^Mon 15 Mar, after/)).toBeInViewport();
  const cut = (targets) => targets.filter((target) => target.scrollWidth > target.clientWidth).map((target) => target.textContent);
  expect(await page.locator(".target").evaluateAll(cut)).toEqual([]);
});

test("a printed board has every lane", async ({ app, page }) => {
  await app.example("Exams");
  const last = page.getByRole("group", { name: /^Fri 22 Jan 16:00/ });
  await expect(last).toHaveCount(0);
  await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  await expect(last).toHaveCount(1);
});

for (const planner of PLANNERS) {
  test(`${planner}: a card can be moved from the keyboard`, async ({ app, page }) => {
    await app.example(planner);
    const cards = () => page.locator(".card").evaluateAll((all) => all.map((card) => card.outerHTML.match(/aria-label="[^"]*"/)[0]));
    const before = await cards();
    await page.locator(".board .card:not(.faded) .grip").first().press("Enter");
    await expect(page.locator(".target").first()).toBeAttached();
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await expect.poll(cards).not.toEqual(before);
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("tap, then tap", async ({ app }) => {
    await app.open(CONCERT);
    await app.card("Solo").tap();
    await app.target(/Wed 3 Mar/).tap();
    await app.expectMeasure("waiting", 0);
  });

  /** A finger for the middle of a card. Its moves count from there. */
  async function touch(page, card) {
    const { x, y, width, height } = await card.boundingBox();
    const device = await page.context().newCDPSession(page);
    const send = (type, ...touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
    const at = (across, down) => ({ x: x + width / 2 + across, y: y + height / 2 + down });
    return {
      down: () => send("touchStart", at(0, 0)),
      move: (across, down) => send("touchMove", at(across, down)),
      lift: () => send("touchEnd"),
    };
  }

  test("a finger drags at once where the board cannot scroll", async ({ app, page }) => {
    await app.open(CONCERT);
    const finger = await touch(page, app.card("Solo"));
    await finger.down();
    for (const down of [30, 70]) await finger.move(0, down);
    await finger.lift();
    await app.expectMeasure("waiting", 0);
  });

  test("a swipe over a card scrolls the board, and a long press drags the card", async ({ app, page }) => {
    await page.clock.install();
    await app.tryExample("Exams");
    const scrolled = () => page.locator(".board").evaluate((board) => board.scrollTop);
    const card = page.locator("[data-lane='0'] .card").first();
    const finger = await touch(page, card);
    await finger.down();
    await expect(page.locator(".target").first()).toBeVisible();
    for (const down of [30, 90, 160]) await finger.move(0, down);
    await expect(page.locator(".aim")).toBeVisible();
    await page.keyboard.press("Escape");
    await finger.lift();

    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 10_000));
    await finger.down();
    for (const up of [30, 60, 90]) await finger.move(0, -up);
    await finger.lift();
    await expect.poll(scrolled).toBeGreaterThan(0);
    await expect(page.locator(".card.held")).toHaveCount(0);
  });
});
