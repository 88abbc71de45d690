//! Casts as bit sets, and what a running order of them costs.
//!
//! Trips and waiting add up over people, so a company of any size is handled as sections of 64, one after another.

use super::sums::Scales;
use crate::planners::rehearsal::model::Rehearsals;

/// Numbered casts. The first are the pieces' own; the rest are what is left of those when some people are away.
pub struct Casts {
    pub sections: Vec<Section>,
    count: usize,
}

pub struct Section {
    pub rates: Scales,
    pub casts: Vec<u64>,
}

/// One place in a running order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stint {
    pub cast: usize,
    pub minutes: i64,
    /// The idle minutes before it starts.
    pub gap: i64,
}

impl Casts {
    pub fn new(model: &Rehearsals) -> Self {
        let sections = model.rates.chunks(64).map(|rates| Section { rates: Scales::new(rates), casts: Vec::new() });
        let mut casts = Self { sections: sections.collect(), count: 0 };
        for piece in &model.pieces {
            casts.add(piece.cast.iter().map(|part| part.person));
        }
        casts
    }

    pub fn add(&mut self, people: impl IntoIterator<Item = usize>) -> usize {
        self.sections.iter_mut().for_each(|section| section.casts.push(0));
        for person in people {
            self.sections[person / 64].casts[self.count] |= 1 << (person % 64);
        }
        self.count += 1;
        self.count - 1
    }

    pub fn has(&self, cast: usize, person: usize) -> bool {
        self.sections[person / 64].casts[cast] >> (person % 64) & 1 == 1
    }

    /// The summed rates of everyone in any of these casts.
    pub fn trips(&self, casts: impl Iterator<Item = usize> + Clone) -> i64 {
        self.sections.iter().map(|section| section.rates.weigh(section.union(casts.clone()))).sum()
    }

    /// `later` is scratch space, here and below.
    pub fn waiting(&self, order: &[Stint], later: &mut Vec<u64>) -> i64 {
        self.sections.iter().map(|section| section.waiting(order, 0, 0, later)).sum()
    }

    /// What a minute's gap before each stint would cost.
    pub fn gap_prices(&self, order: &[Stint], later: &mut Vec<u64>, prices: &mut Vec<i64>) {
        prices.clear();
        prices.resize(order.len(), 0);
        for section in &self.sections {
            section.still_needed(order, 0, later);
            let mut arrived = 0;
            for ((stint, &needed), price) in order.iter().zip(&*later).zip(prices.iter_mut()) {
                *price += section.rates.weigh(arrived & needed);
                arrived |= section.casts[stint.cast];
            }
        }
    }

    /// The waiting that a new stint would add at each position of an order without gaps, give or take a constant.
    pub fn insertion_prices(&self, order: &[Stint], new: Stint, later: &mut Vec<u64>, prices: &mut Vec<i64>) {
        prices.clear();
        prices.resize(order.len() + 1, 0);
        for section in &self.sections {
            section.still_needed(order, 0, later);
            later.push(0);
            let (cast, mut arrived, mut cast_waits) = (section.casts[new.cast], 0, 0);
            for (position, stint) in order.iter().enumerate() {
                // Passing a stint keeps those who were done before it, and spares those who had not yet come.
                let kept = section.rates.weigh(cast & arrived & !later[position]);
                arrived |= section.casts[stint.cast];
                let spared = section.rates.weigh(cast & !arrived & later[position]);
                cast_waits += stint.minutes * (kept - spared);
                let others_wait = new.minutes * section.rates.weigh(arrived & later[position + 1] & !cast);
                prices[position + 1] += cast_waits + others_wait;
            }
        }
    }
}

impl Section {
    #[inline]
    pub fn union(&self, casts: impl Iterator<Item = usize>) -> u64 {
        casts.fold(0, |union, cast| union | self.casts[cast])
    }

    /// The waiting in a stretch of an order, given who is called before it and after it.
    #[inline]
    pub fn waiting(&self, stretch: &[Stint], mut arrived: u64, afterwards: u64, later: &mut Vec<u64>) -> i64 {
        self.still_needed(stretch, afterwards, later);
        let mut waiting = 0;
        for (stint, &needed) in stretch.iter().zip(&*later) {
            let (cast, on_site) = (self.casts[stint.cast], arrived & needed);
            waiting += stint.minutes * self.rates.weigh(on_site & !cast);
            if stint.gap > 0 {
                waiting += stint.gap * self.rates.weigh(on_site);
            }
            arrived |= cast;
        }
        waiting
    }

    /// For each stint, who is in it, in a later one, or in `afterwards`.
    #[inline]
    fn still_needed(&self, order: &[Stint], mut afterwards: u64, needed: &mut Vec<u64>) {
        needed.resize(order.len(), 0);
        for (stint, needed) in order.iter().zip(needed).rev() {
            afterwards |= self.casts[stint.cast];
            *needed = afterwards;
        }
    }
}
