//! The least that one day can cost with a given set of items.

use rustc_hash::FxHashMap;

use super::order::Orderer;
use super::roster::Roster;
use super::timed::{Entry, Timetable};
use super::{Halt, Meter};
use super::{IMPOSSIBLE, Price, price};
use crate::planners::rehearsal::model::RuleKind;
use crate::planners::rehearsal::rules::Cost;
use crate::planners::rehearsal::solve::index::Index;
use crate::search::bits::{has, members, set_of};

const MOST_CACHED: usize = 400_000;
const MOST_CAST_CHOICES: usize = 4096;
/// Up to here, filling a timetable is quicker than setting up an `Orderer`.
const FEW_ITEMS: u32 = 7;

/// Each item and its start time.
type Starts = Vec<(usize, u32)>;

/// What a day is asked to hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Load {
    pub day: usize,
    pub items: u64,
    /// Those that are their piece's first rehearsal and are named by a `before` rule.
    pub firsts: u64,
}

pub struct DaySolver<'a> {
    index: &'a Index<'a>,
    /// A load's price, and whether that is exact rather than a lower bound.
    cache: FxHashMap<Load, (Price, bool)>,
    /// The ordering last begun, so that an interrupted one can go on.
    ordering: Option<(u64, Orderer)>,
}

impl<'a> DaySolver<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        Self { index, cache: FxHashMap::default(), ordering: None }
    }

    /// The least price if that is under `limit`, and otherwise a lower bound that is not.
    pub fn price(&mut self, load: Load, limit: Price, meter: &mut Meter) -> Result<Price, Halt> {
        if let Some(&(price, is_exact)) = self.cache.get(&load)
            && (is_exact || price >= limit)
        {
            return Ok(price);
        }
        let (price, is_exact) = self.solve(load, limit, meter)?.map_or((limit, false), |(price, _)| (price, true));
        if self.cache.len() >= MOST_CACHED {
            self.cache.clear();
        }
        self.cache.insert(load, (price, is_exact));
        Ok(price)
    }

    /// The least price and the start times that have it. `None` only if that price is not under `limit`.
    pub fn solve(&mut self, load: Load, limit: Price, meter: &mut Meter) -> Result<Option<(Price, Starts)>, Halt> {
        let (index, trips) = (self.index, self.trips(load));
        let Some(orderer) = self.orderer(load) else { return self.by_timetables(load, meter).map(Some) };
        let Some((waiting, order)) = orderer.best_order((limit - trips).clamp(0, 1 << 58) as i64, meter)? else {
            return Ok(None);
        };
        let (items, mut end) = (Vec::from_iter(members(load.items)), index.days[load.day].hours.start);
        let back_to_back = |place: usize| {
            let start = end;
            end += index.items[items[place]].minutes as u32;
            (items[place], start)
        };
        Ok(Some((trips + Price::from(waiting), order.into_iter().map(back_to_back).collect())))
    }

    /// The price of the trips, if everyone comes.
    fn trips(&self, load: Load) -> Price {
        let pieces: Vec<usize> = members(load.items).map(|item| self.index.items[item].piece).collect();
        price(self.index.model, Cost { trips: self.index.casts.trips(pieces.into_iter()), ..Cost::default() })
    }

    /// For each item of the load, those that must come before it.
    fn precedences(&self, load: Load) -> Vec<u64> {
        let place = |piece: usize| {
            members(load.items).position(|item| self.index.items[item].piece == piece && has(load.firsts, item))
        };
        let mut follows = vec![0; load.items.count_ones() as usize];
        for rule in self.index.model.rules.iter().filter(|rule| rule.kind == RuleKind::Before) {
            if let (Some(earlier), Some(later)) = (place(rule.piece), place(rule.other)) {
                follows[later] |= 1 << earlier;
            }
        }
        follows
    }

    /// `None` where its short cuts do not hold, or are not worth setting up.
    fn orderer(&mut self, load: Load) -> Option<&mut Orderer> {
        let index = self.index;
        let is_free = index.days[load.day].is_plain && self.precedences(load).iter().all(|&earlier| earlier == 0);
        if !is_free || load.items.count_ones() <= FEW_ITEMS {
            return None;
        }
        if self.ordering.as_ref().is_none_or(|(items, _)| *items != load.items) {
            let items: Vec<_> = members(load.items).map(|item| index.items[item]).collect();
            let plays =
                |person: usize| set_of((0..items.len()).filter(|&place| index.casts.has(items[place].piece, person)));
            let people = index.model.rates.iter().enumerate().map(|(person, &rate)| (plays(person), rate));
            let minutes: Vec<i64> = items.iter().map(|item| item.minutes).collect();
            self.ordering = Some((load.items, Orderer::new(Roster::new(&minutes, people)?, items.len())));
        }
        self.ordering.as_mut().map(|(_, orderer)| orderer)
    }

    /// Who is called to a piece can depend on when it starts, so each way to call people gets a table of its own.
    fn by_timetables(&self, load: Load, meter: &mut Meter) -> Result<(Price, Starts), Halt> {
        let index = self.index;
        let mut choices = vec![(0, Vec::new())];
        for (item, follows) in members(load.items).zip(self.precedences(load)) {
            let openings = index.openings(index.items[item].piece, load.day);
            let mut casts: Vec<_> = openings.iter().map(|opening| (opening.cast as usize, opening.missed)).collect();
            casts.sort_unstable();
            casts.dedup();
            if choices.len() * casts.len() > MOST_CAST_CHOICES {
                return Err(Halt::TooLarge);
            }
            let extended = |(missed, entries): &(i64, Vec<Entry>), &(cast, more): &(usize, u16)| {
                (missed + i64::from(more), [entries, &[Entry { item, cast, follows }][..]].concat())
            };
            choices = choices.iter().flat_map(|choice| casts.iter().map(move |cast| extended(choice, cast))).collect();
        }
        let before_waiting = |(missed, entries): (i64, Vec<Entry>)| {
            let trips = index.casts.trips(entries.iter().map(|entry| entry.cast));
            (price(index.model, Cost { missed, trips, waiting: 0 }), entries)
        };
        let mut choices: Vec<_> = choices.into_iter().map(before_waiting).collect();
        choices.sort_by_key(|&(price, _)| price);
        let mut best = (IMPOSSIBLE, Vec::new());
        for (price, entries) in choices {
            if price >= best.0 {
                break;
            }
            let timetable = Timetable::new(index, load.day, &entries, meter)?;
            let total = timetable.least_waiting().map(|waiting| price + Price::from(waiting));
            if let Some(total) = total.filter(|&total| total < best.0) {
                best = (total, timetable.starts());
            }
        }
        Ok(best)
    }
}
