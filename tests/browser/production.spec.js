// What is particular to the Production planner.

import { expect, test } from "./support.js";

const PLANT = {
  "tasks.csv": "Task,Size,Priority,Machines\nDoors,6,1,Saw\nBeds,5,1,\nDesks,4,1,\nStools,5,1,\n",
  "machines.csv": "Machine\nSaw\nLathe\n",
  "settings.csv": "Setting,Value\nMin load,6\nTarget load,10\nMax load,12\n",
  "schedule.csv": "Task,Period,Machine\nDoors,1,Saw\nBeds,1,Saw\nDesks,1,Lathe\nStools,1,Lathe\n",
};

test("the bars show the limits and priorities, and a swap does what it says", async ({ app, page }) => {
  await app.open(PLANT);
  for (const line of ["Min 6", "Target 10", "Max 12"]) await expect(page.locator(".board")).toContainText(line);
  await expect(app.card("Doors")).toContainText("P1 · 6");
  await app.expectMeasure("total", 4);
  expect(await app.drag(app.card("Beds"), app.target(/Swap with Desks/))).toContain("4 fewer points");
  await app.expectMeasure("total", 0);
});

test("a task opens a new period, and stays there while it is pinned", async ({ app, page }) => {
  await app.open(PLANT);
  await app.drag(app.card("Desks"), app.target(/New period, Saw/));
  await app.expectMeasure("periods", 2);
  await app.card("Desks").locator(".grip").press("p");
  await expect(app.card("Desks")).toHaveClass(/pinned/);
  await app.solve();
  await app.expectMeasure("violations", 0);
  await expect(page.getByRole("group", { name: /^Period 2 Saw/ }).locator(".card.pinned")).toContainText("Desks");
});

test("a task that fits nowhere is named and waits in the tray", async ({ app, page }) => {
  await app.open({ ...PLANT, "tasks.csv": `${PLANT["tasks.csv"]}Boat,13,2,\n` });
  await app.solve();
  await expect(page.getByText(/Boat fits nowhere/).first()).toBeVisible();
  await expect(page.locator(".tray .card")).toContainText("Boat");
});
