//! The hard rules, checked from scratch. Tests hold the search to these.

use super::model::{Link, Model, Relation};
use super::plan::{Plan, Sitting};
use crate::words::{counted, listed};

/// One broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breach {
    Unplaced { exam: usize },
    TooLong { exam: usize, period: usize },
    WrongPeriod { exam: usize, period: usize },
    Unseated { exam: usize, seated: u32 },
    NoRoom { exam: usize },
    Split { exam: usize },
    AcrossBuildings { exam: usize },
    WrongRoom { exam: usize, room: usize },
    RoomAway { exam: usize, period: usize, room: usize },
    Clash { exam: usize, other: usize, students: u32 },
    Link(Link),
    Overfull { period: usize, room: usize, seated: u32, exams: Vec<usize> },
    Shared { period: usize, room: usize, exams: Vec<usize> },
}

impl Breach {
    pub fn exams(&self) -> Vec<usize> {
        match *self {
            Self::Unplaced { exam }
            | Self::TooLong { exam, .. }
            | Self::WrongPeriod { exam, .. }
            | Self::Unseated { exam, .. }
            | Self::NoRoom { exam }
            | Self::Split { exam }
            | Self::AcrossBuildings { exam }
            | Self::WrongRoom { exam, .. }
            | Self::RoomAway { exam, .. } => vec![exam],
            Self::Clash { exam, other, .. } | Self::Link(Link { exam, other, .. }) => vec![exam, other],
            Self::Overfull { ref exams, .. } | Self::Shared { ref exams, .. } => exams.clone(),
        }
    }
}

impl Model {
    pub fn breaches(&self, plan: &Plan) -> Vec<Breach> {
        let mut breaches = Vec::new();
        for (exam, other, students) in self.overlapping_pairs() {
            if plan.period(exam).is_some() && plan.period(exam) == plan.period(other) {
                breaches.push(Breach::Clash { exam, other, students });
            }
        }
        for link in &self.links {
            let periods = plan.period(link.exam).zip(plan.period(link.other));
            if periods.is_some_and(|(period, other)| !link.relation.holds(period, other)) {
                breaches.push(Breach::Link(*link));
            }
        }
        plan.placed().for_each(|(exam, sitting)| breaches.extend(self.sitting_breaches(exam, sitting)));
        for ((period, room), users) in plan.occupancy() {
            breaches.extend(self.room_breaches(period, room, &users));
        }
        let unplaced = (0..self.exams.len()).filter(|&exam| plan.sittings[exam].is_none());
        breaches.extend(unplaced.map(|exam| Breach::Unplaced { exam }));
        breaches
    }

    /// What an exam's period and rooms break, whatever the other exams do.
    pub fn sitting_breaches(&self, exam: usize, sitting: &Sitting) -> Vec<Breach> {
        let (details, period, seated) = (&self.exams[exam], sitting.period, sitting.seated());
        let mut breaches = Vec::new();
        let mut check = |is_broken: bool, breach| breaches.extend(is_broken.then_some(breach));
        check(details.minutes > self.periods[period].minutes, Breach::TooLong { exam, period });
        check(!details.allows_period(period), Breach::WrongPeriod { exam, period });
        check(sitting.rooms.is_empty() && !self.rooms.is_empty(), Breach::NoRoom { exam });
        check(!sitting.rooms.is_empty() && seated != details.size(), Breach::Unseated { exam, seated });
        check(sitting.rooms.len() > 1 && !self.split_exams, Breach::Split { exam });
        let building = |part: usize| self.rooms[sitting.rooms[part].room].building;
        check((1..sitting.rooms.len()).any(|part| building(part) != building(0)), Breach::AcrossBuildings { exam });
        for room in sitting.rooms.iter().map(|seating| seating.room) {
            check(!details.allows_room(room), Breach::WrongRoom { exam, room });
            check(self.rooms[room].away[period], Breach::RoomAway { exam, period, room });
        }
        breaches
    }

    /// What the exams in one room at once break, given with their seats.
    pub fn room_breaches(&self, period: usize, room: usize, users: &[(usize, u32)]) -> Vec<Breach> {
        let exams = || users.iter().map(|&(exam, _)| exam).collect();
        let seated = users.iter().fold(0, |sum: u32, &(_, seats)| sum.saturating_add(seats));
        let mut breaches = Vec::new();
        if seated > self.rooms[room].seats {
            breaches.push(Breach::Overfull { period, room, seated, exams: exams() });
        }
        if users.windows(2).any(|pair| !self.may_share_room(pair[0].0, pair[1].0)) {
            breaches.push(Breach::Shared { period, room, exams: exams() });
        }
        breaches
    }

    pub fn describe_breach(&self, breach: &Breach) -> String {
        let (name, room_name) = (|exam: usize| &self.exam_names[exam], |room: usize| &self.room_names[room]);
        let when = |period| self.period_label(period);
        match *breach {
            Breach::Unplaced { exam } => format!("{} is not placed", name(exam)),
            Breach::TooLong { exam, period } => {
                let (needed, given) = (self.exams[exam].minutes, self.periods[period].minutes);
                format!("{} takes {needed} min, but {} has {given}", name(exam), when(period))
            }
            Breach::WrongPeriod { exam, period } => format!("{} may not be held on {}", name(exam), when(period)),
            Breach::Unseated { exam, seated } => {
                let students = counted(self.exams[exam].students.len(), "student", "students");
                format!("{} has {} for {students}", name(exam), counted(seated as usize, "seat", "seats"))
            }
            Breach::NoRoom { exam } => format!("{} has no room", name(exam)),
            Breach::Split { exam } => format!("{} is split, but exams must have one room", name(exam)),
            Breach::AcrossBuildings { exam } => format!("{} is split across buildings", name(exam)),
            Breach::WrongRoom { exam, room } => format!("{} may not use {}", name(exam), room_name(room)),
            Breach::RoomAway { exam, period, room } => {
                format!("{} is in {}, which is away on {}", name(exam), room_name(room), when(period))
            }
            Breach::Clash { exam, other, students } => {
                let who = counted(students as usize, "student has", "students have");
                format!("{who} {} and {} at once", name(exam), name(other))
            }
            Breach::Link(Link { exam, relation, other }) => match relation {
                Relation::SamePeriod => format!("{} and {} must be in the same period", name(exam), name(other)),
                Relation::DifferentPeriod => format!("{} and {} must be in different periods", name(exam), name(other)),
                Relation::Before => format!("{} must come before {}", name(exam), name(other)),
            },
            Breach::Overfull { period, room, seated, .. } => {
                let seats = counted(self.rooms[room].seats as usize, "seat", "seats");
                format!("{} has {seats} for {seated} students on {}", room_name(room), when(period))
            }
            Breach::Shared { period, room, ref exams } => {
                let exams = listed(exams.iter().map(|&exam| name(exam)), 4);
                format!("{exams} may not share {} on {}", room_name(room), when(period))
            }
        }
    }
}
