import { expect, test } from "./support.js";

const OFFICE = {
  "enrolments.csv": "Student,Exam\nS1,Algebra\nS2,Algebra\nS3,Algebra\nS4,Algebra\nS1,Botany\n",
  "periods.csv": "Date,Start,Minutes\n2027-03-01,09:00,120\n2027-03-01,14:00,120\n2027-03-08,09:00,120\n",
  "rooms.csv": "Room,Seats\nHall,3\nAnnex,3\n",
  "staff.csv": "Person,Lecturer\nAnn,yes\nBo,yes\nCy,yes\n",
  "schedule.csv": "Exam,Period,Room,Seats\nAlgebra,1,Hall,3\nAlgebra,1,Annex,1\nBotany,2,Hall,1\n",
  "duties.csv": "Period,Room,Person,Role\n1,Hall,Ann,Chief\n1,Annex,Bo,Chief\n2,Hall,Ann,Chief\n",
};

const tab = (page, name) => page.getByRole("group", { name: "Views" }).getByRole("button", { name, exact: true });

test("moving an exam does what its target says, and the duties can be assigned again", async ({ app, page }) => {
  await app.open(OFFICE);
  await app.expectMeasure("in_a_row", 1);
  const promised = await app.drag(app.card("Botany"), app.target(/^Mon 8 Mar, 09:00, Annex/));
  expect(promised).toMatch(/1 fewer student with two in a row.*2 duties to reassign/);
  await app.expectMeasure("in_a_row", 0);

  await tab(page, "Duties").click();
  await expect(page.locator(".card.flagged b")).toHaveText(["Ann", "Vacant"]);
  await app.button("Assign invigilators").click();
  await app.expectMeasure("violations", 0);
  await app.expectMeasure("invigilation", 0);
});

test("a split exam is held as one, and its seats can be edited", async ({ app, page }) => {
  await app.open(OFFICE);
  await app.card("Algebra").first().click();
  await expect(page.locator(".card.held")).toHaveCount(2);
  await page.getByLabel("Seats in Annex").first().fill("2");
  await page.keyboard.press("Enter");
  await expect(app.card("Algebra").locator("small")).toHaveText(["2 of 4", "2 of 4"]);
});

test("a duty offers its substitutes, the best first", async ({ app, page }) => {
  await app.open(OFFICE);
  await app.expectMeasure("invigilation", 56);
  await tab(page, "Duties").click();
  await app.card("Ann").last().click();
  await expect(page.locator(".held-panel tbody td:first-child")).toHaveText(["Cy", "Bo"]);
  await app.button("Choose: Cy").click();
  await app.expectMeasure("invigilation", 0);
});

test("duty sheets download as a table, by another button than the one that prints them", async ({ app }) => {
  await app.open(OFFICE);
  const { name, bytes } = await app.download("Duty sheets (.csv)");
  expect(name).toBe("duty sheets.csv");
  expect(bytes.toString().match(/\b(Ann|Bo)\b/g).sort()).toEqual(["Ann", "Ann", "Bo"]);
});

test("the example comes up valid, with its invigilators", async ({ app, page }) => {
  await app.example("Exams");
  await app.expectMeasure("violations", 0);
  await page.getByLabel("Find an exam").fill("quantum");
  await expect(page.getByText("2 exams match.")).toBeVisible();
});
