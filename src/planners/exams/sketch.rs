//! A timetable that is changed one exam at a time, for the board and the assistant: where an exam could sit, and
//! what it would cost there.

use std::cmp::Reverse;

use super::costs::{Tally, Term};
use super::model::{Link, Model};
use super::plan::{Plan, Seating, Sitting};
use super::rules::Breach;

/// Every question is asked of an exam that has been lifted out.
pub struct Sketch<'a> {
    pub model: &'a Model,
    pub sittings: Vec<Option<Sitting>>,
    /// By period and room: the exams there, and their seats.
    users: Vec<Vec<(usize, u32)>>,
    /// By exam.
    links: Vec<Vec<Link>>,
    /// By building.
    rooms_in: Vec<Vec<usize>>,
}

impl<'a> Sketch<'a> {
    pub fn new(model: &'a Model, plan: &Plan) -> Self {
        let mut sketch = Self {
            model,
            sittings: vec![None; model.exams.len()],
            users: vec![Vec::new(); model.periods.len() * model.rooms.len()],
            links: vec![Vec::new(); model.exams.len()],
            rooms_in: vec![Vec::new(); model.buildings.len()],
        };
        for link in &model.links {
            [link.exam, link.other].into_iter().for_each(|exam| sketch.links[exam].push(*link));
        }
        model.rooms.iter().enumerate().for_each(|(index, room)| sketch.rooms_in[room.building].push(index));
        plan.placed().for_each(|(exam, sitting)| sketch.put(exam, sitting.clone()));
        sketch
    }

    pub fn period(&self, exam: usize) -> Option<usize> {
        self.sittings[exam].as_ref().map(|sitting| sitting.period)
    }

    pub fn users(&self, period: usize, room: usize) -> &[(usize, u32)] {
        &self.users[period * self.model.rooms.len() + room]
    }

    pub fn put(&mut self, exam: usize, sitting: Sitting) {
        for seating in &sitting.rooms {
            self.users[sitting.period * self.model.rooms.len() + seating.room].push((exam, seating.seats));
        }
        self.sittings[exam] = Some(sitting);
    }

    pub fn lift(&mut self, exam: usize) -> Option<Sitting> {
        let sitting = self.sittings[exam].take()?;
        for seating in &sitting.rooms {
            self.users[sitting.period * self.model.rooms.len() + seating.room].retain(|&(user, _)| user != exam);
        }
        Some(sitting)
    }

    /// The periods in which the exam's students sit something else, and how many do.
    pub fn busy_periods(&self, exam: usize) -> Vec<(usize, i64)> {
        let mut students = vec![0; self.model.periods.len()];
        for overlap in &self.model.exams[exam].overlaps {
            self.period(overlap.exam as usize).into_iter().for_each(|at| students[at] += i64::from(overlap.students));
        }
        students.into_iter().enumerate().filter(|&(_, students)| students > 0).collect()
    }

    /// What a period costs the students, given their [`Self::busy_periods`].
    pub fn students_tally(&self, busy: &[(usize, i64)], period: usize) -> Tally {
        let mut tally = Tally::default();
        busy.iter().for_each(|&(other, students)| tally += self.model.pair_tally(period, other).times(students));
        tally
    }

    /// What a sitting costs, apart from its students' other exams.
    pub fn place_tally(&self, exam: usize, sitting: &Sitting) -> Tally {
        let mut tally = self.model.sitting_tally(exam, sitting);
        let minutes = |exam: usize| self.model.exams[exam].minutes;
        for users in sitting.rooms.iter().map(|seating| self.users(sitting.period, seating.room)) {
            let is_new_length = !users.is_empty() && users.iter().all(|&(user, _)| minutes(user) != minutes(exam));
            tally[Term::MixedLengths] += i64::from(is_new_length);
        }
        tally
    }

    /// All that a sitting costs, and whether it breaks a rule.
    pub fn judge(&self, exam: usize, sitting: &Sitting) -> (Tally, bool) {
        let mut tally = self.students_tally(&self.busy_periods(exam), sitting.period);
        tally += self.place_tally(exam, sitting);
        let is_sound =
            self.period_breaches(exam, sitting.period).is_empty() && self.place_breaches(exam, sitting).is_empty();
        (tally, !is_sound)
    }

    /// The exams with students in common that are placed: each with its period and the number of students.
    pub fn rivals(&self, exam: usize) -> impl Iterator<Item = (usize, usize, u32)> {
        let overlaps = self.model.exams[exam].overlaps.iter();
        overlaps
            .filter_map(|overlap| Some((overlap.exam as usize, self.period(overlap.exam as usize)?, overlap.students)))
    }

    pub fn broken_links(&self, exam: usize, period: usize) -> impl Iterator<Item = Link> {
        let period_of = move |one: usize| if one == exam { Some(period) } else { self.period(one) };
        self.links[exam].iter().copied().filter(move |link| {
            period_of(link.exam).zip(period_of(link.other)).is_some_and(|(one, other)| !link.relation.holds(one, other))
        })
    }

    /// The clashes and rules between exams that a period would break, the largest clash first.
    pub fn period_breaches(&self, exam: usize, period: usize) -> Vec<Breach> {
        let mut clashes: Vec<_> = self.rivals(exam).filter(|&(_, at, _)| at == period).collect();
        clashes.sort_by_key(|&(_, _, students)| Reverse(students));
        let clashes = clashes.into_iter().map(|(other, _, students)| Breach::Clash { exam, other, students });
        clashes.chain(self.broken_links(exam, period).map(Breach::Link)).collect()
    }

    /// What else a sitting would break.
    pub fn place_breaches(&self, exam: usize, sitting: &Sitting) -> Vec<Breach> {
        let mut breaches = self.model.sitting_breaches(exam, sitting);
        for &Seating { room, seats } in &sitting.rooms {
            let users = [self.users(sitting.period, room), &[(exam, seats)]].concat();
            breaches.extend(self.model.room_breaches(sitting.period, room, &users));
        }
        breaches
    }

    /// The seats that the exam could have in an empty room; `None` if it may not use the room.
    fn capacity(&self, exam: usize, period: usize, room: usize) -> Option<u32> {
        let details = &self.model.rooms[room];
        (!details.away[period] && self.model.exams[exam].allows_room(room)).then_some(details.seats)
    }

    /// The seats that the exam could have beside those who are there; `None` if it may not use the room.
    pub fn free_seats(&self, exam: usize, period: usize, room: usize) -> Option<u32> {
        let mut users = self.users(period, room).iter();
        users.try_fold(self.capacity(exam, period, room)?, |free, &(user, seats)| {
            free.checked_sub(seats).filter(|_| self.model.may_share_room(exam, user))
        })
    }

    /// Fills the first room and then, if need be, the fewest and nearest others of its building.
    fn spread(&self, size: u32, first: usize, free: impl Fn(usize) -> Option<u32>) -> Option<Vec<Seating>> {
        let mut rooms = vec![Seating { room: first, seats: free(first)?.min(size) }];
        let mut left = size - rooms[0].seats;
        if left == 0 {
            return Some(rooms);
        }
        if left == size || !self.model.split_exams {
            return None;
        }
        let others = self.rooms_in[self.model.rooms[first].building].iter().filter(|&&room| room != first);
        let mut others: Vec<_> =
            others.filter_map(|&room| Some((room, free(room).filter(|&seats| seats > 0)?))).collect();
        while left > 0 {
            let distance = |room| rooms.iter().map(|seating| u64::from(self.model.distance(seating.room, room))).sum();
            let merit = |(room, seats): (usize, u32)| -> (u32, u64, u32) {
                (left.saturating_sub(seats), distance(room), seats)
            };
            let (room, seats) = others.swap_remove((0..others.len()).min_by_key(|&place| merit(others[place]))?);
            rooms.push(Seating { room, seats: seats.min(left) });
            left -= seats.min(left);
        }
        Some(rooms)
    }

    /// The exam dropped on a room: split from there if it must and can be, and otherwise all in that room.
    pub fn sitting_in(&self, exam: usize, period: usize, room: usize) -> Sitting {
        let size = self.model.exams[exam].size();
        let rooms = self.spread(size, room, |room| self.free_seats(exam, period, room));
        Sitting { period, rooms: rooms.unwrap_or_else(|| vec![Seating { room, seats: size }]), pinned: false }
    }

    /// Each room that holds the exam whole, and a split in each building that has none. The cheapest come first, and
    /// among equals the tightest fit.
    fn options(&self, exam: usize, period: usize, free: impl Fn(usize) -> Option<u32>) -> Vec<Sitting> {
        let (size, sitting) = (self.model.exams[exam].size(), |rooms| Sitting { period, rooms, pinned: false });
        if self.model.rooms.is_empty() {
            return vec![sitting(Vec::new())];
        }
        let mut options = Vec::new();
        for rooms in &self.rooms_in {
            let (before, whole) = (options.len(), rooms.iter().filter(|&&room| free(room) >= Some(size)));
            options.extend(whole.map(|&room| sitting(vec![Seating { room, seats: size }])));
            if options.len() == before {
                let largest = rooms.iter().copied().max_by_key(|&room| free(room));
                options.extend(largest.and_then(|first| self.spread(size, first, &free)).map(sitting));
            }
        }
        options.sort_by_cached_key(|option| {
            (self.model.weights.weigh(&self.place_tally(exam, option)), free(option.rooms[0].room))
        });
        options
    }

    /// The ways to seat the exam that disturb nobody, the best first.
    pub fn free_options(&self, exam: usize, period: usize) -> Vec<Sitting> {
        self.options(exam, period, |room| self.free_seats(exam, period, room))
    }

    /// The ways to seat the exam if the others made way, the best first.
    pub fn forced_options(&self, exam: usize, period: usize) -> Vec<Sitting> {
        self.options(exam, period, |room| self.capacity(exam, period, room))
    }

    /// The best rooms in a period; if none will do, the one with most seats free.
    pub fn best_sitting(&self, exam: usize, period: usize) -> Sitting {
        self.free_options(exam, period).into_iter().next().unwrap_or_else(|| {
            let roomiest = (0..self.model.rooms.len()).max_by_key(|&room| self.free_seats(exam, period, room));
            self.sitting_in(exam, period, roomiest.unwrap_or(0))
        })
    }
}
