//! Shrinking a day before it is ordered.

use crate::search::bits::members;

/// Pieces that can run as one, since the same people who still matter are in them.
#[derive(Clone, Copy)]
pub struct Block {
    pub cast: u64,
    pub pieces: u64,
}

/// The middle of a day, still to be ordered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Middle {
    pub pieces: u64,
    /// Who is in it and also plays beyond one of its ends: the end being extended, and the other.
    pub near: u64,
    pub far: u64,
}

impl Middle {
    /// An order costs the same reversed.
    pub fn either_way(self) -> Self {
        Self { near: self.near.min(self.far), far: self.near.max(self.far), ..self }
    }
}

/// Who is in more than one block.
pub fn in_several(blocks: &[Block]) -> u64 {
    blocks.iter().fold((0, 0), |(any, several), block| (any | block.cast, several | any & block.cast)).1
}

/// The blocks of a middle, after dropping the people who cannot wait and merging equal casts until neither is possible.
pub fn reduce(
    outer: &[Block],
    middle: Middle,
    mut live: u64,
    blocks: &mut Vec<Block>,
    mut merged: impl FnMut(u64, u64),
) {
    blocks.clear();
    blocks.extend(outer.iter().filter(|block| block.pieces & middle.pieces != 0));
    loop {
        live &= in_several(blocks) | middle.near | middle.far;
        let mut count = 0;
        for index in 0..blocks.len() {
            let block = Block { cast: blocks[index].cast & live, ..blocks[index] };
            if let Some(twin) = blocks[..count].iter_mut().find(|twin| twin.cast == block.cast) {
                merged(twin.pieces, block.pieces);
                twin.pieces |= block.pieces;
            } else {
                blocks[count] = block;
                count += 1;
            }
        }
        if count == blocks.len() {
            return;
        }
        blocks.truncate(count);
    }
}

/// Lists a block's pieces so that those merged earlier stay together: someone since dropped may be in just those.
pub fn unmerge(pieces: u64, merges: &[(u64, u64)], order: &mut Vec<usize>) {
    match merges.iter().find(|&&(first, second)| first | second == pieces) {
        Some(&(first, second)) => [first, second].into_iter().for_each(|part| unmerge(part, merges, order)),
        None => order.extend(members(pieces)),
    }
}
