import { expect, test } from "./support.js";

const files = {
  "pieces.csv": "Piece,Minutes,Flute,Cello\nAir,20,x,x\nGigue,20,x,\nMarch,30,,x\n",
  "days.csv": "Date,Start,End\n2027-03-01,10:00,11:30\n2027-03-02,10:00,10:20\n",
  "conflicts.csv": "Person,Date,From,To\nFlute,2027-03-02,,\n",
  "schedule.csv":
    "Date,Start,End,Piece\n2027-03-01,10:00,10:20,Air\n2027-03-01,10:20,10:40,Gigue\n2027-03-01,10:40,11:10,March\n",
};

test("a drag does what its preview said, and one that breaks a rule is flagged", async ({ app, page }) => {
  await app.open(files);
  await app.expectMeasure("waiting", 20);
  expect(await app.drag(app.card("Air"), app.target(/swap with Gigue/))).toContain("20 min less waiting");
  await app.expectMeasure("waiting", 0);

  expect(await app.drag(app.card("Gigue"), app.target(/Tue 2 Mar/))).toContain("Flute cannot come to Gigue");
  await expect(page.getByText("Flute cannot come to Gigue on Tue 2 Mar", { exact: true })).toBeVisible();
});

test("the people chart and the call times show who waits", async ({ app, page }) => {
  await app.open(files);
  await app.button("People").click();
  await expect(page.getByLabel("Cello waits 20 min, 10:20–10:40")).toBeVisible();
  await app.button("Call times").click();
  await expect(page.getByRole("row", { name: /Cello.*10:00.*11:10.*20 min/ })).toBeVisible();
});

test("the example is proven best, and says what that saves", async ({ app, page }) => {
  await app.example("Rehearsals");
  await app.solve(2_000_000);
  await app.expectMeasure("missed", 0);
  await expect(page.getByText(/best possible/i).first()).toBeVisible();
  await expect(page.getByText(/Against the order as entered, this saves/)).toBeVisible();
});
