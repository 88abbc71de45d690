//! The soft costs, counted from scratch.

use std::ops::{AddAssign, Index, IndexMut};

use super::model::Model;
use super::plan::{Plan, Sitting};
use super::schema;
use super::tables::HIGHEST_NUMBER;
use crate::error::Result;
use crate::sheets::{SettingSpec, Settings, cells};

/// Something that counts against a timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    InARow,
    InADay,
    Nearby,
    Spread,
    Split,
    Distance,
    MixedLengths,
    LargeAndLate,
    RoomPenalty,
    PeriodPenalty,
}

impl Term {
    pub const ALL: [Self; 10] = [
        Self::InARow,
        Self::InADay,
        Self::Nearby,
        Self::Spread,
        Self::Split,
        Self::Distance,
        Self::MixedLengths,
        Self::LargeAndLate,
        Self::RoomPenalty,
        Self::PeriodPenalty,
    ];

    pub fn setting(self) -> &'static SettingSpec {
        match self {
            Self::InARow => &schema::IN_A_ROW,
            Self::InADay => &schema::IN_A_DAY,
            Self::Nearby => &schema::NEARBY,
            Self::Spread => &schema::SPREAD,
            Self::Split => &schema::SPLIT,
            Self::Distance => &schema::DISTANCE,
            Self::MixedLengths => &schema::MIXED_LENGTHS,
            Self::LargeAndLate => &schema::LARGE_AND_LATE,
            Self::RoomPenalty => &schema::ROOM_PENALTY,
            Self::PeriodPenalty => &schema::PERIOD_PENALTY,
        }
    }
}

/// A number for each term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally([i64; Term::ALL.len()]);

impl Tally {
    pub fn times(self, factor: i64) -> Self {
        Self(self.0.map(|count| count * factor))
    }
}

impl Index<Term> for Tally {
    type Output = i64;

    fn index(&self, term: Term) -> &i64 {
        &self.0[term as usize]
    }
}

impl IndexMut<Term> for Tally {
    fn index_mut(&mut self, term: Term) -> &mut i64 {
        &mut self.0[term as usize]
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scoring {
    #[default]
    Standard,
    Itc2007,
    Toronto,
    Ump,
}

impl Scoring {
    const ALL: [Self; 4] = [Self::Standard, Self::Itc2007, Self::Toronto, Self::Ump];

    pub fn read(settings: Settings) -> Result<Self> {
        let place = settings.read(&schema::SCORING, |text| cells::choice(text, schema::SCORING_WORDS))?;
        Ok(Self::ALL[place.unwrap_or(0)])
    }

    pub fn word(self) -> &'static str {
        schema::SCORING_WORDS[self as usize]
    }
}

#[derive(Clone, Debug, Default)]
pub struct Weights {
    pub scoring: Scoring,
    /// Exams in a row are then ranked before the points, and earn none.
    pub in_a_row_first: bool,
    pub nearby_periods: usize,
    /// For one of each term, in whole units, of which `units_per_point` make a point.
    pub units: Tally,
    pub units_per_point: i64,
}

impl Weights {
    pub fn read(settings: Settings, scoring: Scoring, students: usize, exams: usize) -> Result<Self> {
        // UMP averages the spread over the students, and the costs of rooms over the exams.
        let averages = scoring == Scoring::Ump;
        let [students, exams] = [students, exams].map(|count| if averages { count.max(1) as i64 } else { 1 });
        let in_a_row_first = settings.switch(&schema::IN_A_ROW_FIRST)?;
        let mut units = Tally::default();
        for term in Term::ALL {
            let points = i64::from(settings.whole(term.setting(), 0..=10_000)?.unwrap_or(0));
            units[term] = match term {
                Term::InARow if in_a_row_first => 0,
                Term::InARow | Term::InADay | Term::Nearby | Term::Spread => points * exams,
                _ => points * students,
            };
        }
        let nearby_periods = settings.whole(&schema::NEARBY_PERIODS, 0..=HIGHEST_NUMBER)?.unwrap_or(0) as usize;
        Ok(Self { scoring, in_a_row_first, nearby_periods, units, units_per_point: students * exams })
    }

    /// The weighted sum, in units.
    pub fn weigh(&self, tally: &Tally) -> i64 {
        Term::ALL.iter().fold(0, |sum: i64, &term| sum.saturating_add(self.units[term].saturating_mul(tally[term])))
    }

    /// The weighted sum, as the measure `total` gives it.
    pub fn points(&self, tally: &Tally) -> f64 {
        self.weigh(tally) as f64 / self.units_per_point as f64
    }

    /// Orders timetables, or changes to one: the lower, the better.
    pub fn rank(&self, tally: &Tally) -> [i64; 2] {
        [if self.in_a_row_first { tally[Term::InARow] } else { 0 }, self.weigh(tally)]
    }
}

/// 16, 8, 4, 2 and 1 for a gap of 1 to 5.
pub fn proximity(gap: u32) -> i64 {
    if (1..=5).contains(&gap) { 32 >> gap } else { 0 }
}

impl Model {
    /// For one student with an exam in each of two periods.
    pub fn pair_tally(&self, period: usize, other: usize) -> Tally {
        let mut tally = Tally::default();
        let (gap, one, other) = (period.abs_diff(other), &self.periods[period], &self.periods[other]);
        if gap > 0 {
            tally[if gap == 1 { Term::InARow } else { Term::InADay }] = i64::from(one.date == other.date);
            tally[Term::Nearby] = i64::from(gap <= self.weights.nearby_periods);
            tally[Term::Spread] = proximity(one.position.abs_diff(other.position));
        }
        tally
    }

    /// For an exam's period and rooms, whatever the other exams do.
    pub fn sitting_tally(&self, exam: usize, sitting: &Sitting) -> Tally {
        let mut tally = Tally::default();
        let period = &self.periods[sitting.period];
        tally[Term::PeriodPenalty] = period.penalty.into();
        tally[Term::LargeAndLate] = (period.is_late && self.exams[exam].is_large).into();
        tally[Term::Split] = sitting.rooms.len().saturating_sub(1) as i64;
        for (part, seating) in sitting.rooms.iter().enumerate() {
            tally[Term::RoomPenalty] += i64::from(self.rooms[seating.room].penalty);
            let distances = sitting.rooms[..part].iter().map(|earlier| self.distance(earlier.room, seating.room));
            tally[Term::Distance] += distances.map(i64::from).sum::<i64>();
        }
        tally
    }

    /// For the exams in one room at once.
    pub fn room_tally(&self, exams: impl IntoIterator<Item = usize>) -> Tally {
        let mut lengths: Vec<u32> = exams.into_iter().map(|exam| self.exams[exam].minutes).collect();
        lengths.sort_unstable();
        lengths.dedup();
        let mut tally = Tally::default();
        tally[Term::MixedLengths] = lengths.len().saturating_sub(1) as i64;
        tally
    }

    pub fn tally(&self, plan: &Plan) -> Tally {
        let count = self.periods.len();
        let mut shared = vec![0; count * count];
        for (exam, other, students) in self.overlapping_pairs() {
            if let (Some(period), Some(other)) = (plan.period(exam), plan.period(other)) {
                shared[period * count + other] += i64::from(students);
            }
        }
        let mut tally = Tally::default();
        for (pair, &students) in shared.iter().enumerate().filter(|&(_, &students)| students > 0) {
            tally += self.pair_tally(pair / count, pair % count).times(students);
        }
        plan.placed().for_each(|(exam, sitting)| tally += self.sitting_tally(exam, sitting));
        plan.occupancy().values().for_each(|users| tally += self.room_tally(users.iter().map(|&(exam, _)| exam)));
        tally
    }
}
