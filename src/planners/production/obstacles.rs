//! Why no valid plan can exist, where counting alone shows it.

use super::model::{Production, divided_up};

pub fn fits_nowhere(model: &Production, task: usize) -> Option<String> {
    let (name, size) = (&model.names[task], model.tasks[task].size);
    (!model.fits_somewhere(task)).then(|| match model.machines.len() {
        0 => format!("{name} fits nowhere: there are no machines"),
        _ => format!("{name} fits nowhere: its size of {size} is over the maximum load of {}", model.loads.max),
    })
}

pub fn obstacles(model: &Production) -> Vec<String> {
    let tasks = || 0..model.tasks.len();
    if model.tasks.is_empty() {
        return Vec::new();
    }
    if model.machines.is_empty() {
        return vec!["There are no machines. Add one to the machines table.".into()];
    }
    let too_large = tasks().filter_map(|task| fits_nowhere(model, task));
    let mut found: Vec<String> = too_large.map(|reason| format!("{reason}. Split it, or raise Max load.")).collect();
    if !found.is_empty() {
        return found;
    }
    let periods = fewest_periods(model);
    let needed = (periods - 1) * model.loads.min;
    let lack = |who: &str, needed, size| {
        format!(
            "The work takes at least {periods} periods, and all but one must reach the minimum. For that, {who} would \
             need {needed}, and there is only {size}. Lower Min load, or raise Max load."
        )
    };
    for machine in 0..model.machines.len() {
        let size = model.size_of(tasks().filter(|&task| model.tasks[task].runs_on(machine)));
        found.extend((size < needed).then(|| lack(&model.machines[machine], needed, size)));
    }
    let (needed, size) = (needed * model.machines.len() as i64, model.size_of(tasks()));
    if found.is_empty() && size < needed {
        found.push(lack("the machines", needed, size));
    }
    found
}

/// By the room that the tasks which fit need: on all the machines, and on each machine that some are tied to.
pub fn fewest_periods(model: &Production) -> i64 {
    let machines = model.machines.len();
    let groups = (0..machines).map(|machine| (1 << machine, 1)).chain([(u64::MAX, machines as i64)]);
    let periods = |(group, count): (u64, i64)| {
        let is_tied = |&task: &usize| model.fits_somewhere(task) && model.tasks[task].machines & !group == 0;
        let tied = || (0..model.tasks.len()).filter(is_tied);
        let unable_to_share = tied().filter(|&task| 2 * model.tasks[task].size > model.loads.max).count() as i64;
        divided_up(model.size_of(tied()), (count * model.loads.max).max(1))
            .max(divided_up(unable_to_share, count.max(1)))
    };
    groups.map(periods).fold(1, i64::max)
}
