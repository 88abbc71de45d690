import { expect, test } from "./support.js";

const PERIODS = "Mon 1,Mon 2,Mon 3,Tue 1,Tue 2,Tue 3";
const SCHOOL = {
  "courses.csv": "Course,Blocks\nPhysics,2\nArt,1\n",
  "teachers.csv": `Teacher,Courses,Max load,${PERIODS}\nPhysicist,Physics,4,0,0,2,4,4,4\nPainter,Art,4,6,2,0,2,2,2\n`,
  "sections.csv": `Section,Courses,${PERIODS}\n7A,,,,,,,\n`,
};

test("the academy is solved to 832 and shown to be the best", async ({ app, page }) => {
  await app.example("Classes");
  await app.solve(20_000_000);
  await app.expectMeasure("total", 832);
  await expect(page.getByText("No timetable can have fewer than 832 points")).toBeVisible();
});

test("blocks of unequal length swap at the cost that was promised", async ({ app, page }) => {
  await app.open(SCHOOL);
  await app.solve();
  await app.expectMeasure("total", 0);
  await app.button("By section").click();
  await expect(page.getByText("7A has 3 lessons")).toBeVisible();
  const promised = await app.drag(app.card("Physics"), app.target("Mon 2–3"));
  expect(promised).toBe("Mon 2–3, swapping with Art: 8 more points");
  await app.expectMeasure("total", 8);
});

test("an absence is painted onto a teacher's week, and solving works round it", async ({ app, page }) => {
  await app.open(SCHOOL);
  await app.solve();
  await app.button("Availability").click();
  await app.button("Mon 2: free").click();
  await expect(page.getByText("Physicist is away during Physics for 7A (Mon 1–2)")).toBeVisible();
  await app.solve();
  await app.expectMeasure("total", 8);
});
