import { header, references, row, shortName, solve, verdict } from "./measure.js";

/** @typedef {import("./measure.js").Result} Result */

const MEASURES = ["missed", "trips", "waiting"];

/** @param {Record<string, number>} cost @param {Record<string, number>} reference */
const shown = (cost, reference) => MEASURES.filter((name) => name in reference).map((name) => cost[name]).join(" / ");

/** @param {Result} result @param {Record<string, number>} reference */
function isNoWorse(result, reference) {
  const deciding = MEASURES.find((name) => name in reference && result.cost[name] !== reference[name]);
  return result.violations === 0 && (!deciding || result.cost[deciding] < reference[deciding]);
}

/**
 * The seconds within which an instance must be proven; beyond the sizes that must be, none.
 * @param {string} instance @param {number} pieces
 */
function proofTarget(instance, pieces) {
  if (!instance.includes("one-day")) return pieces <= 16 ? 1 : 30;
  if (!instance.includes("random")) return 0.1;
  return pieces <= 28 ? 30 : undefined;
}

export async function rehearsals() {
  header("instance", "optimum", "found in 1 s", "proven in", "MB", "proof target", "targets");
  for (const [instance, optimum] of references("rehearsal/", "optimum")) {
    if (instance.includes("as-typed")) continue;
    const quick = await solve(instance, 1);
    const proof = quick.optimal ? quick : await solve(instance, 30);
    const target = proofTarget(instance, quick.size.pieces);
    const isProven = !target || (proof.optimal && proof.seconds <= target && !(proof.megabytes > 512));
    const [seconds, megabytes] = [proof.optimal ? `${proof.seconds.toFixed(3)} s` : "no", proof.megabytes.toFixed(0)];
    const found = [shown(optimum, optimum), shown(quick.cost, optimum)];
    const met = verdict(isNoWorse(quick, optimum) && isProven);
    row(shortName(instance), ...found, seconds, megabytes.replace("NaN", ""), target ? `${target} s` : "", met);
  }
  console.log();
  header("instance", "baseline", "in 5 s", "target");
  for (const [instance, baseline] of references("rehearsal/", "baseline")) {
    const result = await solve(instance, 5);
    row(shortName(instance), shown(baseline, baseline), shown(result.cost, baseline), verdict(isNoWorse(result, baseline)));
  }
  for (const [instance, planted] of references("rehearsal/", "planted")) {
    const result = await solve(instance, 1);
    const cost = `${shown(result.cost, planted)} (in 1 s)`;
    row(shortName(instance), `${shown(planted, planted)} (planted)`, cost, verdict(result.violations === 0));
  }
}
