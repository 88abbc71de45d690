//! A minimum-cost circulation that stays optimal as its bounds change, and can be taken back.
//!
//! The node potentials always prove the flow cheapest. A change of bounds leaves some nodes out of balance, and
//! successive shortest paths restore it, which usually takes a few short searches rather than a fresh solve.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const UNREACHED: i64 = i64::MAX;

/// A unit of flow costs `cost - bend` up to `kink`, and `cost + bend` beyond it.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub cost: i64,
    pub kink: i32,
    pub bend: i64,
}

#[derive(Clone, Copy, Default)]
pub struct Load {
    pub low: i32,
    pub flow: i32,
    pub high: i32,
}

/// One direction of a link. Link `n` has ways `2n`, forwards, and `2n + 1`.
#[derive(Clone, Copy, Default)]
struct Way {
    to: u32,
    room: i32,
    cost: i64,
}

/// A balanced state to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    loads: usize,
    potentials: usize,
    bound: i64,
}

#[derive(PartialEq, Eq)]
pub enum Step {
    Balanced,
    Unbalanced,
    /// No flow meets the bounds at a cost within the ceiling.
    Hopeless,
}

#[derive(Default)]
pub struct Network {
    links: Vec<Link>,
    loads: Vec<Load>,
    ways: Vec<Way>,
    ways_out: Vec<Vec<u32>>,
    potentials: Vec<i64>,
    excess: Vec<i32>,
    /// Every node with an excess, and perhaps others.
    sources: Vec<usize>,
    bound: i64,
    old_loads: Vec<(usize, Load)>,
    old_potentials: Vec<(usize, i64)>,
    search: PathSearch,
}

#[derive(Default)]
struct PathSearch {
    distances: Vec<i64>,
    arrived_by: Vec<u32>,
    reached: Vec<usize>,
    /// The nodes at the present distance, which need no heap.
    level: Vec<u32>,
    heap: BinaryHeap<Reverse<(i64, u32)>>,
}

impl Network {
    /// Every link starts closed.
    pub fn new(nodes: usize, links: Vec<Link>) -> Self {
        let mut ways_out = vec![Vec::new(); nodes];
        let mut ways = Vec::new();
        for (from, to) in links.iter().flat_map(|link| [(link.from, link.to), (link.to, link.from)]) {
            ways_out[from].push(ways.len() as u32);
            ways.push(Way { to: to as u32, ..Way::default() });
        }
        Self {
            loads: vec![Load::default(); links.len()],
            links,
            ways,
            ways_out,
            potentials: vec![0; nodes],
            excess: vec![0; nodes],
            search: PathSearch { distances: vec![UNREACHED; nodes], arrived_by: vec![0; nodes], ..Default::default() },
            ..Self::default()
        }
    }

    pub fn loads(&self) -> &[Load] {
        &self.loads
    }

    /// The cost of the flow once it is balanced, and a lower bound on that until then.
    pub fn cost(&self) -> i64 {
        self.bound
    }

    pub fn set_bounds(&mut self, link: usize, low: i32, high: i32) {
        let (Link { from, to, cost, kink, bend }, old) = (self.links[link], self.loads[link]);
        if (old.low, old.high) == (low, high) {
            return;
        }
        let reduced = cost + self.potentials[from] - self.potentials[to];
        let flow = match (reduced - bend, reduced + bend) {
            (1.., _) => low,
            (_, ..0) => high,
            (0, 0) => old.flow,
            (0, _) => old.flow.min(kink),
            (_, 0) => old.flow.max(kink),
            _ => kink,
        };
        let flow = flow.clamp(low, high);
        let added = flow - old.flow;
        self.bound += reduced * i64::from(added) + bend * i64::from((flow - kink).abs() - (old.flow - kink).abs());
        self.old_loads.push((link, old));
        self.load(link, Load { low, flow, high });
        if added != 0 {
            self.excess[from] -= added;
            self.excess[to] += added;
            self.sources.extend([from, to]);
        }
    }

    fn load(&mut self, link: usize, load: Load) {
        let (Link { cost, kink, bend, .. }, Load { low, flow, high }) = (self.links[link], load);
        self.loads[link] = load;
        let (top, up) = if flow < kink { (high.min(kink), cost - bend) } else { (high, cost + bend) };
        let (bottom, down) = if flow > kink { (low.max(kink), cost + bend) } else { (low, cost - bend) };
        (self.ways[2 * link].room, self.ways[2 * link].cost) = (top - flow, up);
        (self.ways[2 * link + 1].room, self.ways[2 * link + 1].cost) = (flow - bottom, -down);
    }

    /// Sends one node's excess along a cheapest path. After `Hopeless`, only `rewind` makes sense.
    #[inline(never)]
    pub fn step(&mut self, ceiling: i64) -> Step {
        if self.bound > ceiling {
            return Step::Hopeless;
        }
        while self.sources.pop_if(|node| self.excess[*node] <= 0).is_some() {}
        let Some(&source) = self.sources.last() else { return Step::Balanced };
        let found = self.nearest_deficit(source, ceiling.saturating_sub(self.bound) / i64::from(self.excess[source]));
        for node in self.search.reached.drain(..) {
            let distance = std::mem::replace(&mut self.search.distances[node], UNREACHED);
            if let Some((_, length)) = found.filter(|&(_, length)| distance < length) {
                self.old_potentials.push((node, self.potentials[node]));
                self.potentials[node] -= length - distance;
                self.bound += (length - distance) * i64::from(self.excess[node]);
            }
        }
        let Some((sink, _)) = found else { return Step::Hopeless };
        self.augment(source, sink);
        Step::Unbalanced
    }

    /// Dijkstra's search over reduced costs, no further than `reach`.
    fn nearest_deficit(&mut self, source: usize, reach: i64) -> Option<(usize, i64)> {
        let PathSearch { distances, arrived_by, reached, level, heap } = &mut self.search;
        heap.clear();
        level.clear();
        level.push(source as u32);
        reached.push(source);
        distances[source] = 0;
        let (mut distance, mut nearest, mut reach) = (0, None, reach);
        loop {
            let node = match level.pop() {
                Some(node) => node as usize,
                None => match heap.pop() {
                    Some(Reverse((next, node))) if next > distances[node as usize] => continue,
                    Some(Reverse((next, node))) if next <= reach => {
                        distance = next;
                        node as usize
                    }
                    _ => return nearest,
                },
            };
            let base = distance + self.potentials[node];
            for &number in &self.ways_out[node] {
                let Way { to, room, cost } = self.ways[number as usize];
                let next = to as usize;
                let through = base + cost - self.potentials[next];
                if (room == 0) | (through >= distances[next]) | (through > reach) {
                    continue;
                }
                if std::mem::replace(&mut distances[next], through) == UNREACHED {
                    reached.push(next);
                }
                arrived_by[next] = number;
                if self.excess[next] < 0 {
                    (nearest, reach) = (Some((next, through)), through - 1);
                    if through == distance {
                        return nearest;
                    }
                } else if through == distance {
                    level.push(to);
                } else {
                    heap.push(Reverse((through, to)));
                }
            }
        }
    }

    fn augment(&mut self, source: usize, sink: usize) {
        let mut amount = self.excess[source].min(-self.excess[sink]);
        let mut node = sink;
        while node != source {
            let way = self.search.arrived_by[node] as usize;
            amount = amount.min(self.ways[way].room);
            node = self.ways[way ^ 1].to as usize;
        }
        node = sink;
        while node != source {
            let way = self.search.arrived_by[node] as usize;
            let old = self.loads[way / 2];
            self.old_loads.push((way / 2, old));
            self.load(way / 2, Load { flow: old.flow + if way.is_multiple_of(2) { amount } else { -amount }, ..old });
            node = self.ways[way ^ 1].to as usize;
        }
        self.excess[source] -= amount;
        self.excess[sink] += amount;
    }

    pub fn mark(&self) -> Mark {
        Mark { loads: self.old_loads.len(), potentials: self.old_potentials.len(), bound: self.bound }
    }

    pub fn rewind(&mut self, mark: Mark) {
        while self.old_loads.len() > mark.loads
            && let Some((link, load)) = self.old_loads.pop()
        {
            self.load(link, load);
        }
        for (node, potential) in self.old_potentials.drain(mark.potentials..).rev() {
            self.potentials[node] = potential;
        }
        self.excess.fill(0);
        self.sources.clear();
        self.bound = mark.bound;
    }

    /// Makes the present state final: earlier marks are void.
    pub fn commit(&mut self) {
        self.old_loads.clear();
        self.old_potentials.clear();
    }
}
