//! Random problems in the manner of Nagler's generator, each made by cutting up a valid plan.

use super::model::{MOST_MACHINES, MOST_TASKS};
use super::schema::{MACHINES, MAX_LOAD, MIN_LOAD, SCHEDULE, TARGET_LOAD, TASKS};
use crate::error::{Error, Result};
use crate::search::Rng;
use crate::sheets::{Table, Tables};

/// A count that is not given is drawn from the seed too.
pub fn generate(seed: u64, tasks: Option<usize>, machines: Option<usize>) -> Result<Tables> {
    for (count, most, things) in [(tasks, MOST_TASKS, "tasks"), (machines, MOST_MACHINES, "machines")] {
        if let Some(count) = count.filter(|count| !(1..=most).contains(count)) {
            return Err(Error::new(format!("A problem cannot have {count} {things}"), format!("Ask for 1 to {most}")));
        }
    }
    let rng = &mut Rng::new(seed);
    let (tasks, machines) = (tasks.unwrap_or(between(rng, 20, 1000)), machines.unwrap_or(between(rng, 1, 10)));
    let mut tables = planted(rng, tasks, machines);
    tables.remove(SCHEDULE.name);
    Ok(tables)
}

fn between(rng: &mut Rng, least: usize, most: usize) -> usize {
    least + rng.below(most - least + 1)
}

/// A problem with the plan that it was cut from. The period in which the tasks run out is the remainder.
pub(super) fn planted(rng: &mut Rng, count: usize, machines: usize) -> Tables {
    let mut loads = [0; 3].map(|_| between(rng, 100, 500));
    loads.sort_unstable();
    let (priorities, flexibility) = (between(rng, 1, 20), 0.3 + 0.7 * rng.unit());
    let mut pieces = Vec::new();
    let mut bar = 0;
    while pieces.len() < count {
        let mut room = between(rng, loads[0], loads[2]);
        while room > 0 && pieces.len() < count {
            let size = between(rng, 1, 100).min(room);
            pieces.push((size, 1 + bar / machines, bar % machines));
            room -= size;
        }
        bar += 1;
    }
    rng.shuffle(&mut pieces);

    let name = |machine: usize| format!("M{}", machine + 1);
    let (mut tasks, mut schedule) = (TASKS.blank(), SCHEDULE.blank());
    for (number, (size, period, machine)) in (1..).zip(pieces) {
        let allowed = (0..machines).filter(|&other| other == machine || rng.unit() < flexibility);
        let allowed = allowed.map(name).collect::<Vec<_>>().join("; ");
        tasks.push([format!("T{number}"), size.to_string(), between(rng, 1, priorities).to_string(), allowed]);
        schedule.push([format!("T{number}"), period.to_string(), name(machine)]);
    }
    let names = Table { rows: (0..machines).map(|machine| vec![name(machine)]).collect(), ..MACHINES.blank() };
    let mut tables = Tables::from_iter([tasks, names, schedule]);
    for (setting, load) in [MIN_LOAD, TARGET_LOAD, MAX_LOAD].iter().zip(loads) {
        tables.set_setting(setting.name, &load.to_string());
    }
    tables
}
