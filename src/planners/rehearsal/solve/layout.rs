//! A plan as the search holds it: a running order for each day, from which the start times follow.

use std::cmp::Reverse;

use super::index::Index;
use super::timing::Timer;
use crate::planners::rehearsal::plan::Plan;

/// How far from its best position an item is tried before it is left in the tray.
const POSITIONS_TRIED: usize = 16;

/// The items of each day in an order that fits, and last those in the tray.
#[derive(Clone, Debug)]
pub struct Layout(pub Vec<Vec<usize>>);

impl Layout {
    fn of_pins(index: &Index) -> Self {
        let mut orders = vec![Vec::new(); index.days.len() + 1];
        for (item, details) in index.items.iter().enumerate() {
            details.pin.into_iter().for_each(|pin| orders[pin.day].push(item));
        }
        orders.iter_mut().for_each(|order| order.sort_by_key(|&item| index.items[item].pin));
        Self(orders)
    }

    /// Puts the items on their days, longest first.
    pub fn of_days(index: &Index, day_of: &[usize]) -> Self {
        let mut items = index.movable.clone();
        items.sort_by_key(|&item| Reverse(index.items[item].minutes));
        Self::by_insertion(index, day_of, items)
    }

    /// Puts each of the movable items in turn where it adds least waiting to its day.
    pub fn by_insertion(index: &Index, day_of: &[usize], items: Vec<usize>) -> Self {
        let (mut layout, mut timer) = (Self::of_pins(index), Timer::new(index));
        for item in items {
            let (day, order) = (day_of[item], &mut layout.0[day_of[item]]);
            let is_placed = day != index.tray() && {
                let (best, last) = (timer.best_position(order, item), order.len());
                let near =
                    (0..=POSITIONS_TRIED).flat_map(|distance| [best + distance, best.wrapping_sub(distance + 1)]);
                let mut positions = near.filter(|&position| position <= last).chain([0, last]);
                positions.any(|position| try_insert(&timer, day, order, position, item))
            };
            if !is_placed {
                layout.0[index.tray()].push(item);
            }
        }
        layout
    }

    /// As much of a plan as fits, in its own order.
    pub fn of_plan(index: &Index, plan: &Plan) -> Self {
        let (mut layout, timer) = (Self::of_pins(index), Timer::new(index));
        let mut day_of: Vec<usize> =
            index.items.iter().map(|item| item.pin.map_or(index.tray(), |pin| pin.day)).collect();
        let mut starts: Vec<u32> = index.items.iter().map(|item| item.pin.map_or(0, |pin| pin.time.start)).collect();
        for booking in plan.bookings() {
            let unplaced = index.items_of[booking.piece].clone().find(|&item| day_of[item] == index.tray());
            if let Some(item) = unplaced.filter(|&item| index.may_join(item, booking.day, &day_of)) {
                let order = &mut layout.0[booking.day];
                let position = order.partition_point(|&other| starts[other] <= booking.time.start);
                if try_insert(&timer, booking.day, order, position, item) {
                    (day_of[item], starts[item]) = (booking.day, booking.time.start);
                }
            }
        }
        layout.0[index.tray()] = (0..day_of.len()).filter(|&item| day_of[item] == index.tray()).collect();
        layout
    }

    pub fn plan(&self, index: &Index) -> Plan {
        let (mut bookings, mut timer) = (index.stray_pins.clone(), Timer::new(index));
        for (day, order) in self.0[..index.tray()].iter().enumerate() {
            if timer.cost(day, order).is_some() {
                bookings.extend(order.iter().zip(&timer.starts).map(|(&item, &start)| index.booking(item, day, start)));
            }
        }
        bookings.into_iter().collect()
    }

    pub fn ranked_plan(&self, index: &Index) -> (Plan, Vec<i64>) {
        let plan = self.plan(index);
        let rank = index.goal.rank(index.goal.tally(&plan));
        (plan, rank.into())
    }
}

fn try_insert(timer: &Timer, day: usize, order: &mut Vec<usize>, position: usize, item: usize) -> bool {
    order.insert(position, item);
    let fits = timer.fits(day, order);
    if !fits {
        order.remove(position);
    }
    fits
}
