//! A first timetable: what can be kept of the present one, and the rest wherever it fits.

use std::cmp::Reverse;

use super::sketch::Sketch;
use super::state::{Placement, State};
use crate::planners::classes::model::rest_of;
use crate::planners::classes::plan::{Block, Plan, lengths};
use crate::search::Run;

const CLASSES_PER_CHECK: usize = 256;

pub fn construct(state: &mut State, start: &Plan, run: &mut Run<Plan>) {
    let brief = state.brief;
    let mut order = brief.movable.clone();
    run.rng.shuffle(&mut order);
    for &class in &order {
        let placement = kept(state, class, &start.classes[class]);
        state.replace(class, placement);
    }
    order.retain(|&class| state.placements[class].unplaced_lessons() > 0);
    order.sort_by_key(|&class| (Reverse(state.placements[class].times()[0].length), brief.tasks[class].teachers.len()));
    let mut sketch = Sketch::default();
    for classes in order.chunks(CLASSES_PER_CHECK) {
        for &class in classes {
            sketch.begin(state, class);
            if sketch.refill(state, &mut run.rng) {
                sketch.commit(state, &mut run.rng, i64::MAX);
            }
        }
        if !run.spend(classes.len() as u64) {
            return;
        }
    }
}

/// The blocks of a class that break none of the rules that the search always keeps.
fn kept(state: &State, class: usize, blocks: &[Block]) -> Placement {
    let (brief, task) = (state.brief, &state.brief.tasks[class]);
    let blocks: Vec<Block> = blocks.iter().copied().filter(|block| !block.pinned).collect();
    let teacher = blocks.iter().map(|block| block.teacher).find(|teacher| task.teachers.contains(teacher));
    let rests = task.shapes.iter().filter_map(|shape| Some((rest_of(shape, lengths(&blocks))?.len(), shape)));
    let shape = rests.min_by_key(|&(rest, _)| rest).map_or(&task.shapes[0], |(_, shape)| shape);
    let mut placement = Placement::unplaced(teacher.unwrap_or(task.teachers[0]), shape);
    for Block { time, .. } in blocks {
        let busy = state.tally.sections.page(task.section, time.day()).busy;
        let starts = brief.school.week.starts(brief.section_room[task.section][time.day()] & !busy, time.length);
        let fits = starts >> time.start & 1 == 1 && (task.pinned_days | placement.days()) >> time.day & 1 == 0;
        let block = (0..shape.len()).find(|&block| shape[block] == time.length && !placement.is_placed(block));
        if let Some(block) = block.filter(|_| fits) {
            placement.place(block, time);
        }
    }
    placement
}
