/// The moves that a draft offers. One that touches an item that may not change is dropped.
pub struct Moves<'a, Value> {
    locked: &'a [bool],
    room: usize,
    list: MoveList<Value>,
}

impl<'a, Value> Moves<'a, Value> {
    pub(super) fn new(locked: &'a [bool], room: usize) -> Self {
        Self { locked, room, list: MoveList { edits: Vec::new(), ends: Vec::new(), is_partial: false } }
    }

    /// Saves working out the moves of an item that is pinned, frozen or already changed.
    pub fn may_change(&self, item: usize) -> bool {
        !self.locked[item]
    }

    /// How many more items may change. At 1, a move that causes a fault leads nowhere, and may be left out.
    pub fn room(&self) -> usize {
        self.room
    }

    /// Says that a move was left out because following it up would take more room.
    pub fn hold_back(&mut self) {
        self.list.is_partial = true;
    }

    pub fn push(&mut self, item: usize, value: Value) {
        self.push_all([(item, value)]);
    }

    /// One move that changes several different items, such as a swap.
    pub fn push_all(&mut self, edits: impl IntoIterator<Item = (usize, Value)>) {
        let start = self.list.edits.len();
        self.list.edits.extend(edits);
        if self.list.edits[start..].iter().all(|&(item, _)| self.may_change(item)) {
            self.list.ends.push(self.list.edits.len());
        } else {
            self.list.edits.truncate(start);
        }
    }

    pub(super) fn into_list(self) -> MoveList<Value> {
        self.list
    }
}

pub(super) struct MoveList<Value> {
    edits: Vec<(usize, Value)>,
    ends: Vec<usize>,
    pub is_partial: bool,
}

impl<Value> MoveList<Value> {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &[(usize, Value)] {
        &self.edits[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[(usize, Value)]> {
        (0..self.len()).map(|index| self.get(index))
    }
}
