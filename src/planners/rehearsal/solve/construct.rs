//! A first day for every rehearsal, by Sakulsom's cell formation: each day gathers pieces that the same people skip.

use std::cmp::Reverse;

use super::index::Index;
use crate::planners::rehearsal::plan::Plan;
use crate::search::Run;

/// The day of each item. Days may be overfull; an item with no possible day is in the tray.
pub fn form_cells(index: &Index, run: &mut Run<Plan>, opens_at_random: bool) -> Vec<usize> {
    let mut cells = Cells::new(index);
    for day in 0..index.days.len() - 1 {
        let later_capacity = index.days[day + 1..].iter().map(|day| day.capacity).sum();
        cells.fill(day, later_capacity, run, opens_at_random);
        while run.spend(1) && cells.left_minutes() > later_capacity && cells.swap_in_longer(day) {}
    }
    for item in cells.left().collect::<Vec<_>>() {
        let open = (0..index.days.len()).filter(|&day| index.may_join(item, day, &cells.day_of));
        if let Some(day) = open.max_by_key(|&day| cells.room[day]) {
            cells.put(item, day);
        }
    }
    cells.day_of
}

struct Cells<'a> {
    index: &'a Index<'a>,
    day_of: Vec<usize>,
    /// The minutes left on each day, and a spare entry for the tray.
    room: Vec<i64>,
}

impl<'a> Cells<'a> {
    fn new(index: &'a Index<'a>) -> Self {
        let room = index.days.iter().map(|day| day.capacity).chain([0]).collect();
        let mut cells = Self { index, day_of: vec![index.tray(); index.items.len()], room };
        for (item, pin) in index.items.iter().enumerate().filter_map(|(item, details)| Some((item, details.pin?))) {
            cells.put(item, pin.day);
        }
        cells
    }

    fn put(&mut self, item: usize, day: usize) {
        self.room[self.day_of[item]] += self.index.items[item].minutes;
        self.room[day] -= self.index.items[item].minutes;
        self.day_of[item] = day;
    }

    fn on(&self, day: usize) -> impl Iterator<Item = usize> {
        (0..self.day_of.len()).filter(move |&item| self.day_of[item] == day)
    }

    fn left(&self) -> impl Iterator<Item = usize> {
        self.on(self.index.tray())
    }

    fn left_minutes(&self) -> i64 {
        self.left().map(|item| self.index.items[item].minutes).sum()
    }

    fn cast(&self, item: usize) -> impl Iterator<Item = usize> {
        self.index.model.pieces[self.index.items[item].piece].cast.iter().map(|part| part.person)
    }

    fn fill(&mut self, day: usize, later_capacity: i64, run: &mut Run<Plan>, opens_at_random: bool) {
        let (index, people) = (self.index, self.index.model.people.len());
        let (mut minutes, mut absences) = (vec![0; people], vec![self.left().count() as i64; people]);
        for (item, person) in self.left().flat_map(|item| self.cast(item).map(move |person| (item, person))) {
            minutes[person] += index.items[item].minutes;
            absences[person] -= 1;
        }
        // Only those who could still skip the day count towards the closeness of two pieces.
        let could_skip = |person: usize| if minutes[person] <= later_capacity { index.model.rates[person] } else { 0 };
        let mut skipping: Vec<i64> = (0..people).map(could_skip).collect();
        self.on(day).flat_map(|item| self.cast(item)).for_each(|person| skipping[person] = 0);
        while run.spend(1) {
            let fits =
                |&item: &usize| index.items[item].minutes <= self.room[day] && index.may_join(item, day, &self.day_of);
            let candidates: Vec<usize> = self.left().filter(fits).collect();
            let opens = self.room[day] == index.days[day].capacity;
            // The closest piece is the one that calls the fewest of those people. The first is measured against all.
            let distance = |item: usize| -> i64 {
                self.cast(item).map(|person| skipping[person] * if opens { absences[person] } else { 1 }).sum()
            };
            let closest = candidates.iter().min_by_key(|&&item| (distance(item), Reverse(index.items[item].minutes)));
            let Some(&closest) = closest else { return };
            let item = if opens && opens_at_random { run.rng.pick(&candidates) } else { closest };
            self.cast(item).for_each(|person| skipping[person] = 0);
            self.put(item, day);
        }
    }

    /// Uses more of a day, by exchanging one of its pieces for a longer one. Returns whether it could.
    fn swap_in_longer(&mut self, day: usize) -> bool {
        let items = &self.index.items;
        let joiners: Vec<usize> = self.left().filter(|&item| self.index.may_join(item, day, &self.day_of)).collect();
        let leavers = self.on(day).filter(|&item| items[item].pin.is_none());
        let pairs = leavers.flat_map(|leaver| joiners.iter().map(move |&joiner| (leaver, joiner)));
        let gain = |&(leaver, joiner): &(usize, usize)| items[joiner].minutes - items[leaver].minutes;
        let Some((leaver, joiner)) = pairs.filter(|pair| (1..=self.room[day]).contains(&gain(pair))).max_by_key(gain)
        else {
            return false;
        };
        self.put(leaver, self.index.tray());
        self.put(joiner, day);
        true
    }
}
