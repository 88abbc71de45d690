//! Tables of values by set, for sets that are the bits of a word.

/// A value for each set of some things, built up one thing at a time.
pub fn over_sets<Thing, Value: Copy + Default>(things: &[Thing], add: impl Fn(Value, &Thing) -> Value) -> Vec<Value> {
    let mut values = vec![Value::default(); 1 << things.len()];
    for set in 1..values.len() {
        values[set] = add(values[set & (set - 1)], &things[set.trailing_zeros() as usize]);
    }
    values
}

/// Sums a weight over any set of up to 64 members, with one look-up for each byte.
pub struct Scales {
    bytes: Box<[[i64; 256]; 8]>,
    is_wide: bool,
}

impl Scales {
    pub fn new(weights: &[i64]) -> Self {
        let mut bytes = Box::new([[0; 256]; 8]);
        for (sums, weights) in bytes.iter_mut().zip(weights.chunks(8)) {
            for byte in 1..1usize << weights.len() {
                sums[byte] = sums[byte & (byte - 1)] + weights[byte.trailing_zeros() as usize];
            }
        }
        Self { bytes, is_wide: weights.len() > 32 }
    }

    #[inline]
    pub fn weigh(&self, set: u64) -> i64 {
        let byte = |index: usize| self.bytes[index][usize::from((set >> (8 * index)) as u8)];
        let low = byte(0) + byte(1) + byte(2) + byte(3);
        if self.is_wide { low + byte(4) + byte(5) + byte(6) + byte(7) } else { low }
    }
}
