//! Choosing an exam's rooms in a period.

use std::cmp::Reverse;

use super::halls::Halls;
use crate::planners::exams::costs::Term;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::Seating;
use crate::search::Rng;

/// Once a room costs the least possible, only this many are compared for the closest fit.
const ROOMS_COMPARED: usize = 8;
/// In a building with more free rooms than this, a split is sought among those nearest to a random one.
const NEIGHBOURING_ROOMS: usize = 10;
const SPLITS_TRIED: u32 = 200;
const OCCUPANTS_ASKED: usize = 16;
const OCCUPANTS_MOVED: usize = 3;

#[derive(Clone, Copy)]
struct Offer {
    room: usize,
    space: u32,
    cost: i64,
}

/// The rooms in the orders that choosing needs, their prices, and its scratch space.
#[derive(Default)]
pub struct Chooser {
    /// The smallest first.
    by_seats: Vec<usize>,
    buildings: Vec<Vec<usize>>,
    room_prices: Vec<i64>,
    split_price: i64,
    distance_price: i64,
    offers: Vec<Offer>,
    trial: Vec<Seating>,
    chosen: Vec<Seating>,
    /// The cost and the empty seats of `chosen`.
    best: (i64, u32),
    tries_left: u32,
}

impl Chooser {
    pub fn new(model: &Model) -> Self {
        let mut by_seats: Vec<usize> = (0..model.rooms.len()).collect();
        by_seats.sort_by_key(|&room| model.rooms[room].seats);
        let mut buildings = vec![Vec::new(); model.buildings.len()];
        by_seats.iter().rev().for_each(|&room| buildings[model.rooms[room].building].push(room));
        buildings.retain(|rooms| rooms.len() > 1 && model.split_exams);
        let units = &model.weights.units;
        Self {
            by_seats,
            buildings,
            room_prices: model.rooms.iter().map(|room| i64::from(room.penalty) * units[Term::RoomPenalty]).collect(),
            split_price: units[Term::Split],
            distance_price: units[Term::Distance],
            ..Self::default()
        }
    }

    #[inline]
    pub fn price(&self, model: &Model, rooms: &[Seating]) -> i64 {
        let part = |(place, part): (usize, &Seating)| {
            self.room_prices[part.room] + self.joining(model, &rooms[..place], part.room)
        };
        rooms.iter().enumerate().map(part).sum()
    }

    /// What one more room adds for the split and its distances.
    #[inline]
    fn joining(&self, model: &Model, rooms: &[Seating], room: usize) -> i64 {
        let distance: i64 = rooms.iter().map(|part| i64::from(model.distance(part.room, room))).sum();
        i64::from(!rooms.is_empty()) * self.split_price + distance * self.distance_price
    }

    fn narrow_offers(&mut self, model: &Model, size: u32, rng: &mut Rng) {
        let centre = rng.pick(&self.offers).room;
        self.offers.sort_unstable_by_key(|offer| (model.distance(centre, offer.room), offer.room));
        let mut seats = 0;
        let too_few = self.offers.iter().take_while(|offer| {
            seats += offer.space;
            seats < size
        });
        let needed = too_few.count() + 1;
        self.offers.truncate(NEIGHBOURING_ROOMS.max(2 * needed));
    }

    /// Branch and bound over the offers from `from` on, which are in order of space, the most first.
    fn extend_split(&mut self, model: &Model, from: usize, unseated: u32, cost: i64, parts_left: u32) {
        for place in from..self.offers.len() {
            let Offer { room, space, cost: room_cost } = self.offers[place];
            let further = unseated.div_ceil(space) - 1;
            if self.tries_left == 0 || further >= parts_left || place + further as usize >= self.offers.len() {
                return;
            }
            self.tries_left -= 1;
            let cost = cost + room_cost + self.joining(model, &self.trial, room);
            if cost + i64::from(further) * self.split_price > self.best.0 {
                continue;
            }
            self.trial.push(Seating { room, seats: unseated.min(space) });
            if further > 0 {
                self.extend_split(model, place + 1, unseated - space, cost, parts_left - 1);
            } else if (cost, space - unseated) < self.best {
                self.best = (cost, space - unseated);
                self.chosen.clone_from(&self.trial);
            }
            self.trial.pop();
        }
    }
}

impl Halls<'_> {
    /// The rooms that could hold an exam whole, the smallest first.
    #[inline(always)]
    fn large_enough(&self, exam: usize) -> &[usize] {
        &self.chooser.by_seats[self.parties[exam].small_rooms as usize..]
    }

    /// Seats an exam in the cheapest rooms that are free, with the fewest seats to spare, unless the cost of all the
    /// halls would then pass `limit`.
    pub fn seat_cheapest(&mut self, exam: usize, period: usize, limit: i64, rng: &mut Rng) -> bool {
        let home = self.goal.home(exam).filter(|home| home.period == period);
        if home.is_some_and(|home| self.seat_within(exam, period, &home.rooms, limit)) {
            return true;
        }
        let (size, floor) = (self.parties[exam].size, self.parties[exam].floor);
        let (mut best, mut single) = ((limit.saturating_sub(self.cost), u32::MAX), None);
        for (compared, &room) in self.large_enough(exam).iter().enumerate() {
            if compared >= ROOMS_COMPARED && single.is_some() && best.0 <= floor {
                break;
            }
            let space = self.space(exam, period, room);
            if space >= size as i32 {
                let offer = (self.chooser.room_prices[room] + self.mixing(exam, period, room), space as u32 - size);
                if offer < best {
                    (best, single) = (offer, Some(room));
                }
            }
        }
        let may_split = size > 1 && best.0 >= self.chooser.split_price + i64::from(single.is_some());
        let mark = self.mark();
        if may_split && !self.chooser.buildings.is_empty() && self.find_split(exam, period, best, rng) {
            let chosen = std::mem::take(&mut self.chooser.chosen);
            self.seat(exam, period, &chosen);
            self.chooser.chosen = chosen;
        } else if let Some(room) = single {
            self.seat(exam, period, &[Seating { room, seats: size }]);
        } else {
            return false;
        }
        self.is_within(limit, mark)
    }

    /// Seats an exam in the rooms of some plan, if they are valid and free.
    pub fn seat_within(&mut self, exam: usize, period: usize, rooms: &[Seating], limit: i64) -> bool {
        let model = self.goal.model;
        let building = |part: &Seating| model.rooms[part.room].building;
        let is_whole = rooms.iter().map(|part| part.seats).sum::<u32>() == self.parties[exam].size;
        if !is_whole
            || !self.fits(exam, period, rooms)
            || rooms.iter().any(|part| building(part) != building(&rooms[0]))
        {
            return false;
        }
        let mark = self.mark();
        self.seat(exam, period, rooms);
        self.is_within(limit, mark)
    }

    /// Goes back to the mark unless it is.
    fn is_within(&mut self, limit: i64, mark: usize) -> bool {
        let is_within = self.cost <= limit;
        if !is_within {
            self.undo_to(mark);
        }
        is_within
    }

    fn find_split(&mut self, exam: usize, period: usize, to_beat: (i64, u32), rng: &mut Rng) -> bool {
        let (model, party) = (self.goal.model, self.parties[exam]);
        self.chooser.best = to_beat;
        self.chooser.chosen.clear();
        let buildings = self.chooser.buildings.len();
        let first = rng.below(buildings);
        for building in (first..buildings).chain(0..first) {
            let mut seats = 0;
            self.chooser.offers.clear();
            for place in 0..self.chooser.buildings[building].len() {
                let room = self.chooser.buildings[building][place];
                if let space @ 1.. = self.space(exam, period, room) {
                    let cost = self.chooser.room_prices[room] + self.mixing(exam, period, room);
                    self.chooser.offers.push(Offer { room, space: space as u32, cost });
                    seats += space as u32;
                }
            }
            if seats < party.size {
                continue;
            }
            let chooser = &mut self.chooser;
            if chooser.offers.len() > NEIGHBOURING_ROOMS && model.has_distances() && chooser.distance_price > 0 {
                chooser.narrow_offers(model, party.size, rng);
            }
            chooser.offers.sort_unstable_by_key(|offer| (Reverse(offer.space), offer.room));
            chooser.tries_left = SPLITS_TRIED + party.most_parts;
            chooser.extend_split(model, 0, party.size, 0, party.most_parts);
        }
        !self.chooser.chosen.is_empty()
    }

    /// Seats an exam by moving one of the period's others to different rooms.
    pub fn seat_by_reshuffle(&mut self, exam: usize, period: usize, limit: i64, rng: &mut Rng) -> bool {
        let count = self.occupants[period].len();
        if self.rooms == 1 || self.cost + self.parties[exam].floor > limit {
            return false;
        }
        let (first, mark, mut moved) = (rng.below(count), self.mark(), 0);
        for place in (first..count).chain(0..first).take(OCCUPANTS_ASKED) {
            let other = self.occupants[period][place];
            if !self.stands_in_the_way(other, exam, period) {
                continue;
            }
            self.lift(other);
            if self.seat_cheapest(exam, period, limit.saturating_sub(self.parties[other].floor), rng)
                && self.seat_cheapest(other, period, limit, rng)
            {
                return true;
            }
            self.undo_to(mark);
            moved += 1;
            if moved == OCCUPANTS_MOVED {
                break;
            }
        }
        false
    }

    fn stands_in_the_way(&self, other: usize, exam: usize, period: usize) -> bool {
        let size = self.parties[exam].size as i32;
        let frees_enough =
            |part: &Seating| self.halls[period * self.rooms + part.room].free + part.seats as i32 >= size;
        self.large_enough(exam).is_empty() || self.rooms_of(other).iter().any(frees_enough)
    }

    /// Seats a lifted exam in a random room. Whoever must leave that room is lifted and added to `ousted`.
    pub fn seat_at_random(&mut self, exam: usize, period: usize, ousted: &mut Vec<usize>, rng: &mut Rng) -> bool {
        let size = self.parties[exam].size;
        let rooms = self.large_enough(exam);
        if rooms.is_empty() {
            return false;
        }
        let room = rng.pick(rooms);
        while self.space(exam, period, room) < size as i32 {
            let (before, after) = self.occupants[period].split_at(rng.below(self.occupants[period].len()));
            let is_there = |&&other: &&usize| self.rooms_of(other).iter().any(|part| part.room == room);
            let Some(&other) = after.iter().chain(before).find(is_there) else { return false };
            self.lift(other);
            ousted.push(other);
        }
        self.seat(exam, period, &[Seating { room, seats: size }]);
        true
    }
}
