import { header, mean, references, row, shortName, solve, verdict } from "./measure.js";

const SEEDS = (process.env.SEEDS ?? "1 2 3").split(" ");
const SECONDS = 60;

/** @param {string} instance */
async function overSeeds(instance) {
  const results = [];
  for (const seed of SEEDS) results.push(await solve(instance, SECONDS, "--seed", seed));
  const first = await solve(instance, 2, "--method", "construct");
  const totals = results.map((result) => (result.violations === 0 ? result.cost.total : Infinity));
  const speed = mean(results.map((result) => result.moves / result.seconds / 1e6)).toFixed(1);
  const megabytes = Math.max(...results.map((result) => result.megabytes));
  const firstValid = first.violations === 0 ? `${first.seconds.toFixed(2)} s` : verdict(false);
  return { total: mean(totals), megabytes, cells: [totals.join(", "), speed, firstValid, megabytes.toFixed(0)] };
}

const COLUMNS = ["each seed", "million moves/s", "first valid", "MB"];

export async function itc2007() {
  header("set", "mean", "best published mean", "ratio", "peer", ...COLUMNS);
  const peers = references("exams/itc2007", "peer");
  const [ratios, beaten] = [/** @type {number[]} */ ([]), /** @type {string[]} */ ([])];
  for (const [instance, published] of references("exams/itc2007", "best-published-mean")) {
    const { total, cells } = await overSeeds(instance);
    const [ratio, peer] = [total / published.total, peers.get(instance)?.total ?? NaN];
    ratios.push(ratio);
    if (total < peer) beaten.push(instance);
    row(shortName(instance), total.toFixed(0), published.total, ratio.toFixed(3), peer, ...cells);
  }
  const [overall, worst] = [Math.exp(mean(ratios.map(Math.log))), Math.max(...ratios)];
  console.log(`\nGeometric mean ${overall.toFixed(3)}, at most 1.05: ${verdict(overall <= 1.05)}.`);
  console.log(`Worst set ${worst.toFixed(3)}, at most 1.15: ${verdict(worst <= 1.15)}.`);
  console.log(`Better than the peer on ${beaten.length} of ${ratios.length}, at least 7: ${verdict(beaten.length >= 7)}.`);
}

export async function toronto() {
  header("instance", "mean", "best known", "gap", ...COLUMNS);
  const [gaps, memory] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (const [instance, best] of references("exams/toronto", "best-known")) {
    const { total, cells, megabytes } = await overSeeds(instance);
    const gap = 100 * (total / best.total - 1);
    gaps.push(gap);
    memory.push(megabytes);
    row(shortName(instance), total.toFixed(0), best.total, `${gap.toFixed(2)}%`, ...cells);
  }
  console.log(`\nMean gap ${mean(gaps).toFixed(2)}%, at most 3%: ${verdict(mean(gaps) <= 3)}.`);
  console.log(`Memory at most 256 MB: ${verdict(!(Math.max(...memory) > 256))}.`);
}

export async function nottingham() {
  header("broken rules", "in_a_row", "in_a_day", "spread", "split", "valid with in_a_row 0 in 30 s");
  const { violations, cost } = await solve("exams/nottingham", 30);
  row(violations, cost.in_a_row, cost.in_a_day, cost.spread, cost.split, verdict(violations + cost.in_a_row === 0));
}

export async function splitRooms() {
  header("instance", "baseline", "construction", "great deluge", "default", "below baseline", "invigilation", "targets");
  for (const [instance, baseline] of references("exams/split-rooms", "baseline")) {
    const built = await solve(instance, 15, "--method", "construct");
    const deluge = await solve(instance, 15, "--method", "deluge");
    const { violations, cost } = await solve(instance, 15);
    const below = `${(100 * (1 - cost.total / baseline.total)).toFixed(1)}%`;
    const met = verdict(violations === 0 && cost.total <= baseline.total && cost.invigilation <= 49);
    row(shortName(instance), baseline.total, built.cost.total, deluge.cost.total, cost.total, below, cost.invigilation, met);
  }
}
