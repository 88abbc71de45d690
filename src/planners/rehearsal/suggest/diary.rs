//! A plan as the assistant changes it: each rehearsal stays, or goes to a day that then arranges itself.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::days::{Days, Fault, Finished, Member, Outcome};
use crate::assist::Faults;
use crate::planners::rehearsal::model::{Rule, RuleKind};
use crate::search::fingerprint;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spot {
    /// In its old place, from which it may slide.
    Stays,
    /// Wherever on that day it fits best, which may be its own day.
    On(usize),
    Tray,
}

pub struct DayState<'a> {
    /// In order of item.
    pub members: Vec<Member>,
    pub outcome: Rc<Outcome<'a>>,
    /// The minutes beyond its capacity; negative while there is room.
    pub overflow: i64,
    pub longest: i64,
}

pub struct Diary<'a> {
    pub days: Days<'a>,
    pub spots: Vec<Spot>,
    pub states: Vec<DayState<'a>>,
    /// By piece.
    pub items_of: Vec<Vec<usize>>,
    /// The total size of the faults, less that at the start.
    pub fault_growth: i64,
    /// By day: the fingerprint of its members at the start, and its outcome then.
    originals: Vec<(u64, Rc<Outcome<'a>>)>,
    /// By the fingerprint of a day's members and precedences. The same few come up again and again.
    known: FxHashMap<u64, Rc<Outcome<'a>>>,
    /// By piece: places in the model's rules.
    rules_of: Vec<Vec<usize>>,
    rule_sizes: Vec<i64>,
}

impl<'a> Diary<'a> {
    pub fn new(days: Days<'a>) -> Self {
        let model = days.model;
        let (mut members, mut items_of) = (vec![Vec::new(); model.days.len()], vec![Vec::new(); model.pieces.len()]);
        for (index, item) in days.items.iter().enumerate() {
            items_of[item.turn.piece].push(index);
            item.booking.iter().for_each(|booking| members[booking.day].push((index, true)));
        }
        let mut rules_of = vec![Vec::new(); model.pieces.len()];
        for (index, rule) in model.rules.iter().enumerate() {
            [rule.piece, rule.other].into_iter().for_each(|piece| rules_of[piece].push(index));
        }
        let state = |members: Vec<Member>| DayState {
            outcome: Rc::new(days.untouched(&members)),
            members,
            overflow: 0,
            longest: 1,
        };
        let states: Vec<DayState> = members.into_iter().map(state).collect();
        let mut diary = Self {
            spots: days.items.iter().map(|item| item.booking.map_or(Spot::Tray, |_| Spot::Stays)).collect(),
            originals: states.iter().map(|state| (fingerprint(&state.members), state.outcome.clone())).collect(),
            known: FxHashMap::default(),
            rule_sizes: Vec::new(),
            fault_growth: 0,
            states,
            items_of,
            rules_of,
            days,
        };
        (0..model.days.len()).for_each(|day| diary.measure(day));
        diary.rule_sizes = model.rules.iter().map(|rule| diary.rule_size(rule)).collect();
        diary
    }

    pub fn day_of(&self, item: usize) -> Option<usize> {
        match self.spots[item] {
            Spot::Stays => self.days.items[item].booking.map(|booking| booking.day),
            Spot::On(day) => Some(day),
            Spot::Tray => None,
        }
    }

    pub fn days_of(&self, piece: usize) -> impl Iterator<Item = usize> {
        self.items_of[piece].iter().filter_map(|&item| self.day_of(item))
    }

    pub fn finished(&self, day: usize) -> &Finished {
        self.days.finished(&self.states[day].outcome, &self.states[day].members)
    }

    pub fn is_changed(&self, day: usize) -> bool {
        !Rc::ptr_eq(&self.states[day].outcome, &self.originals[day].1)
    }

    pub fn original_cost(&self, day: usize) -> [i64; 3] {
        self.days.finished(&self.originals[day].1, &[]).cost
    }

    pub fn all_faults(&self) -> impl Iterator<Item = (Fault, i64)> {
        let rules = self.days.model.rules.iter().zip(&self.rule_sizes).map(|(&rule, &size)| (Fault::Rule(rule), size));
        (self.states.iter().flat_map(|state| state.outcome.faults.iter().copied()))
            .chain(rules)
            .chain((0..self.spots.len()).map(|item| self.unplaced(item)))
            .chain((0..self.items_of.len()).map(|piece| self.surplus(piece)))
    }

    fn unplaced(&self, item: usize) -> (Fault, i64) {
        let is_unplaced = self.days.items[item].booking.is_none() && self.spots[item] == Spot::Tray;
        (Fault::Unplaced(item), 2 * self.days.minutes(item) * i64::from(is_unplaced))
    }

    fn surplus(&self, piece: usize) -> (Fault, i64) {
        let times = self.days.model.pieces[piece].times;
        (Fault::TooOften(piece), self.days_of(piece).count().saturating_sub(times) as i64)
    }

    pub fn put(&mut self, item: usize, spot: Spot, faults: &mut Faults<Fault>) {
        let (piece, from) = (self.days.piece(item), self.day_of(item));
        [self.unplaced(item), self.surplus(piece)]
            .into_iter()
            .for_each(|(fault, size)| self.report(faults, fault, -size));
        self.spots[item] = spot;
        [self.unplaced(item), self.surplus(piece)]
            .into_iter()
            .for_each(|(fault, size)| self.report(faults, fault, size));
        let to = self.day_of(item);
        if let Some(day) = from {
            self.states[day].members.retain(|&(other, _)| other != item);
        }
        if let Some(day) = to {
            let members = &mut self.states[day].members;
            members.insert(members.partition_point(|&(other, _)| other < item), (item, spot == Spot::Stays));
        }
        // Another rehearsal of the piece may have become its first, to which `before` rules apply.
        let others = self.days_of(piece).filter(|_| !self.rules_of[piece].is_empty());
        let touched: Vec<usize> = from.into_iter().chain(to).chain(others).collect();
        touched.iter().for_each(|&day| self.refresh(day, faults));
        if !self.rule_sizes.is_empty() {
            let members = touched.iter().flat_map(|&day| &self.states[day].members);
            let pieces = members.map(|&(item, _)| self.days.piece(item)).chain([piece]);
            for index in pieces.flat_map(|piece| &self.rules_of[piece]).copied().collect::<Vec<_>>() {
                let rule = self.days.model.rules[index];
                let size = self.rule_size(&rule);
                let old = std::mem::replace(&mut self.rule_sizes[index], size);
                self.report(faults, Fault::Rule(rule), size - old);
                self.days.work.set(self.days.work.get() + 4);
            }
        }
    }

    fn report(&mut self, faults: &mut Faults<Fault>, fault: Fault, size: i64) {
        self.fault_growth += size;
        faults.add(fault, size);
    }

    fn measure(&mut self, day: usize) {
        let state = &mut self.states[day];
        let lengths = state.members.iter().map(|&(item, _)| self.days.minutes(item));
        state.overflow = lengths.clone().sum::<i64>() - self.days.capacities[day];
        state.longest = lengths.max().unwrap_or(1);
    }

    fn refresh(&mut self, day: usize, faults: &mut Faults<Fault>) {
        self.measure(day);
        let members = &self.states[day].members;
        self.days.work.set(self.days.work.get() + members.len() as u64);
        let key = fingerprint(members);
        let outcome = if key == self.originals[day].0 {
            self.originals[day].1.clone()
        } else {
            let precedences = self.precedences(day);
            let known = self.known.entry(fingerprint((key, day, &precedences)));
            known.or_insert_with(|| Rc::new(self.days.rearranged(day, members, &precedences))).clone()
        };
        let old = std::mem::replace(&mut self.states[day].outcome, outcome.clone());
        old.faults.iter().for_each(|&(fault, size)| self.report(faults, fault, -size));
        outcome.faults.iter().for_each(|&(fault, size)| self.report(faults, fault, size));
    }

    /// The `before` rules between pieces that are both first rehearsed on this day.
    fn precedences(&self, day: usize) -> Vec<(usize, usize)> {
        let pieces = self.states[day].members.iter().map(|&(item, _)| self.days.piece(item));
        let own_rules = pieces.flat_map(|piece| {
            let rules = self.rules_of[piece].iter().map(|&index| self.days.model.rules[index]);
            rules.filter(move |rule| rule.kind == RuleKind::Before && rule.piece == piece)
        });
        let starts_here = |piece: usize| self.days_of(piece).min() == Some(day);
        own_rules
            .filter(|rule| starts_here(rule.piece) && starts_here(rule.other))
            .map(|rule| (rule.piece, rule.other))
            .collect()
    }

    /// As `Rehearsals::is_broken`, but for `same day` it counts the dates.
    fn rule_size(&self, rule: &Rule) -> i64 {
        let count = match rule.kind {
            RuleKind::Before => match self.days_of(rule.piece).min().zip(self.days_of(rule.other).min()) {
                Some((day, other)) if day == other => {
                    let bookings = self.states[day].outcome.bookings.iter().map(|(_, booking)| booking);
                    let first = |piece: usize| bookings.clone().filter(|booking| booking.piece == piece).min();
                    usize::from(first(rule.piece).zip(first(rule.other)).is_some_and(|(piece, other)| piece > other))
                }
                days => usize::from(days.is_some_and(|(day, other)| day > other)),
            },
            RuleKind::SameDay => {
                let alone = self.days_of(rule.piece).filter(|&day| self.days_of(rule.other).all(|other| other != day));
                let unplaced =
                    self.days.model.pieces[rule.other].times.saturating_sub(self.days_of(rule.other).count());
                alone.count().saturating_sub(unplaced)
            }
        };
        count as i64 * i64::from(self.days.model.pieces[rule.piece].minutes)
    }
}
