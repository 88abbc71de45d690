//! The price of a clash.
//!
//! With clashes forbidden, a large exam can hardly move: every period holds some small exam with one of its students.
//! So the search lets it barge in at a toll, and the small ones make way. The toll of a pair that is found clashing
//! rises and then fades again, until in the end it only rises and the last clashes are squeezed out.

use super::state::{FORBIDDING, State, UNPLACED};

/// Keeps the tolls of all a group's rivals within an `i32`.
const HIGHEST_TOLL: f32 = 200_000.0;
/// A unit of toll is the dearest pair of periods over this.
const UNITS_PER_PAIR: f32 = 16.0;

/// The usual toll, in units: for any two rivals, and for each student that they share.
const PER_PAIR: f32 = 20.0;
const PER_STUDENT: f32 = 30.0;
const OF_STAKE: f64 = 0.35;
/// At each review, a clashing pair's surcharge is multiplied by this and rises with the temperature. The others fade.
const GROWTH: f32 = 1.2;
const FADING: f32 = 0.98;
/// The share of the cooling after which surcharges stay.
const FADING_ENDS: f64 = 0.7;

/// Two rivals, and the place of each among the other's rivals.
#[derive(Clone, Copy)]
struct Pair {
    sides: [(u32, u32); 2],
}

/// By group, what its stake adds to a toll if it is the lesser of the two. Two great exams must part while it is hot,
/// for afterwards neither can move without a landslide.
struct UsualTolls(Vec<f32>);

impl UsualTolls {
    fn of(&self, state: &State, group: usize, place: usize) -> i32 {
        let (other, students) = state.layout.rivals[group][place];
        let toll = PER_PAIR + PER_STUDENT * students as f32 + self.0[group].min(self.0[other as usize]);
        toll.min(HIGHEST_TOLL / 2.0) as i32
    }
}

pub struct Tolls {
    usual: UsualTolls,
    /// The pairs whose toll is above the usual, and by how much.
    surcharges: Vec<(Pair, f32)>,
    next_review: u64,
    /// The groups that clashed at the last review.
    pub clashing: Vec<usize>,
}

impl State<'_> {
    fn pair(&self, group: usize, place: usize) -> Pair {
        let other = self.layout.rivals[group][place].0;
        let back = self.layout.rivals[other as usize].partition_point(|&(rival, _)| (rival as usize) < group);
        Pair { sides: [(group as u32, place as u32), (other, back as u32)] }
    }

    fn clashes(&self, pair: Pair) -> bool {
        self.period(pair.sides[0].0 as usize) == self.period(pair.sides[1].0 as usize)
    }

    /// Changes what one group's presence costs one of its rivals. Returns by how much.
    fn set_toll(&mut self, group: usize, place: usize, toll: i32) -> i32 {
        let period = self.period(group);
        let rival = &mut self.rivals[group][place];
        let rise = toll - rival.toll;
        rival.toll += rise;
        if period != UNPLACED {
            self.tolls_in[rival.row as usize + period] += rise;
        }
        rise
    }

    /// Takes out groups, the smallest first, until none clashes.
    pub fn forbid_clashes(&mut self) {
        for group in (0..self.layout.groups()).rev() {
            if self.period(group) != UNPLACED && self.cell(group, self.period(group)).tolls > 0 {
                self.unplace(group);
            }
        }
        self.toll_price = FORBIDDING;
    }
}

impl Tolls {
    /// Allows clashes at the usual tolls, in a timetable that has none.
    pub fn open(state: &mut State, stakes: &[f64], typical_stake: f64) -> Self {
        state.toll_price = state.layout.guide.costs().fold(1.0, f32::max) / UNITS_PER_PAIR;
        let weight = |stake: &f64| (OF_STAKE * stake * stake / (stake + typical_stake)) as f32 / state.toll_price;
        let usual = UsualTolls(stakes.iter().map(weight).collect());
        for group in 0..state.layout.groups() {
            (0..state.rivals[group].len())
                .for_each(|place| _ = state.set_toll(group, place, usual.of(state, group, place)));
        }
        Self { usual, surcharges: Vec::new(), next_review: 0, clashing: Vec::new() }
    }

    /// Reviews the tolls, if enough moves have been tried since the last time to be worth its work.
    pub fn review_if_due(&mut self, state: &mut State, moves: u64, progress: f64, temperature: f32) {
        if moves >= self.next_review {
            self.next_review = moves + 2 * self.work(state);
            self.review(state, temperature, if progress < FADING_ENDS { FADING } else { 1.0 });
        }
    }

    /// How many groups and pairs a review looks at.
    pub fn work(&self, state: &State) -> u64 {
        (state.layout.groups() + self.surcharges.len()) as u64
    }

    /// Raises the toll of each clashing pair, and multiplies the other surcharges by `fading`.
    pub fn review(&mut self, state: &mut State, temperature: f32, fading: f32) {
        self.clashing.clear();
        self.clashing.extend(state.placed().filter(|&group| state.cell(group, state.period(group)).tolls > 0));
        for &group in &self.clashing {
            let period = state.period(group);
            for (place, &(other, _)) in state.layout.rivals[group].iter().enumerate() {
                let rival = state.rivals[group][place];
                if state.period(other as usize) == period
                    && other as usize > group
                    && rival.toll == self.usual.of(state, group, place)
                {
                    self.surcharges.push((state.pair(group, place), 0.0));
                }
            }
        }
        let rise = 1.5 * (temperature / state.toll_price + 5.0);
        self.surcharges.retain_mut(|(pair, amount)| {
            let (before, is_clash) = (*amount, state.clashes(*pair));
            *amount = if is_clash { (before * GROWTH + rise).min(HIGHEST_TOLL / 2.0) } else { before * fading };
            if *amount as i32 != before as i32 {
                let (group, place) = pair.sides[0];
                let toll = self.usual.of(state, group as usize, place as usize) + *amount as i32;
                let [rise, _] = pair.sides.map(|(group, place)| state.set_toll(group as usize, place as usize, toll));
                state.tolls += i64::from(is_clash) * i64::from(rise);
            }

            *amount >= 1.0
        });
    }
}
