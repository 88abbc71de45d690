//! Exams that must share a period, taken as one, and the periods that are open to each such group.

use super::model::{Link, Model, Overlap, Relation, lowest_joined};

pub struct Groups {
    /// By exam.
    pub group_of: Vec<Option<usize>>,
    pub members: Vec<Vec<usize>>,
}

impl Groups {
    pub fn new(model: &Model) -> Self {
        let ties = model.links.iter().filter(|link| link.relation == Relation::SamePeriod);
        let lowest = lowest_joined(model.exams.len(), ties.map(|link| (link.exam, link.other)));
        let mut members = vec![Vec::new(); model.exams.len()];
        lowest.into_iter().enumerate().for_each(|(exam, first)| members[first].push(exam));
        members.retain(|exams| !exams.is_empty());
        Self::of(model, members)
    }

    /// Exams that are in none of these groups are left out of every answer.
    pub fn of(model: &Model, members: Vec<Vec<usize>>) -> Self {
        let mut group_of = vec![None; model.exams.len()];
        for (group, exams) in members.iter().enumerate() {
            exams.iter().for_each(|&exam| group_of[exam] = Some(group));
        }
        Self { group_of, members }
    }

    fn linked(&self, link: &Link) -> Option<(usize, usize)> {
        self.group_of[link.exam].zip(self.group_of[link.other])
    }

    /// Each pair of groups of which the first must come before the second.
    pub fn orders(&self, model: &Model) -> Vec<(usize, usize)> {
        model
            .links
            .iter()
            .filter(|link| link.relation == Relation::Before)
            .filter_map(|link| self.linked(link))
            .collect()
    }

    /// For each group, the other groups that may not share its period, ascending, and the students in common.
    pub fn rivals(&self, model: &Model) -> Vec<Vec<(u32, u32)>> {
        let rival = |overlap: &Overlap| Some((self.group_of[overlap.exam as usize]? as u32, overlap.students));
        let overlaps =
            |exams: &Vec<usize>| exams.iter().flat_map(|&exam| &model.exams[exam].overlaps).filter_map(rival).collect();
        let mut rivals: Vec<Vec<(u32, u32)>> = self.members.iter().map(overlaps).collect();
        let apart = model.links.iter().filter(|link| link.relation != Relation::SamePeriod);
        for (group, other) in apart.filter_map(|link| self.linked(link)) {
            rivals[group].push((other as u32, 0));
            rivals[other].push((group as u32, 0));
        }
        for (group, list) in rivals.iter_mut().enumerate() {
            list.retain(|&(other, _)| other as usize != group);
            list.sort_unstable();
            list.dedup_by(|next, kept| {
                let is_same = next.0 == kept.0;
                kept.1 += if is_same { next.1 } else { 0 };
                is_same
            });
        }
        rivals
    }
}

impl Model {
    /// The most students of this exam that the empty rooms of a period could seat; `None` if it may use none.
    pub fn largest_seating(&self, exam: usize, period: usize) -> Option<u32> {
        let mut by_building = vec![None; self.buildings.len()];
        for (index, room) in self.rooms.iter().enumerate() {
            if !room.away[period] && self.exams[exam].allows_room(index) {
                let seats = by_building[room.building].get_or_insert(0);
                *seats = if self.split_exams { *seats + room.seats } else { room.seats.max(*seats) };
            }
        }
        by_building.into_iter().max().flatten()
    }

    /// By exam and period, whether it could be held there if there were no other exam.
    pub fn open_periods(&self) -> Vec<Vec<bool>> {
        let periods = 0..self.periods.len();
        let seatings = |exam| periods.clone().map(|period| self.largest_seating(exam, period)).collect::<Vec<_>>();
        let usual = self.exams.iter().position(|exam| exam.only_rooms.is_none()).map(seatings).unwrap_or_default();
        let open_to = |(index, exam): (usize, &super::model::Exam)| {
            let own = exam.only_rooms.as_ref().map(|_| seatings(index));
            let seatings = own.as_ref().unwrap_or(&usual);
            let is_open = |period: usize| {
                let is_seated = self.rooms.is_empty() || seatings[period] >= Some(exam.size());
                is_seated && exam.minutes <= self.periods[period].minutes && exam.allows_period(period)
            };
            periods.clone().map(is_open).collect()
        };
        self.exams.iter().enumerate().map(open_to).collect()
    }
}
