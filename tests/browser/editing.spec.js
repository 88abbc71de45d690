// Getting data in, and plans out.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { CONCERT, PLANNERS, largeChart } from "./samples.js";
import { App, expect, paste, test } from "./support.js";

// Left there by `cargo test`.
const TIMELOOM = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/timeloom`;

test("a blank project is filled by pasting and typing", async ({ app, page }) => {
  await app.button("Blank project: Rehearsals").click();
  await paste(page.getByLabel("Piece, row 2"), "Work\tMins\tAnn\tBo\nOverture\t30\tx\t\nSolo\t20\t\tx\n");
  await app.button("Import").click();
  await expect(page.getByLabel("Piece, row 3")).toHaveValue("Solo");
  await page.getByLabel("Piece, row 4").fill("Finale");
  await page.keyboard.press("Tab");
  await expect(page.locator(".fault")).toContainText("A row is not finished yet");
  await page.getByLabel("Minutes, row 4").fill("soon");
  await page.keyboard.press("Enter");
  await expect(page.locator(".fault")).toContainText('Table "pieces", row 4, column "Minutes"');
  await page.getByLabel("Minutes, row 4").fill("25");
  await page.getByLabel("New person").fill("Cy");
  await page.keyboard.press("Enter");
  await page.getByLabel("Cy, row 4").click();
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("Piece, row 5")).toBeFocused();
  await app.button("Solve").click();
  await expect(page.getByText("Best possible plan")).toBeVisible();
  await app.expectMeasure("trips", 3);
});

test("Enter goes on to a new row, Escape drops a draft, and Ctrl+Z undoes from a cell", async ({ app, page }) => {
  await app.button("Blank project: Production").click();
  await expect(app.button("Solve")).toBeDisabled();
  await page.getByRole("button", { name: /^Machines/ }).click();
  await page.getByLabel("Machine, row 4").fill("Saw");
  await page.keyboard.press("Enter");
  const next = page.getByLabel("Machine, row 5");
  await expect(next).toBeFocused();
  await page.keyboard.type("Lathe");
  await page.keyboard.press("Escape");
  await expect(next).toHaveValue("");
  await page.keyboard.press("Control+z");
  await expect(page.getByLabel("Machine, row 4")).toHaveValue("");
});

test("a cell keeps what was typed when it scrolls away, and a fault leads back to it", async ({ app, page }) => {
  await app.open(largeChart());
  await page.getByLabel("Minutes, row 2", { exact: true }).fill("soon");
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await expect(page.locator(".fault")).toBeVisible();
  await app.button("Hide or show the tables").click();
  await app.button("Show me").click();
  await expect(page.getByLabel("Minutes, row 2", { exact: true })).toBeFocused();
  await expect(page.getByLabel("Minutes, row 2", { exact: true })).toHaveValue("soon");
});

test("a name that is refused does not stay on screen", async ({ app, page }) => {
  await app.open(CONCERT);
  for (const [field, typed] of [["Project name", " "], ["Heading of Ann", "Bo"]]) {
    const before = await page.getByLabel(field).inputValue();
    await page.getByLabel(field).fill(typed);
    await page.keyboard.press("Enter");
    await expect(page.getByLabel(field)).toHaveValue(before);
  }
});

test("the view is not left over from the project before", async ({ app, page }) => {
  await page.setViewportSize({ width: 1200, height: 500 });
  await app.open(largeChart());
  await page.getByRole("group", { name: /^Mon 15 Mar/ }).scrollIntoViewIfNeeded();
  await expect(page.locator(".board")).not.toHaveJSProperty("scrollTop", 0);
  await app.open(largeChart());
  await expect(page.locator(".board")).toHaveJSProperty("scrollTop", 0);
});

test("dropped files open, and a bad one names its cell and changes nothing", async ({ app, page }) => {
  await page.locator(".drop-zone").evaluate((zone, files) => {
    const dataTransfer = new DataTransfer();
    Object.entries(files).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
    zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, CONCERT);
  await app.button("Import").click();
  await app.expectMeasure("waiting", 20);
  await app.choose({ "pieces.csv": CONCERT["pieces.csv"].replace("20", "long") });
  await expect(page.getByRole("alert")).toContainText('Table "pieces", row 3, column "Minutes"');
  await app.expectMeasure("waiting", 20);
});

test("the preview asks when bare lists can be read two ways", async ({ app, page }) => {
  await app.choose({ "lists.csv": "Overture,Solo,Finale\nAnn,Bo,Ann\nBo,Cy,Cy\nCy,,\n" });
  await expect(app.button("Import")).toBeDisabled();
  await page.locator("select:has([value=names-under-pieces])").selectOption("names-under-pieces");
  await app.button("Import").click();
  await expect(page.locator(".tray .card")).toHaveText([/Overture/, /Solo/, /Finale/]);
});

test("the board follows a search, and Stop keeps its best plan", async ({ app, page }) => {
  await app.open(largeChart());
  await page.getByLabel("Time to search").selectOption("1800");
  await app.button("Solve").click();
  await expect(page.locator(".plot").first()).toBeVisible();
  await app.button("Stop").click();
  await app.settled();
  await app.expectMeasure("violations", 0);
  await expect.poll(() => page.workers().length).toBe(1);
});

for (const planner of PLANNERS) {
  test(`${planner}: a seed gives the same plan in the page and on the command line`, async ({ app, page }, { outputDir }) => {
    await (planner === "Rehearsals" ? app.open(largeChart()) : app.tryExample(planner));
    await app.clearPlan();
    const [project, plan] = ["timeloom", "csv"].map((extension) => `${outputDir}.${extension}`);
    writeFileSync(project, (await app.download(/timeloom/)).bytes);
    await app.solve(200_000, 5);
    const flags = ["--iterations", "200000", "--seed", "5", "--json", "-o", plan];
    const native = JSON.parse(execFileSync(TIMELOOM, ["solve", project, ...flags], { stdio: "pipe" }));
    expect((await app.download(/one plain table/)).bytes.toString()).toBe(readFileSync(plan, "utf8"));
    for (const [name, value] of Object.entries(native.cost)) await app.expectMeasure(name, value);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("names stay text in the page, in print and in every export", async ({ app, page, browser, site }, { outputDir }) => {
  const risky = (text) => text.replace("Overture", "=1+1").replace("Solo", "<b>x</b>").replace("Bo", "<i>Bo</i>");
  await app.open(Object.fromEntries(Object.entries(CONCERT).map(([name, text]) => [name, risky(text)])));
  expect((await app.download(/one plain table/)).bytes.toString()).not.toMatch(/,"?=1\+1/);
  expect((await app.download(/\.ics/)).bytes.toString()).toContain("SUMMARY:<b>x</b>");

  const colleague = new App(await browser.newPage());
  for (const format of [/timeloom/, /xlsx/]) {
    const { name, bytes } = await app.download(format);
    await colleague.page.goto(site.url);
    await (name.endsWith("xlsx") ? colleague.open({ [name]: bytes }) : colleague.choose({ [name]: bytes }));
    await expect(colleague.page.locator(".board .card b")).toHaveText(["=1+1", "<b>x</b>", "Finale"]);
  }
  writeFileSync(`${outputDir}.html`, (await app.download(/html/)).bytes);
  await colleague.page.goto(pathToFileURL(`${outputDir}.html`).href);
  await colleague.page.getByRole("button", { name: "<i>Bo</i>" }).click();
  await expect(colleague.page.getByText("<b>x</b>")).toBeVisible();
  await expect(colleague.page.getByText("Finale")).toBeHidden();
  await colleague.page.close();

  await app.button("Export").click();
  await app.button("Call sheets").click();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".page").last()).toContainText("<b>x</b>");
  await expect(page.locator(".toolbar")).toBeHidden();
});
