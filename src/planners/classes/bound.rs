//! A total that no valid timetable can beat, by Lagrangian relaxation.
//!
//! Put a price on each period of each teacher and section, and on each teacher's load. Let every class buy its cheapest
//! teacher and blocks as if it were alone. What they pay, less the price of all that there is, bounds the penalties
//! from below, whatever the prices. The first prices amount to counting the cheapest periods that the teachers of each
//! course can offer; subgradient steps then take in shapes, shared teachers and the sections' own weeks.

use super::brief::Brief;
use super::model::{School, lessons_in};
use super::plan::Plan;
use super::rules::loads;
use super::week::{Time, count};
use crate::search::bits::members;
use crate::search::common_divisor;

/// In periods looked at: what the score may spend on its bound, and the most for a single pass.
const SCORE_EFFORT: u64 = 8_000_000;
const LARGEST_PASS: u64 = 50_000_000;
/// Far above the rounding error of the sums.
const TOLERANCE: f64 = 1e-3;
/// The share of the last direction that the next keeps, which damps zigzags.
const MOMENTUM: f64 = 0.9;
/// Steps lengthen by this factor while the value rises, and are halved after so many passes in which it does not.
const GROWTH: f64 = 1.15;
const PATIENCE: u32 = 20;

/// The teachers' periods, then the sections' periods, then the teachers' loads.
#[derive(Clone, Copy, Default)]
struct Resource {
    capacity: f64,
    price: f64,
    used: f64,
    direction: f64,
}

pub struct Bound<'a> {
    brief: &'a Brief<'a>,
    resources: Vec<Resource>,
    pinned_penalty: i64,
    /// Every sum of penalties is a multiple of this.
    grain: i64,
    best: f64,
    /// How far above the best value the next step aims.
    reach: f64,
    stalls: u32,
    /// The periods that one pass looks at.
    pub effort: u64,
}

/// The bound for a school without pins, at an effort that suits the score panel.
pub fn quick(school: &School) -> i64 {
    *school.bound.get_or_init(|| {
        let no_pins = Plan::empty(school);
        let brief = Brief::new(school, &no_pins);
        let mut bound = Bound::new(&brief);
        (0..SCORE_EFFORT / bound.effort).for_each(|_| bound.raise());
        bound.value()
    })
}

impl<'a> Bound<'a> {
    pub fn new(brief: &'a Brief<'a>) -> Self {
        let (school, week) = (brief.school, &brief.school.week);
        let rooms = brief.teacher_room.iter().chain(&brief.section_room);
        let is_open =
            rooms.flatten().flat_map(|&room| (0..week.numbers.end).map(move |period| (room >> period & 1) as i64));
        let spare = loads(school, brief.pinned).into_iter().zip(&school.teachers).zip(&brief.teacher_room);
        let spare = spare.map(|((load, teacher), room)| (teacher.max_load - load).clamp(0, count(room)));
        let resources: Vec<_> = is_open
            .chain(spare)
            .map(|capacity| Resource { capacity: capacity as f64, ..Resource::default() })
            .collect();
        let choices: u64 = brief.tasks.iter().map(|task| (task.teachers.len() * task.shapes.len()) as u64).sum();
        let grain = common_divisor(school.penalty_scale());
        let mut bound = Self {
            brief,
            effort: 1 + choices * week.slots() as u64 + resources.len() as u64,
            resources,
            pinned_penalty: brief.pinned.blocks().map(|pin| school.penalty(pin.block.teacher, pin.block.time)).sum(),
            grain: grain.max(1),
            best: 0.0,
            reach: grain as f64 * (1.0 + brief.movable.len() as f64 / 6.0),
            stalls: 0,
        };
        if bound.can_rise() {
            bound.price_by_counting();
            bound.raise();
        }
        bound
    }

    pub fn value(&self) -> i64 {
        ((self.best - TOLERANCE) / self.grain as f64).ceil().max(0.0) as i64 * self.grain
    }

    pub fn can_rise(&self) -> bool {
        self.effort <= LARGEST_PASS && self.reach > TOLERANCE
    }

    /// One pass at the present prices, and a step to better ones.
    #[inline(never)]
    pub fn raise(&mut self) {
        if !self.can_rise() {
            return;
        }
        let value = self.evaluate();
        self.stalls = if value > self.best + TOLERANCE { 0 } else { self.stalls + 1 };
        self.best = self.best.max(value);
        if self.stalls == 0 {
            self.reach *= GROWTH;
        } else if self.stalls == PATIENCE {
            (self.reach, self.stalls) = (self.reach / 2.0, 0);
        }
        let mut norm = 0.0;
        for resource in &mut self.resources {
            let excess = resource.used - resource.capacity;
            resource.direction = MOMENTUM * resource.direction + (1.0 - MOMENTUM) * excess;
            if resource.price > 0.0 || resource.direction > 0.0 {
                norm += resource.direction * resource.direction;
            }
        }
        let step = (1.0 - MOMENTUM) * (self.best + self.reach - value).min(4.0 * self.reach) / f64::max(norm, 1.0);
        for resource in &mut self.resources {
            resource.price = (resource.price + step * resource.direction).max(0.0);
        }
    }

    fn period(&self, owner: usize, day: usize, period: usize) -> usize {
        owner * self.brief.school.week.slots() + self.brief.school.week.slot(day, period)
    }

    fn load(&self, teacher: usize) -> usize {
        self.resources.len() - self.brief.school.teachers.len() + teacher
    }

    /// The resources that one lesson uses.
    fn uses(&self, class: usize, teacher: usize, day: usize, period: usize) -> [usize; 3] {
        let section = self.brief.school.teachers.len() + self.brief.tasks[class].section;
        [self.period(teacher, day, period), self.period(section, day, period), self.load(teacher)]
    }

    /// Makes every period that is cheaper than the dearest one that its course needs cost as much as that one.
    fn price_by_counting(&mut self) {
        let (brief, school) = (self.brief, self.brief.school);
        let offers_of = |teacher: usize| {
            let is_open = |&(day, period): &(usize, usize)| brief.teacher_room[teacher][day] >> period & 1 == 1;
            let priced = |(day, period)| (school.penalty(teacher, Time::new(day, period, 1)), day, period);
            let mut offers: Vec<_> = school.week.all_periods().filter(is_open).map(priced).collect();
            offers.sort_unstable();
            offers
        };
        let offers: Vec<_> = (0..school.teachers.len()).map(offers_of).collect();
        let spare: Vec<_> =
            (0..offers.len()).map(|teacher| self.resources[self.load(teacher)].capacity as usize).collect();
        let mut demands = vec![0; school.courses.len()];
        for (class, task) in school.classes.iter().zip(&brief.tasks) {
            demands[class.course] += task.shapes.iter().map(|shape| lessons_in(shape)).min().unwrap_or(0) as usize;
        }
        let dearest_needed = |course: usize| {
            let teachers = school.courses[course].teachers.iter().filter(|_| demands[course] > 0);
            let offered = teachers.flat_map(|&teacher| &offers[teacher][..spare[teacher]]);
            let mut penalties: Vec<i64> = offered.map(|&(penalty, ..)| penalty).collect();
            penalties.sort_unstable();
            penalties.into_iter().take(demands[course]).next_back()
        };
        let margins: Vec<_> = (0..demands.len()).map(dearest_needed).collect();
        for (teacher, offers) in offers.iter().enumerate() {
            let margin =
                school.teachers[teacher].courses.iter().filter_map(|&course| margins[course]).max().unwrap_or(0);
            let for_load = offers.get(spare[teacher]).map_or(0, |&(first_unused, ..)| (margin - first_unused).max(0));
            let load = self.load(teacher);
            self.resources[load].price = for_load as f64;
            for &(penalty, day, period) in offers {
                let period = self.period(teacher, day, period);
                self.resources[period].price = (margin - for_load - penalty).max(0) as f64;
            }
        }
    }

    fn evaluate(&mut self) -> f64 {
        let (brief, mut value) = (self.brief, self.pinned_penalty as f64);
        for resource in &mut self.resources {
            resource.used = 0.0;
            value -= resource.price * resource.capacity;
        }
        let (mut blocks, mut cheapest_blocks) = (Vec::new(), Vec::new());
        for &class in &brief.movable {
            let (task, mut cheapest) = (&brief.tasks[class], None);
            // Classes break ties differently, or they would all crowd in on one teacher.
            let (later, earlier) = task.teachers.split_at(class % task.teachers.len());
            for &teacher in earlier.iter().chain(later) {
                for shape in &task.shapes {
                    let price = self.cheapest_blocks(class, teacher, shape, &mut blocks);
                    if let Some(price) = price.filter(|&price| cheapest.is_none_or(|(least, _)| price < least)) {
                        cheapest = Some((price, teacher));
                        std::mem::swap(&mut blocks, &mut cheapest_blocks);
                    }
                }
            }
            let Some((price, teacher)) = cheapest else { continue };
            value += price;
            for (_, time) in &cheapest_blocks {
                for period in time.periods() {
                    self.uses(class, teacher, time.day(), period)
                        .into_iter()
                        .for_each(|at| self.resources[at].used += 1.0);
                }
            }
        }
        value
    }

    /// Only blocks of one length are kept to different days, which can only make the price lower.
    fn cheapest_blocks(
        &self,
        class: usize,
        teacher: usize,
        shape: &[u8],
        blocks: &mut Vec<(f64, Time)>,
    ) -> Option<f64> {
        let (school, mut usable_days) = (self.brief.school, 0u64);
        let priced = |time: Time| {
            let uses = time.periods().flat_map(|period| self.uses(class, teacher, time.day(), period));
            (school.penalty(teacher, time) as f64 + uses.map(|at| self.resources[at].price).sum::<f64>(), time)
        };
        blocks.clear();
        for alike in shape.chunk_by(|one, other| one == other) {
            let (first, length) = (blocks.len(), alike[0]);
            for day in 0..school.week.days.len() {
                let starts = members(school.week.starts(self.brief.shared_room(class, teacher, day), length));
                let offers = starts.map(|start| priced(Time::new(day, start, length)));
                if let Some(offer) = offers.min_by(|one, other| one.0.total_cmp(&other.0)) {
                    blocks.push(offer);
                    usable_days |= 1 << day;
                }
            }
            blocks.get(first + alike.len() - 1)?;
            blocks[first..].sort_by(|one, other| one.0.total_cmp(&other.0));
            blocks.truncate(first + alike.len());
        }
        (usable_days.count_ones() as usize >= shape.len()).then(|| blocks.iter().map(|(price, _)| price).sum())
    }
}
