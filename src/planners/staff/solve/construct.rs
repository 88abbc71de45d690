//! A valid plan at once, for a search to improve or for a run that is stopped early.

use std::cmp::Reverse;

use crate::planners::staff::goals::BROKEN;
use crate::planners::staff::layout::Layout;
use crate::planners::staff::model::Quarters;
use crate::planners::staff::moves::{Fault, Sheet};

/// The pins, and as much of these hours as the rules allow.
pub fn repaired<'a>(layout: &'a Layout, quarters: &[Quarters]) -> Sheet<'a> {
    let pinned: Vec<Quarters> = layout.pairs.iter().map(|pair| pair.pinned.unwrap_or(0)).collect();
    let mut sheet = Sheet::new(layout, &pinned);
    let mut order: Vec<usize> = (0..layout.pairs.len()).filter(|&pair| quarters[pair] > 0).collect();
    order.sort_by_key(|&pair| Reverse(quarters[pair]));
    order.into_iter().for_each(|pair| add(&mut sheet, pair, quarters[pair]));
    (0..layout.tasks.len()).for_each(|task| clear_if_short(&mut sheet, task));
    sheet
}

/// Gives the tasks, those with the fewest candidates first, whatever their most skilled candidates have left.
pub fn fill(sheet: &mut Sheet) {
    let layout = sheet.layout;
    let mut tasks: Vec<usize> = (0..layout.tasks.len()).collect();
    tasks.sort_by_key(|&task| layout.tasks[task].pairs.len());
    for task in tasks {
        let mut candidates = layout.tasks[task].pairs.clone();
        candidates.sort_by_key(|&pair| Reverse(layout.pairs[pair].score));
        candidates.into_iter().for_each(|pair| add(sheet, pair, Quarters::MAX));
        clear_if_short(sheet, task);
    }
}

/// Adds up to `wanted`, breaking no rule except perhaps a minimum.
fn add(sheet: &mut Sheet, pair: usize, wanted: Quarters) {
    if sheet.layout.pairs[pair].pinned.is_some() {
        return;
    }
    let old = sheet.quarters()[pair];
    sheet.set(pair, old + wanted.min(sheet.headroom(pair)));
    if sheet.faults_at(pair).iter().any(|&(fault, size)| matches!(fault, Fault::TooManyOperations(_)) && size > 0) {
        sheet.set(pair, old);
    }
}

fn clear_if_short(sheet: &mut Sheet, task: usize) {
    let layout = sheet.layout;
    if sheet.below_minimum(task) > 0 && sheet.rank()[BROKEN] > 0 {
        layout.tasks[task].pairs.iter().for_each(|&pair| sheet.set(pair, layout.pairs[pair].pinned.unwrap_or(0)));
    }
}
