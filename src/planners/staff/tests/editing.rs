use super::super::edit::Command;
use super::*;
use crate::planners::Change;
use crate::view::{Focus, Tone};

const FITTER_CUTS: Post = Post { shift: 0, employee: 0, operation: 0 };

fn act(tables: &Tables, command: Command, text: &str) -> Tables {
    let ((model, plan), mut tables) = (open(tables), tables.clone());
    match model.act(&plan, &tables, command, text).unwrap() {
        Change::Plan(plan) => tables.extend(model.write_plan(&plan)),
        Change::Tables(changed) => tables.extend(changed),
    }
    tables
}

#[test]
fn typed_hours_replace_a_cells_and_nothing_clears_it() {
    let typed = act(&with_schedule("Early,Cut,Fitter,2"), Command::Type(FITTER_CUTS), "2h30");
    assert_eq!(open(&typed).1.stint(FITTER_CUTS).quarters, 10);
    assert_eq!(open(&act(&typed, Command::Type(FITTER_CUTS), " ")).1, Plan::default());
}

#[test]
fn an_absence_flags_the_work_and_can_be_taken_back() {
    let mark = |is_absent| Command::MarkAbsent { shift: 0, employee: 0, is_absent };
    let away = act(&with_schedule("Early,Cut,Fitter,6,yes"), mark(true), "");
    let (model, plan) = open(&away);
    assert_eq!(model.score(&plan).violations[0].text, "Fitter is absent (Early) but has 6 h of work");
    assert!(!plan.stint(FITTER_CUTS).pinned);
    let (model, plan) = open(&act(&away, mark(false), ""));
    assert_eq!((broken(&model, &plan), model.supply(0, 0).quarters), (0, 32));
}

#[test]
fn a_copy_leaves_out_what_does_not_apply() {
    let copied = act(&with_schedule("Early,Cut,Fitter,2/Early,Weld,Welder,4"), Command::Copy { from: 0, to: 1 }, "");
    let late: Vec<_> = open(&copied).1.in_shift(1).map(|(post, stint)| (post.employee, stint.quarters)).collect();
    assert_eq!(late, [(0, 8)]);
}

#[test]
fn a_target_takes_what_fits_and_says_what_that_does() {
    let (model, plan) = open(&with_schedule("Early,Weld,Fitter,6"));
    let held = model.hold(&plan, &Focus::default(), &Post { operation: 1, ..FITTER_CUTS }.card()).unwrap();
    let targets: Vec<_> = held.targets.iter().map(|target| (target.tone, target.description.as_str())).collect();
    assert_eq!(
        targets,
        [
            (Tone::Good, "4 h to Welder on Weld: 120 more skill points and 1 more assignment"),
            (Tone::Good, "6 h to Fitter on Cut: 120 more skill points")
        ]
    );
    assert_eq!(held.listing.unwrap().rows[0].cells, ["Welder", "4 h", "40"]);
}
