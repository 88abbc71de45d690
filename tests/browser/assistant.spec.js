import { expect, test } from "./support.js";

const WORKSHOP = {
  "supply.csv": "Employee,Shift,Hours\nFitter,Early,8\nWelder,Early,8\nApprentice,Early,8\n",
  "demand.csv": "Operation,Shift,Hours\nCut,Early,6\nWeld,Early,4\n",
  "skills.csv": "Employee,Cut,Weld\nFitter,30,\nWelder,,40\nApprentice,10,10\n",
  "schedule.csv": "Shift,Operation,Employee,Hours\nEarly,Cut,Apprentice,6\n",
};

test("a suggestion is marked, and can be accepted, undone, declined and released", async ({ app, page }) => {
  const assistant = page.getByRole("region", { name: "Assistant" });
  const offer = assistant.locator(".suggestion");
  const ask = async () => {
    await expect(offer).toHaveCount(0);
    await app.button("Suggest a change").click();
  };
  await app.open(WORKSHOP);
  await ask();
  await expect(offer).toContainText("Welder gives 4 h to Weld");
  await expect(page.locator(".card.pointed .grip")).toHaveAccessibleName(/^Welder on Weld/);

  await app.button("Accept").click();
  await app.expectMeasure("hours", 10);
  await app.button("Undo").click();
  await app.expectMeasure("hours", 6);

  await ask();
  await app.button("Decline").click();
  await expect(offer).toContainText("Apprentice gives 2 h to Weld");
  await assistant.getByText("Declined (1)").click();
  await app.button("Release").click();
  await ask();
  await expect(offer).toContainText("Welder gives 4 h to Weld");
});

test("a published plan lists who must be told, and Solve stays as close as asked", async ({ app, page }) => {
  const published = page.getByRole("region", { name: "Published plan" });
  await app.open(WORKSHOP);
  await app.button("Mark as published").click();
  await published.getByRole("slider").fill("10");
  await app.solve(20_000);
  await expect(published).toContainText("Nothing has changed since.");

  await published.getByRole("slider").fill("0");
  await app.button("Solve").click();
  await app.expectMeasure("skill", 340);
  await expect(published).toContainText("3 changes since");
  await expect(published.locator(".names")).toHaveText(/Apprentice\s*Fitter\s*Welder/);
});
