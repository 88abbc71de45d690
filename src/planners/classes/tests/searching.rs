use std::collections::BTreeSet;

use super::*;
use crate::planners::classes::bound;
use crate::planners::classes::ledger::Ledger;
use crate::planners::classes::rules::{self, Fault, Flaw};

/// The lowest total of any valid timetable, by trying them all.
fn exhaustive(ledger: &mut Ledger, class: usize) -> Option<i64> {
    let school = ledger.school;
    if ledger.tally.faults > 0 || class == school.classes.len() {
        return (ledger.tally.faults == 0).then_some(ledger.tally.total);
    }
    let mut totals = Vec::new();
    for &teacher in school.teachers_of(class) {
        let shapes = school.shapes_of(class).iter();
        for blocks in shapes.flat_map(|shape| ledger.layouts(class, shape, &[], teacher)).collect::<Vec<_>>() {
            ledger.replace(class, blocks, &mut |_, _| {});
            totals.extend(exhaustive(ledger, class + 1));
            ledger.replace(class, Vec::new(), &mut |_, _| {});
        }
    }
    totals.into_iter().min()
}

fn academy() -> Plan {
    let (school, empty) = with_plan(&School::example(), "");
    let plan = solved(&school, &empty, None, 100_000).plan;
    assert_eq!(problems(&school, &plan), [""; 0]);
    plan
}

#[test]
fn the_search_the_bound_and_the_obstacles_agree_with_trying_everything() {
    let (mut solvable, mut proven) = (0, 0);
    for seed in 0..120 {
        let (school, empty) = with_plan(&random_tables(&mut Rng::new(seed), seed % 2 == 1), "");
        let result = solved(&school, &empty, None, 60_000);
        let Some(least) = exhaustive(&mut Ledger::new(&school, &empty), 0) else {
            assert!(result.rank[0] > 0 && !result.optimal, "seed {seed}");
            continue;
        };
        assert_eq!((result.rank[0], school.obstacles()), (0, vec![]), "seed {seed}");
        assert_eq!(result.rank[1], least, "seed {seed}");
        assert!(bound::quick(&school) <= least, "seed {seed}");
        solvable += 1;
        proven += u32::from(result.optimal);
    }
    assert!(solvable >= 60 && proven >= 24, "{proven} of {solvable}");
}

#[test]
fn the_academy_is_solved_to_832_with_a_proof() {
    let (school, empty) = with_plan(&School::example(), "");
    let result = solved(&school, &empty, None, 20_000_000);
    assert_eq!((&result.rank[..], result.optimal), (&[0, 832][..], true));
    assert!(school.score(&result.plan).notes[0].contains("than 832 points, so this one is the best possible"));
}

#[test]
fn the_bound_sees_cheap_periods_that_sections_compete_for() {
    // Counting gives 0, but both free periods fall at the same time for the one section.
    let teachers = "T1,Maths,,0,4,4,4,4,4,4,4\nT2,Art,,0,6,6,6,6,6,6,6";
    let school = School::read(&tables_of("Maths,1\nArt,1", teachers, "7A")).unwrap();
    assert_eq!(bound::quick(&school), 4);
}

#[test]
fn pins_hold_even_when_they_break_a_rule() {
    let (school, start) = with_plan(&small(), "7A Maths T1 Tue 4 pinned, 7B Art T3 Tue 12 pinned");
    let result = solved(&school, &start, None, 20_000);
    assert_eq!(result.plan.only_pinned(), start);
    assert_eq!((problems(&school, &result.plan).len(), result.optimal), (2, false));
}

#[test]
fn a_published_timetable_changes_only_as_far_as_it_must() {
    let published = academy();
    let block = published.classes[1][0];
    let mut tables = School::example();
    tables.get_mut("teachers").unwrap().set(block.teacher, 2 + 6 * block.time.day() + block.time.periods().start, "X");
    let school = School::read(&tables).unwrap();
    assert_eq!(problems(&school, &published).len(), 1);
    let result = solved(&school, &published, Some(Anchor { plan: &published, closeness: 10 }), 150_000);
    let changed = result.plan.classes.iter().zip(&published.classes).filter(|(new, old)| new != old).count();
    assert!(result.rank[0] == 0 && (1..=3).contains(&changed), "{changed} changed");
}

#[test]
fn the_assistant_mends_a_clash_with_one_change_and_respects_a_decline() {
    let (school, plan) = with_plan(&small(), &VALID.replace("T3 Mon 12", "T2 Mon 34"));
    let first = school.suggest(&plan, &BTreeSet::from(["Art for 7A".into()])).unwrap();
    assert_eq!((first.touched, &first.gain[..]), (vec!["Art for 7B".into()], "Ends a clash for T2 on Mon"));
    assert!(first.sentence.starts_with("Art for 7B moves from Mon 3–4 to "));
    assert!(school.suggest(&plan, &["Art for 7A", "Art for 7B", "Maths for 7A"].map(String::from).into()).is_none());
}

#[test]
fn accepting_every_suggestion_builds_a_valid_timetable_around_a_pin() {
    let (school, start) = with_plan(&small(), "7A Maths T1 Tue 3 pinned");
    assert!(rules::faults(&school, &start).contains_key(&Fault::Class(0, Flaw::Missing)));
    let next = |plan: &Plan| school.suggest(plan, &BTreeSet::new()).map(|suggestion| suggestion.plan);
    let end = std::iter::successors(Some(start.clone()), next).last().unwrap();
    assert_eq!((problems(&school, &end).len(), end.only_pinned()), (0, start));
    assert_eq!(rules::total(&school, &end), 10);
}

#[test]
fn pins_that_could_take_one_more_block_are_not_called_the_best_possible() {
    let (school, start): (School, _) = testing::read(&testing::tables(&[
        ("courses", "Course,Blocks/Maths,2 or 2+1/Art,1/Music,1"),
        ("teachers", "Teacher,Courses,Mon 1,Mon 2,Tue 1,Tue 2,Tue 3/T,Maths;Art;Music"),
        ("sections", "Section/7A"),
        ("settings", "Setting,Value/Section gap cost,5"),
        (
            "schedule",
            "Section,Course,Teacher,Day,Period,Pinned/7A,Maths,T,Mon,1,yes/7A,Maths,T,Mon,2,yes/\
                      7A,Art,T,Tue,1,yes/7A,Music,T,Tue,3,yes",
        ),
    ]));
    let result = solved(&school, &start, None, 1000);
    assert_eq!((&result.rank[..], result.optimal), (&[0, 5][..], false));
}
