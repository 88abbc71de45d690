//! Where each task is.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::model::Production;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Place {
    /// The number that the user sees. Numbers may have gaps.
    pub period: u32,
    pub machine: usize,
}

impl Place {
    pub fn name(self, model: &Production) -> String {
        format!("Period {}, {}", self.period, &model.machines[self.machine])
    }
}

/// By task. Only a task that has a place is pinned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub places: Vec<Option<Place>>,
    pub pinned: Vec<bool>,
}

impl Plan {
    pub fn empty(model: &Production) -> Self {
        Self { places: vec![None; model.tasks.len()], pinned: vec![false; model.tasks.len()] }
    }

    pub fn placed(&self) -> impl Iterator<Item = (usize, Place)> {
        self.places.iter().enumerate().filter_map(|(task, place)| Some((task, (*place)?)))
    }

    pub fn unplaced(&self) -> impl Iterator<Item = usize> {
        (0..self.places.len()).filter(|&task| self.places[task].is_none())
    }

    pub fn periods(&self) -> BTreeSet<u32> {
        self.placed().map(|(_, place)| place.period).collect()
    }

    /// The number that a new period gets.
    pub fn next_period(&self) -> u32 {
        let periods = self.periods();
        let after_last = periods.last().map_or(1, |last| last + 1);
        let first_free = || (1..).find(|number| !periods.contains(number)).unwrap_or(1);
        if after_last <= super::model::LAST_PERIOD { after_last } else { first_free() }
    }

    pub fn only_pins(&self) -> Self {
        let places = self.places.iter().zip(&self.pinned).map(|(place, &pinned)| place.filter(|_| pinned));
        Self { places: places.collect(), pinned: self.pinned.clone() }
    }

    /// Numbers the periods from 1 by their mean priority. A period with a pinned task keeps its number.
    pub fn numbered_by_urgency(&self, model: &Production) -> Self {
        let kept = self.only_pins().periods();
        let mut priorities: BTreeMap<u32, (i64, i64)> = BTreeMap::new();
        for (task, place) in self.placed().filter(|(_, place)| !kept.contains(&place.period)) {
            let (sum, count) = priorities.entry(place.period).or_default();
            (*sum, *count) = (*sum + model.tasks[task].priority, *count + 1);
        }
        let mut periods: Vec<_> = priorities.into_iter().collect();
        periods
            .sort_by(|(_, (sum, count)), (_, (other_sum, other_count))| (sum * other_count).cmp(&(other_sum * count)));
        let free = (1..).filter(|number| !kept.contains(number));
        let numbers: BTreeMap<u32, u32> = periods.into_iter().map(|(old, _)| old).zip(free).collect();
        let mut plan = self.clone();
        for place in plan.places.iter_mut().flatten() {
            place.period = numbers.get(&place.period).copied().unwrap_or(place.period);
        }
        plan
    }
}
