// Staff, the assistant, classes and production.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dataPath, header, references, row, shortName, solve, timeloom, verdict } from "./measure.js";

export async function staff() {
  header("instance", "hours", "reference", "skill", "reference", "seconds", "targets");
  for (const [instance, reference] of [...references("staff/", "optimum"), ...references("staff/", "cp-sat")]) {
    const { violations, cost, seconds } = await solve(instance, 10);
    const met = verdict(violations === 0 && cost.hours >= reference.hours && cost.skill >= 0.995 * reference.skill);
    row(shortName(instance), cost.hours, reference.hours, cost.skill, reference.skill, seconds.toFixed(2), met);
  }
}

export async function assistant() {
  const folder = mkdtempSync(join(tmpdir(), "timeloom-"));
  const plans = ["two-ill", "more-demand", "changed-week"].map((change) => dataPath(`staff/workshop-${change}`));
  for (const instance of ["exams/nottingham", "rehearsal/company-120x80x16", "classes/academy", "production/random-1000x9"]) {
    plans.push(join(folder, shortName(instance)));
    await solve(instance, 5, "-o", `${plans.at(-1)}/`);
  }
  header("plan", "first suggestion", "seconds", "within 1 s");
  for (const plan of plans) {
    const { suggestions, seconds } = await timeloom("suggest", plan);
    row(shortName(plan), suggestions?.[0]?.sentence ?? "none", seconds.toFixed(3), verdict(seconds <= 1));
  }
  rmSync(folder, { recursive: true });
}

export async function classes() {
  header("instance", "seed", "optimum", "total", "proven", "seconds", "target");
  for (const [instance, optimum] of references("classes/", "optimum")) {
    const isLarge = instance.includes("four-years");
    for (const seed of [1, 2, 3, 4, 5]) {
      const { violations, cost, optimal, seconds } = await solve(instance, isLarge ? 60 : 10, "--seed", seed);
      const isGood = isLarge ? cost.total <= 1.01 * optimum.total : optimal && cost.total === optimum.total;
      const met = verdict(violations === 0 && isGood);
      row(shortName(instance), seed, optimum.total, cost.total, optimal ? "yes" : "no", seconds.toFixed(2), met);
    }
  }
}

export async function production() {
  header("instance", "baseline", "construction", "reactive tabu", "default", "below baseline", "target");
  for (const [instance, baseline] of references("production/", "baseline")) {
    const results = [];
    for (const flags of [["--method", "construct"], ["--method", "tabu"], []]) results.push(await solve(instance, 10, ...flags));
    const totals = results.map((result) => `${result.cost.total}${result.violations > 0 ? " (invalid)" : ""}`);
    const { violations, cost } = results[2];
    const below = `${(100 * (1 - cost.total / baseline.total)).toFixed(0)}%`;
    row(shortName(instance), baseline.total, ...totals, below, verdict(violations === 0 && cost.total <= baseline.total));
  }
}
