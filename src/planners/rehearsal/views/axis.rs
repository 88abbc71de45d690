//! Where times fall along a board.

use crate::planners::rehearsal::model::{Rehearsals, Window};
use crate::planners::rehearsal::plan::Plan;
use crate::view::{Board, Lane, Span, Tick};
use crate::words::clock;

const NARROWEST_CARD: f32 = 46.0;
const NARROWEST_TICK: f32 = 54.0;
const USUAL_WIDTH: f32 = 720.0;
const WIDEST_BOARD: f32 = 60_000.0;

/// The days share a clock if their hours are alike. Mornings beside evenings would leave the board mostly empty, so
/// then each day counts from its own start.
pub struct Axis {
    /// For each day, the time at the left edge.
    origins: Vec<u32>,
    /// The same, if all the days share it.
    shared_origin: Option<u32>,
    minutes: u32,
    unit_width: f32,
}

impl Axis {
    pub fn of_all_days(model: &Rehearsals, plan: &Plan) -> Self {
        Self::new(model, (0..model.days.len()).map(|day| extent(model, plan, day)).collect())
    }

    pub fn of_one_day(model: &Rehearsals, plan: &Plan, day: usize) -> Self {
        Self::new(model, vec![extent(model, plan, day); model.days.len()])
    }

    fn new(model: &Rehearsals, extents: Vec<Window>) -> Self {
        let all = extents.iter().copied().fold(extents[0], Window::joined);
        let longest = extents.iter().map(|extent| extent.minutes()).max().unwrap_or(0);
        let shared_origin = (all.minutes() <= longest + longest / 2).then_some(all.start);
        let minutes = if shared_origin.is_some() { all.minutes() } else { longest }.max(1);
        let shortest = model.pieces.iter().map(|piece| piece.minutes).min().unwrap_or(1).max(minutes / 200);
        let unit_width = (NARROWEST_CARD / shortest as f32).min(WIDEST_BOARD / minutes as f32);
        let origins = extents.iter().map(|extent| shared_origin.unwrap_or(extent.start)).collect();
        Self { origins, shared_origin, minutes, unit_width }
    }

    /// The part of a time that is on the board.
    pub fn span(&self, day: usize, time: Window) -> Span {
        let along = |time: u32| time.saturating_sub(self.origins[day]).min(self.minutes) as f32;
        Span::new(along(time.start), along(time.end) - along(time.start))
    }

    pub fn board(&self, label: String, level_height: f32, ticks: Vec<Tick>, lanes: Vec<Lane>) -> Board {
        let (length, unit_width) = (self.minutes as f32, self.unit_width);
        Board { label, length, unit_width, level_height, ticks, lines: Vec::new(), lanes }
    }

    pub fn ticks(&self) -> Vec<Tick> {
        let unit_width = self.unit_width.max(USUAL_WIDTH / self.minutes as f32);
        let mut steps = [1, 5, 15, 30].into_iter().chain((0..20).map(|doublings| 60 << doublings));
        let step = steps.find(|&step| step as f32 * unit_width >= NARROWEST_TICK).unwrap_or(self.minutes);
        let origin = self.shared_origin.unwrap_or(0);
        let end = origin + self.minutes;
        let tick = |time: u32| Tick {
            span: Span::new((time - origin) as f32, step.min(end - time) as f32),
            label: match self.shared_origin {
                Some(_) => clock(time),
                None if time == 0 => "Start".into(),
                None => format!("+{}:{:02}", time / 60, time % 60),
            },
            note: String::new(),
        };
        (origin.next_multiple_of(step)..end).step_by(step as usize).map(tick).collect()
    }
}

/// A day's hours, and whatever is booked outside them.
fn extent(model: &Rehearsals, plan: &Plan, day: usize) -> Window {
    plan.on(day).iter().map(|booking| booking.time).fold(model.days[day].hours(), Window::joined)
}
