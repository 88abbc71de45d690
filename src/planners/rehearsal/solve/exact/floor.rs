//! Lower bounds on the missed calls and trips of a set of items.
//!
//! Missed calls come first. So the trips are counted for the people who are called whenever each piece misses as few as
//! it can: a plan without one of those people misses more, and is dearer whatever its trips.

use std::collections::BTreeMap;

use crate::planners::rehearsal::solve::index::Index;
use crate::planners::rehearsal::solve::sums::Scales;
use crate::search::bits::{members, set_of};

pub struct Floors<'a> {
    index: &'a Index<'a>,
    pub minutes: Scales,
    /// For each item, the fewest calls that it can miss.
    pub missed: Scales,
    /// For each section of the company and item, who is called whenever it misses that few.
    sure_casts: Vec<Vec<u64>>,
    /// The items and summed rate of each kind of person.
    kinds: Vec<(u64, i64)>,
    /// The items of each piece that has several.
    repeats: Vec<u64>,
}

impl<'a> Floors<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let openings = |piece: usize| (0..index.days.len()).flat_map(move |day| index.openings(piece, day));
        let fewest = |piece: usize| openings(piece).map(|opening| opening.missed).min().unwrap_or(0);
        let fewest: Vec<u16> = index.items.iter().map(|item| fewest(item.piece)).collect();
        let mut sure_casts = Vec::new();
        let mut plays = vec![0; index.model.people.len()];
        for (number, section) in index.casts.sections.iter().enumerate() {
            let sure = |item: usize| {
                let piece = index.items[item].piece;
                let best = openings(piece).filter(|opening| opening.missed == fewest[item]);
                best.fold(section.casts[piece], |sure, opening| sure & section.casts[opening.cast as usize])
            };
            let casts: Vec<u64> = (0..index.items.len()).map(sure).collect();
            for (item, &cast) in casts.iter().enumerate() {
                members(cast).for_each(|bit| plays[64 * number + bit] |= 1 << item);
            }
            sure_casts.push(casts);
        }
        let mut kinds = BTreeMap::new();
        plays.into_iter().zip(&index.model.rates).for_each(|(items, rate)| *kinds.entry(items).or_default() += rate);
        Self {
            index,
            minutes: Scales::new(&Vec::from_iter(index.items.iter().map(|item| item.minutes))),
            missed: Scales::new(&Vec::from_iter(fewest.into_iter().map(i64::from))),
            sure_casts,
            kinds: kinds.into_iter().collect(),
            repeats: index.items_of.iter().filter(|items| items.len() > 1).map(|items| set_of(items.clone())).collect(),
        }
    }

    /// The trips if the items share one day.
    pub fn trips_on_one_day(&self, items: u64) -> i64 {
        let called = |casts: &[u64]| members(items).fold(0, |called, item| called | casts[item]);
        self.index
            .casts
            .sections
            .iter()
            .zip(&self.sure_casts)
            .map(|(section, casts)| section.rates.weigh(called(casts)))
            .sum()
    }

    /// The trips on days of at most this many minutes.
    pub fn trips(&self, items: u64, longest_day: u32) -> i64 {
        let trips = |&(plays, rate): &(u64, i64)| {
            let by_minutes = (self.minutes.weigh(plays & items) as u32).div_ceil(longest_day);
            let by_repeats = self.repeats.iter().map(|repeats| (repeats & plays & items).count_ones());
            rate * i64::from(by_repeats.fold(by_minutes, u32::max))
        };
        self.kinds.iter().map(trips).sum()
    }
}
