use super::*;

/// Parcels in boxes that hold 10. A parcel costs its weight times the number of its box.
struct Packing {
    weights: Vec<i64>,
    places: Vec<usize>,
    boxes: usize,
}

impl Packing {
    fn new(boxes: &[&[i64]]) -> Self {
        let parcels = boxes.iter().enumerate().flat_map(|(place, parcels)| parcels.iter().map(move |&kg| (kg, place)));
        let (weights, places) = parcels.unzip();
        Self { weights, places, boxes: boxes.len() }
    }

    fn parcels_in(&self, place: usize) -> Vec<usize> {
        (0..self.places.len()).filter(|&parcel| self.places[parcel] == place).collect()
    }

    fn excess(&self, place: usize) -> i64 {
        (self.parcels_in(place).iter().map(|&parcel| self.weights[parcel]).sum::<i64>() - 10).max(0)
    }

    fn advise(&mut self, fixed: &[usize]) -> Option<Advice<Self>> {
        let fixed: Vec<bool> = (0..self.places.len()).map(|parcel| fixed.contains(&parcel)).collect();
        advise(self, &fixed, 5000)
    }
}

impl Draft for Packing {
    type Value = usize;
    type Fault = usize;
    type Cost = i64;

    fn value(&self, parcel: usize) -> usize {
        self.places[parcel]
    }

    fn set(&mut self, parcel: usize, &to: &usize, faults: &mut Faults<usize>) {
        let touched = [self.places[parcel], to];
        touched.iter().for_each(|&place| faults.add(place, -self.excess(place)));
        self.places[parcel] = to;
        touched.iter().for_each(|&place| faults.add(place, self.excess(place)));
    }

    fn faults(&mut self, faults: &mut Faults<usize>) {
        (0..self.boxes).for_each(|place| faults.add(place, self.excess(place)));
    }

    fn cost(&mut self) -> i64 {
        self.weights.iter().zip(&self.places).map(|(weight, &place)| weight * place as i64).sum()
    }

    fn mends(&mut self, place: usize, moves: &mut Moves<usize>) {
        self.parcels_in(place).into_iter().for_each(|parcel| self.alternatives(parcel, moves));
    }

    fn alternatives(&mut self, parcel: usize, moves: &mut Moves<usize>) {
        (0..self.boxes).for_each(|place| moves.push(parcel, place));
    }
}

#[test]
fn a_whole_mend_beats_a_smaller_change_that_only_lessens() {
    let mut packing = Packing::new(&[&[6, 5, 1], &[4, 4]]);
    let advice = packing.advise(&[]).unwrap();
    assert_eq!((advice.changed.len(), advice.mended), (2, vec![0]));
    assert_eq!(packing.places, [1, 0, 0, 0, 1]);
}

#[test]
fn a_fault_that_cannot_be_mended_is_lessened() {
    let advice = Packing::new(&[&[12, 2], &[7]]).advise(&[]).unwrap();
    assert_eq!((advice.changed, advice.mended, advice.lessened), (vec![(1, 0)], vec![], vec![(0, 2)]));
}

#[test]
fn a_valid_plan_gets_the_best_of_the_smallest_improvements_that_are_not_fixed() {
    let boxes: &[&[i64]] = &[&[5], &[3, 4]];
    assert_eq!(Packing::new(boxes).advise(&[]).unwrap().changed, [(2, 1)]);
    assert_eq!(Packing::new(boxes).advise(&[2]).unwrap().changed, [(1, 1)]);
    assert!(Packing::new(boxes).advise(&[1, 2]).is_none());
}

#[test]
fn accepting_everything_ends_at_the_best_plan() {
    let mut packing = Packing::new(&[&[], &[2], &[6, 5, 4, 3]]);
    assert!((0..20).any(|_| packing.advise(&[]).is_none()));
    assert_eq!(packing.cost(), 10);
}

#[test]
fn tabu_search_alone_finds_a_chain_of_changes() {
    let mut packing = Packing::new(&[&[7, 7], &[3, 3, 3], &[6], &[8], &[9]]);
    let mut trial = Trial::new(&mut packing, &[false; 8]);
    trial.allow(3000);
    further::search(&mut trial, &[Some(0)]);
    let advice = trial.into_advice().unwrap();
    assert_eq!((advice.changed.len(), advice.mended), (3, vec![0]));
}
