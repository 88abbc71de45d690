import { expect, test } from "./support.js";

const WORKSHOP = {
  "supply.csv": "Employee,Shift,Hours\nFitter,Early,8\nWelder,Early,4\nFitter,Late,8\nWelder,Late,8\n",
  "demand.csv": "Operation,Shift,Hours\nCut,Early,6\nWeld,Early,6\nCut,Late,6\nWeld,Late,6\n",
  "skills.csv": "Employee,Cut,Weld\nFitter,30,10\nWelder,,40\n",
  "schedule.csv": "Shift,Operation,Employee,Hours\nEarly,Weld,Fitter,6\n",
};

const cell = (page, post) => page.getByLabel(`Hours of ${post}`, { exact: true });

test("hours are typed in place, or dragged as far as they fit", async ({ app, page }) => {
  await app.open(WORKSHOP);
  await cell(page, "Fitter on Cut, Early").fill("1.5");
  await page.keyboard.press("Enter");
  await app.expectMeasure("hours", 7.5);

  const handle = app.button("Fitter on Weld, Early: 6 h, skill 10");
  expect(await app.drag(handle, app.target(/to Welder on Weld/))).toContain("4 h to Welder on Weld: 120 more skill");
  await expect(cell(page, "Welder on Weld, Early")).toHaveValue("4");
  await expect(cell(page, "Fitter on Weld, Early")).toHaveValue("2");
});

test("an absence takes one click, and so does the return", async ({ app, page }) => {
  await app.open(WORKSHOP);
  await app.button("Mark absent: Fitter").first().click();
  await expect(page.getByText("Fitter is absent (Early) but has 6 h of work")).toBeVisible();
  await app.button("Mark present: Fitter").click();
  await expect(page.locator(".card.flagged")).toHaveCount(0);
  await app.expectMeasure("hours", 6);
});

test("a shift takes a copy of another's plan", async ({ app, page }) => {
  await app.open(WORKSHOP);
  await app.button("Copy previous: Late").click();
  await expect(cell(page, "Fitter on Weld, Late")).toHaveValue("6");
  await app.expectMeasure("changes", 0);
});
