//! Who sits in which room, what that costs, and a journal to take changes back.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::goal::{Goal, keeps_rooms};
use super::seating::Chooser;
use crate::planners::exams::costs::Term;
use crate::planners::exams::plan::{Plan, Seating};
use crate::search::Rng;

/// Lengths beyond this many are taken as one while searching.
const MOST_LENGTHS: usize = 64;
const ANYONE: u32 = 0;
const NOBODY: u32 = u32::MAX;
const UNSEATED: u32 = u32::MAX;

/// One room in one period.
#[derive(Clone, Copy)]
pub(super) struct Hall {
    /// Negative while the room is away.
    pub free: i32,
    pub users: u32,
    /// Exams share a room only with those of the same company.
    company: u32,
}

/// One exam's needs, and where it sits.
#[derive(Clone, Copy)]
pub(super) struct Party {
    pub size: u32,
    length: u32,
    company: u32,
    pub is_choosy: bool,
    /// How many rooms are too small to hold it whole.
    pub small_rooms: u32,
    /// Where its rooms are kept in `Halls::parts`, and how many it may have.
    first_part: u32,
    pub most_parts: u32,
    parts: u32,
    period: u32,
    /// Its place among the period's occupants.
    place: u32,
    /// Of its present rooms, leaving out mixed lengths.
    cost: i64,
    /// Of the best rooms that it could have.
    pub floor: i64,
}

/// What `Halls::relief` needs of a seated exam, kept small because every move asks.
#[derive(Clone, Copy, Default)]
struct Relief {
    excess: f32,
    /// Its first room's places in `halls` and `length_users`.
    hall: u32,
    length: u32,
}

#[derive(Clone, Copy)]
enum Entry {
    Seated(usize),
    Lifted { exam: usize, period: usize, parts: usize },
}

/// Every exam's rooms, to return to.
#[derive(Clone, Default)]
pub struct Rooms {
    parts: Vec<Seating>,
}

pub struct Halls<'a> {
    pub(super) goal: Goal<'a>,
    pub(super) rooms: usize,
    pub(super) halls: Vec<Hall>,
    pub(super) parties: Vec<Party>,
    pub(super) chooser: Chooser,
    /// An exam's rooms end at the first with `usize::MAX` for a room, or at its `most_parts`.
    parts: Vec<Seating>,
    reliefs: Vec<Relief>,
    lengths: usize,
    /// By period, length and room.
    length_users: Vec<u16>,
    mixed_price: i64,
    /// By period, the exams that can be lifted, and the seats that nobody has.
    pub occupants: Vec<Vec<usize>>,
    pub spare_seats: Vec<i64>,
    pub cost: i64,
    journal: Vec<Entry>,
    lifted_parts: Vec<Seating>,
}

const NO_PART: Seating = Seating { room: usize::MAX, seats: 0 };

impl<'a> Halls<'a> {
    pub fn new(goal: Goal<'a>, fixed: &Plan) -> Self {
        let model = goal.model;
        let mixed_price = model.weights.units[Term::MixedLengths];
        let (parties, lengths) = parties(goal, mixed_price > 0);
        // One more period, with every room there and empty, finds each exam's best rooms.
        let (periods, rooms) = (model.periods.len() + 1, model.rooms.len());
        let hall = |index: usize| {
            let room = &model.rooms[index % rooms];
            let is_away = room.away.get(index / rooms) == Some(&true);
            Hall { free: if is_away { -1 } else { room.seats as i32 }, users: 0, company: ANYONE }
        };
        let halls: Vec<Hall> = (0..periods * rooms).map(hall).collect();
        let mut this = Self {
            goal,
            rooms,
            halls,
            parts: vec![NO_PART; parties.iter().map(|party| party.most_parts as usize).sum()],
            reliefs: vec![Relief::default(); parties.len()],
            parties,
            chooser: Chooser::new(model),
            lengths,
            length_users: vec![0; periods * lengths * rooms],
            mixed_price,
            occupants: vec![Vec::new(); periods],
            spare_seats: Vec::new(),
            cost: 0,
            journal: Vec::new(),
            lifted_parts: Vec::new(),
        };
        for (exam, sitting) in fixed.placed() {
            sitting.rooms.iter().for_each(|&seating| this.enter(exam, sitting.period, seating));
        }
        let spare =
            |period: usize| this.halls[period * rooms..][..rooms].iter().map(|h| i64::from(h.free.max(0))).sum();
        this.spare_seats = (0..periods).map(spare).collect();
        let mut rng = Rng::new(0);
        for exam in 0..model.exams.len() {
            if this.seat_cheapest(exam, periods - 1, i64::MAX, &mut rng) {
                this.parties[exam].floor = this.parties[exam].cost;
                this.undo_to(0);
            }
        }
        this.cost = 0;
        this
    }

    #[inline]
    pub fn rooms_of(&self, exam: usize) -> &[Seating] {
        let party = &self.parties[exam];
        &self.parts[party.first_part as usize..][..party.parts as usize]
    }

    /// The seats that an exam could take in a room; negative if it may not enter.
    #[inline]
    pub(super) fn space(&self, exam: usize, period: usize, room: usize) -> i32 {
        let (party, hall) = (&self.parties[exam], &self.halls[period * self.rooms + room]);
        let is_barred = party.is_choosy && !self.goal.model.exams[exam].allows_room(room);
        if is_barred || hall.users > 0 && hall.company != party.company { -1 } else { hall.free }
    }

    #[inline]
    fn length_index(&self, exam: usize, period: usize, room: usize) -> usize {
        (period * self.lengths + self.parties[exam].length as usize) * self.rooms + room
    }

    /// What an exam's length would add to a room's cost.
    #[inline]
    pub(super) fn mixing(&self, exam: usize, period: usize, room: usize) -> i64 {
        let is_new = self.length_users[self.length_index(exam, period, room)] == 0;
        i64::from(is_new & (self.halls[period * self.rooms + room].users > 0)) * self.mixed_price
    }

    /// The most that seating an exam elsewhere could save.
    #[inline]
    pub fn relief(&self, exam: usize) -> f32 {
        let Relief { excess, hall, length } = self.reliefs[exam];
        let is_odd_one = (self.length_users[length as usize] == 1) & (self.halls[hall as usize].users > 1);
        excess + f32::from(is_odd_one) * self.mixed_price as f32
    }

    #[inline(always)]
    fn enter(&mut self, exam: usize, period: usize, seating: Seating) {
        self.cost += self.mixing(exam, period, seating.room);
        let (length, company) = (self.length_index(exam, period, seating.room), self.parties[exam].company);
        self.length_users[length] += 1;
        let hall = &mut self.halls[period * self.rooms + seating.room];
        hall.company = if hall.users == 0 || hall.company == company { company } else { NOBODY };
        hall.users += 1;
        hall.free = hall.free.saturating_sub(seating.seats as i32);
    }

    fn add(&mut self, exam: usize, period: usize, parts: usize) {
        let first = self.parties[exam].first_part as usize;
        (first..first + parts).for_each(|part| self.enter(exam, period, self.parts[part]));
        if parts < self.parties[exam].most_parts as usize {
            self.parts[first + parts] = NO_PART;
        }
        let rooms = &self.parts[first..first + parts];
        let is_rehoused = self.goal.home(exam).is_some_and(|home| home.period == period && !keeps_rooms(home, rooms));
        let cost = self.chooser.price(self.goal.model, rooms) + i64::from(is_rehoused) * self.goal.change_price;
        self.reliefs[exam] = Relief {
            excess: ((cost - self.parties[exam].floor).max(0) + (parts as i64 - 1) * self.mixed_price) as f32,
            hall: (period * self.rooms + rooms[0].room) as u32,
            length: self.length_index(exam, period, rooms[0].room) as u32,
        };
        let (party, place) = (&mut self.parties[exam], self.occupants[period].len() as u32);
        *party = Party { period: period as u32, parts: parts as u32, place, cost, ..*party };
        self.occupants[period].push(exam);
        self.spare_seats[period] -= i64::from(party.size);
        self.cost += cost;
    }

    fn remove(&mut self, exam: usize) {
        let party = self.parties[exam];
        let period = party.period as usize;
        for part in party.first_part..party.first_part + party.parts {
            let Seating { room, seats } = self.parts[part as usize];
            let length = self.length_index(exam, period, room);
            self.length_users[length] -= 1;
            let hall = &mut self.halls[period * self.rooms + room];
            hall.users -= 1;
            hall.free += seats as i32;
            self.cost -= self.mixing(exam, period, room);
        }
        self.occupants[period].swap_remove(party.place as usize);
        if let Some(&moved) = self.occupants[period].get(party.place as usize) {
            self.parties[moved].place = party.place;
        }
        self.parties[exam].period = UNSEATED;
        self.spare_seats[period] += i64::from(party.size);
        self.cost -= party.cost;
    }

    /// Seats an exam in rooms that are known to have the space.
    #[inline(always)]
    pub fn seat(&mut self, exam: usize, period: usize, rooms: &[Seating]) {
        self.parts[self.parties[exam].first_part as usize..][..rooms.len()].copy_from_slice(rooms);
        self.add(exam, period, rooms.len());
        self.journal.push(Entry::Seated(exam));
    }

    pub(super) fn fits(&self, exam: usize, period: usize, rooms: &[Seating]) -> bool {
        (1..=self.parties[exam].most_parts as usize).contains(&rooms.len())
            && rooms.iter().all(|seating| self.space(exam, period, seating.room) >= seating.seats as i32)
    }

    /// Seats a lifted exam in the rooms that it had, if they have the space.
    pub fn seat_as_before(&mut self, exam: usize, period: usize) -> bool {
        let fits = self.fits(exam, period, self.rooms_of(exam));
        if fits {
            self.add(exam, period, self.parties[exam].parts as usize);
            self.journal.push(Entry::Seated(exam));
        }
        fits
    }

    pub fn lift(&mut self, exam: usize) {
        let party = self.parties[exam];
        self.lifted_parts.extend_from_slice(&self.parts[party.first_part as usize..][..party.parts as usize]);
        self.journal.push(Entry::Lifted { exam, period: party.period as usize, parts: party.parts as usize });
        self.remove(exam);
    }

    /// A place in the journal, for `undo_to`.
    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    #[inline]
    pub fn undo_to(&mut self, mark: usize) {
        while self.journal.len() > mark {
            match self.journal.pop() {
                Some(Entry::Lifted { exam, period, parts }) => {
                    let from = self.lifted_parts.len() - parts;
                    let first = self.parties[exam].first_part as usize;
                    self.parts[first..first + parts].copy_from_slice(&self.lifted_parts[from..]);
                    self.lifted_parts.truncate(from);
                    self.add(exam, period, parts);
                }
                Some(Entry::Seated(exam)) => self.remove(exam),
                None => {}
            }
        }
    }

    /// Keeps the changes in the journal for good.
    pub fn settle(&mut self) {
        self.journal.clear();
        self.lifted_parts.clear();
    }

    pub fn save(&self, rooms: &mut Rooms) {
        rooms.parts.clone_from(&self.parts);
    }

    pub fn saved<'r>(&self, rooms: &'r Rooms, exam: usize) -> &'r [Seating] {
        let party = &self.parties[exam];
        let parts = &rooms.parts[party.first_part as usize..][..party.most_parts as usize];
        &parts[..parts.iter().position(|&part| part == NO_PART).unwrap_or(parts.len())]
    }
}

/// The exams' needs, and the number of different lengths.
fn parties(goal: Goal, lengths_matter: bool) -> (Vec<Party>, usize) {
    let model = goal.model;
    let mut users: BTreeMap<u32, usize> = BTreeMap::new();
    model.exams.iter().filter(|_| lengths_matter).for_each(|exam| *users.entry(exam.minutes).or_default() += 1);
    let mut lengths: Vec<u32> = users.keys().copied().collect();
    lengths.sort_by_key(|minutes| Reverse(users[minutes]));
    lengths.truncate(MOST_LENGTHS - 1);
    let smallest_room = model.rooms.iter().map(|room| room.seats.max(1)).min().unwrap_or(1);
    let mut first_part = 0;
    let party = |(index, exam): (usize, &crate::planners::exams::model::Exam)| {
        let useful_parts = if model.split_exams { 3 + exam.size() / smallest_room } else { 1 };
        let most_parts = useful_parts.min(model.rooms.len() as u32);
        first_part += most_parts;
        Party {
            size: exam.size(),
            length: lengths.iter().position(|&minutes| minutes == exam.minutes).unwrap_or(lengths.len()) as u32,
            company: match (exam.own_room, model.share_rooms) {
                (true, _) => (1 + model.exams.len() + index) as u32,
                (false, false) => 1 + exam.paper as u32,
                (false, true) => ANYONE,
            },
            is_choosy: exam.only_rooms.is_some(),
            small_rooms: model.rooms.iter().filter(|room| room.seats < exam.size()).count() as u32,
            first_part: first_part - most_parts,
            most_parts,
            parts: 0,
            period: UNSEATED,
            place: 0,
            cost: 0,
            floor: 0,
        }
    };
    (model.exams.iter().enumerate().map(party).collect(), lengths.len() + 1)
}
