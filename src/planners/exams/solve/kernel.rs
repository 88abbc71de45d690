//! What one student pays for exams in two periods, laid out for vector arithmetic.
//!
//! Only periods near each other cost anything, so an exam's cost in a period is a short dot product of this with the
//! number of its students who are busy in each period. That makes moving an exam cheap: two counts change for each exam
//! that it overlaps, where a table of costs would change a whole row.

use wide::f32x4;

const LANES: usize = 4;

/// Partial sums. They are whole numbers, exact up to 2²⁴.
pub type Sums = f32x4;

/// Adds them in the same order on every machine.
#[inline(always)]
pub fn total(sums: Sums) -> f32 {
    let lanes = sums.to_array();
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

pub struct Kernel {
    periods: usize,
    pairs: Vec<f32>,
    /// The length of a period's window, in vectors.
    width: usize,
    starts: Vec<usize>,
    windows: Vec<f32x4>,
}

impl Kernel {
    /// The length of a row of counts: a window may reach past the last period.
    pub fn stride(periods: usize) -> usize {
        periods.next_multiple_of(LANES)
    }

    pub fn new(periods: usize, cost: impl Fn(usize, usize) -> i64) -> Self {
        let pairs: Vec<f32> = (0..periods * periods).map(|pair| cost(pair / periods, pair % periods) as f32).collect();
        let rows = || pairs.chunks(periods.max(1));
        let first = |row: &[f32]| row.iter().position(|&cost| cost > 0.0).unwrap_or(0);
        let end = |row: &[f32]| row.iter().rposition(|&cost| cost > 0.0).map_or(0, |last| last + 1);
        let width = rows().map(|row| end(row) - first(row)).max().unwrap_or(0).div_ceil(LANES);
        let starts: Vec<usize> = rows().map(|row| first(row).min(Self::stride(periods) - width * LANES)).collect();
        let window = |(row, start): (&[f32], &usize)| {
            let vector = |at| std::array::from_fn(|lane| row.get(start + at * LANES + lane).copied().unwrap_or(0.0));
            (0..width).map(vector).map(f32x4::from_array).collect::<Vec<_>>()
        };
        let windows = rows().zip(&starts).flat_map(window).collect();
        Self { periods, pairs, width, starts, windows }
    }

    #[inline]
    pub fn pair(&self, period: usize, other: usize) -> f32 {
        self.pairs[period * self.periods + other]
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.width == 0
    }

    pub fn costs(&self) -> impl Iterator<Item = f32> {
        self.pairs.iter().copied()
    }

    /// The cost in `period` of the exam whose counts start at `busy[row]`.
    #[inline(always)]
    pub fn apply(&self, busy: &[f32], row: usize, period: usize) -> Sums {
        let (start, window) = (row + self.starts[period], period * self.width);
        let (counts, _) = busy[start..start + self.width * LANES].as_chunks::<LANES>();
        let mut sums = Sums::default();
        for (counts, costs) in counts.iter().zip(&self.windows[window..window + self.width]) {
            sums += f32x4::from_array(*counts) * *costs;
        }
        sums
    }
}
