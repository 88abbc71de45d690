use super::Meter;
use super::order::Orderer;
use super::roster::Roster;
use crate::search::bits::{has, members, set_of};
use crate::search::{Limit, Rng, Run};

/// The waiting during a piece, with no short cuts.
fn waiting(people: &[(u64, i64)], minutes: &[i64], done: u64, piece: usize) -> i64 {
    let waits = |plays: u64| plays & done != 0 && plays & !done != 0 && !has(plays, piece);
    people.iter().filter(|(plays, _)| waits(*plays)).map(|(_, rate)| rate * minutes[piece]).sum()
}

#[test]
fn both_ways_to_order_a_day_agree_with_a_plain_table() {
    for seed in 0..500 {
        let rng = &mut Rng::new(seed);
        let minutes: Vec<i64> = (0..1 + rng.below(11)).map(|_| rng.pick(&[1, 1, 2, 5])).collect();
        let mut person = |count: usize| {
            let density = 1 + rng.below(count);
            (set_of((0..minutes.len()).filter(|_| rng.below(8) < density)), rng.pick(&[1, 1, 3, 20]))
        };
        let people: Vec<(u64, i64)> = (0..2 + seed % 14).map(|_| person(2 + seed as usize % 6)).collect();
        let mut table = vec![0];
        for set in 1..1u64 << minutes.len() {
            let ending_with =
                |last: usize| table[(set ^ (1 << last)) as usize] + waiting(&people, &minutes, set ^ (1 << last), last);
            table.push(members(set).map(ending_with).min().unwrap());
        }
        let least = table[table.len() - 1];

        let mut run = Run::new(1, Limit::Iterations(u64::MAX));
        let phase = run.phase(1.0);
        let meter = &mut Meter::new(&mut run, phase, 1);
        let roster = Roster::new(&minutes, people.iter().copied()).unwrap();
        let (unit, mut orderer) = (roster.unit, Orderer::new(roster, minutes.len()));
        let units = least / unit;
        for limit in [units / 2, units, units + 1, 60_000] {
            for found in [orderer.by_table(limit as u16, meter).unwrap(), orderer.by_branching(limit, meter).unwrap()] {
                assert_eq!(found.as_ref().map(|found| found.0 * unit), (units < limit).then_some(least), "seed {seed}");
                let Some((_, order)) = found else { continue };
                let during =
                    |place: usize| waiting(&people, &minutes, set_of(order[..place].iter().copied()), order[place]);
                assert_eq!((0..order.len()).map(during).sum::<i64>(), least, "seed {seed}");
                assert_eq!((order.len(), set_of(order)), (minutes.len(), set_of(0..minutes.len())), "seed {seed}");
            }
        }
    }
}
