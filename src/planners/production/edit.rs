//! What the user can do on the board.

use serde::{Deserialize, Serialize};

use super::model::{LAST_PERIOD, Production};
use super::plan::{Place, Plan};
use crate::error::Result;
use crate::planners::stale;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Command {
    /// With no place, to the tray.
    Move(usize, Option<Place>),
    Swap(usize, usize),
    Pin(usize, bool),
    /// Pins or releases every task of a period.
    PinPeriod(u32, bool),
    NumberByUrgency,
    ClearUnpinned,
}

pub fn carry_out(model: &Production, plan: &Plan, command: Command) -> Result<Plan> {
    let mut changed = plan.clone();
    let is_task = |task: usize| task < model.tasks.len();
    let is_place = |place: Place| place.machine < model.machines.len() && place.period <= LAST_PERIOD;
    match command {
        Command::Move(task, place) if is_task(task) && place.is_none_or(is_place) => changed.places[task] = place,
        Command::Swap(task, other) if is_task(task) && is_task(other) => changed.places.swap(task, other),
        Command::Pin(task, pinned) if is_task(task) => changed.pinned[task] = pinned,
        Command::PinPeriod(period, pinned) => {
            plan.placed()
                .filter(|(_, place)| place.period == period)
                .for_each(|(task, _)| changed.pinned[task] = pinned);
        }
        Command::NumberByUrgency => changed = plan.numbered_by_urgency(model),
        Command::ClearUnpinned => changed = plan.only_pins(),
        _ => return Err(stale()),
    }
    changed.pinned.iter_mut().zip(&changed.places).for_each(|(pinned, place)| *pinned &= place.is_some());
    Ok(changed)
}
