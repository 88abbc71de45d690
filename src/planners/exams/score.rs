//! The score panel: what is broken, what the timetable costs, and who and what is behind each cost.

use super::costs::{Scoring, Tally, Term};
use super::model::Model;
use super::plan::Plan;
use super::rules::Breach;
use crate::view::{Finding, Findings, Measure, Score};
use crate::words::{counted, listed};

/// Further clashes are still counted, but their students are not named.
const MOST_NAMED_CLASHES: usize = 1000;

/// The name of a term's measure, and its label.
fn wording(term: Term, scoring: Scoring) -> (&'static str, &'static str) {
    let (name, itc_name, label) = match term {
        Term::InARow => ("in_a_row", "twoinarow", "Two in a row"),
        Term::InADay => ("in_a_day", "twoinaday", "Two in a day"),
        Term::Nearby => ("nearby", "periodspread", "Two nearby"),
        Term::Spread => ("spread", "spread", "Little rest"),
        Term::Split => ("split", "split", "Extra rooms"),
        Term::Distance => ("distance", "distance", "Distance between rooms"),
        Term::MixedLengths => ("mixed_lengths", "nonmixeddurations", "Mixed lengths"),
        Term::LargeAndLate => ("large_and_late", "frontload", "Large and late"),
        Term::RoomPenalty => ("room_penalty", "room", "Room penalties"),
        Term::PeriodPenalty => ("period_penalty", "period", "Period penalties"),
    };
    (if scoring == Scoring::Itc2007 { itc_name } else { name }, label)
}

#[derive(Clone, Copy)]
enum Cause {
    Pair(usize, usize),
    Sitting(usize),
    Room(usize, usize),
}

impl Model {
    /// The timetable's score, without its invigilation.
    pub fn timetable_score(&self, plan: &Plan) -> Score {
        let finding = |(place, breach): (usize, &Breach)| Finding {
            text: self.describe_breach(breach),
            cards: breach.exams().into_iter().map(|exam| self.card(exam)).collect(),
            people: match *breach {
                Breach::Clash { exam, other, .. } if place < MOST_NAMED_CLASHES => self.shared_students(exam, other),
                _ => Vec::new(),
            },
        };
        Score {
            violations: self.breaches(plan).iter().enumerate().map(finding).collect(),
            measures: self.measures(&self.tally(plan)),
            notes: self.overlapping_periods().into_iter().collect(),
        }
    }

    fn overlapping_periods(&self) -> Option<String> {
        let pair = self.periods.windows(2).find(|pair| {
            pair[0].date == pair[1].date && (pair[0].start..pair[0].start + pair[0].minutes).contains(&pair[1].start)
        })?;
        Some(format!(
            "Period {} starts before period {} ends, so a student with exams in both may miss the start.",
            pair[1].number, pair[0].number
        ))
    }

    /// A scoring's own terms are always reported, and the others where they can cost something.
    fn reports(&self, term: Term) -> bool {
        let is_own = match self.weights.scoring {
            Scoring::Standard => matches!(term, Term::InARow | Term::InADay | Term::Spread | Term::Split),
            Scoring::Itc2007 => !matches!(term, Term::Spread | Term::Split | Term::Distance),
            Scoring::Toronto => term == Term::Spread,
            Scoring::Ump => matches!(term, Term::Spread | Term::Split | Term::Distance),
        };
        let can_arise = match term {
            Term::Distance => !self.distances.is_empty(),
            Term::RoomPenalty => self.rooms.iter().any(|room| room.penalty > 0),
            Term::PeriodPenalty => self.periods.iter().any(|period| period.penalty > 0),
            _ => true,
        };
        is_own || can_arise && self.weights.units[term] > 0 || term == Term::InARow && self.weights.in_a_row_first
    }

    fn measure(&self, term: Term, count: i64) -> Measure {
        let weights = &self.weights;
        let (name, label) = wording(term, weights.scoring);
        let count = count as f64;
        if term == Term::InARow && weights.in_a_row_first {
            return Measure::new(name, label, count, "").headline();
        }
        let (value, unit) = match (weights.scoring, term) {
            (_, Term::Spread) => (count / self.students.len().max(1) as f64, "points a student"),
            (Scoring::Itc2007, _) => (count * weights.units[term] as f64, "points"),
            (Scoring::Ump, Term::Split | Term::Distance) => (count / self.exams.len().max(1) as f64, "an exam"),
            _ => (count, ""),
        };
        Measure::new(name, label, value, unit)
    }

    /// The measures of a timetable, or of a change to one.
    pub fn measures(&self, tally: &Tally) -> Vec<Measure> {
        let reported = Term::ALL.into_iter().filter(|&term| self.reports(term));
        let mut measures: Vec<_> = reported.map(|term| self.measure(term, tally[term])).collect();
        let total = Measure::new("total", "Penalty points", self.weights.points(tally), "").headline();
        measures.insert(usize::from(self.weights.in_a_row_first), total);
        measures
    }

    /// The largest causes of a measure.
    pub fn causes(&self, plan: &Plan, measure: &str) -> Findings {
        let term = Term::ALL.into_iter().find(|&term| wording(term, self.weights.scoring).0 == measure);
        if term.is_none() && measure != "total" {
            return Findings::default();
        }
        let mut causes = Vec::new();
        let mut weigh = |cause, tally: Tally| {
            let amount = term.map_or_else(|| self.weights.weigh(&tally), |term| tally[term]);
            causes.extend((amount > 0).then_some((amount, cause)));
        };
        for (exam, other, students) in self.overlapping_pairs() {
            if let (Some(period), Some(other_period)) = (plan.period(exam), plan.period(other)) {
                let cause = if period < other_period { Cause::Pair(exam, other) } else { Cause::Pair(other, exam) };
                weigh(cause, self.pair_tally(period, other_period).times(students.into()));
            }
        }
        plan.placed().for_each(|(exam, sitting)| weigh(Cause::Sitting(exam), self.sitting_tally(exam, sitting)));
        let occupancy = plan.occupancy();
        for (&(period, room), users) in &occupancy {
            weigh(Cause::Room(period, room), self.room_tally(users.iter().map(|&(exam, _)| exam)));
        }
        Findings::largest_first(causes, |cause| match cause {
            Cause::Pair(first, second) => self.describe_pair(plan, first, second),
            Cause::Sitting(exam) => self.describe_sitting(plan, exam, term),
            Cause::Room(period, room) => self.describe_lengths(period, room, &occupancy[&(period, room)]),
        })
    }

    fn describe_pair(&self, plan: &Plan, first: usize, second: usize) -> Finding {
        let [period, later] = [first, second].map(|exam| plan.period(exam).unwrap_or(0));
        let tally = self.pair_tally(period, later);
        let day = crate::words::short_date(self.periods[period].date);
        let when = if tally[Term::InARow] > 0 {
            format!("in a row on {day}")
        } else if tally[Term::InADay] > 0 {
            format!("both on {day}")
        } else {
            format!("{} apart", counted(later - period, "period", "periods"))
        };
        let people = self.shared_students(first, second);
        let who = counted(people.len(), "student sits", "students sit");
        let text = format!("{who} {} and {} {when}", &self.exam_names[first], &self.exam_names[second]);
        Finding { people, ..Finding::new(text, [self.card(first), self.card(second)]) }
    }

    fn describe_sitting(&self, plan: &Plan, exam: usize, term: Option<Term>) -> Finding {
        let Some(sitting) = &plan.sittings[exam] else { return Finding::default() };
        let tally = self.sitting_tally(exam, sitting);
        let rooms = listed(sitting.rooms.iter().map(|seating| &self.room_names[seating.room]), 6);
        let when = self.period_label(sitting.period);
        let is_asked = |&other: &Term| tally[other] > 0 && term.map_or(self.weights.units[other] > 0, |t| t == other);
        let reasons = Term::ALL.into_iter().filter(is_asked).map(|term| match term {
            Term::Split => format!("is split over {rooms}"),
            Term::Distance => format!("has distances of {} between {rooms}", tally[term]),
            Term::LargeAndLate => format!("is large ({} students) and late ({when})", self.exams[exam].size()),
            Term::RoomPenalty => format!("is in {rooms}, at a penalty of {}", tally[term]),
            _ => format!("is on {when}, at a penalty of {}", tally[term]),
        });
        let text = format!("{} {}", &self.exam_names[exam], reasons.collect::<Vec<_>>().join("; it "));
        Finding::new(text, [self.card(exam)])
    }

    fn describe_lengths(&self, period: usize, room: usize, users: &[(usize, u32)]) -> Finding {
        let exams =
            users.iter().map(|&(exam, _)| format!("{} ({} min)", &self.exam_names[exam], self.exams[exam].minutes));
        let text = format!("{} share {} on {}", listed(exams, 6), &self.room_names[room], self.period_label(period));
        Finding::new(text, users.iter().map(|&(exam, _)| self.card(exam)))
    }
}
