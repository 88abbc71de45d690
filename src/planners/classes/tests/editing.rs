use super::*;
use crate::planners::Change;
use crate::planners::classes::rules;
use crate::planners::classes::views::{AVAILABILITY, BY_SECTION};
use crate::view::{Action, Focus, Held, Tone};

fn focus(view: &str, controls: &[(&str, &str)]) -> Focus {
    Focus { view: view.into(), controls: controls.iter().map(|&(key, value)| (key.into(), value.into())).collect() }
}

fn act(school: &School, plan: &Plan, action: &Action) -> Change<Plan> {
    school.act(plan, &small(), serde_json::from_str(&action.0).unwrap(), "").unwrap()
}

/// The plan as it is read back from its table.
fn after(school: &School, plan: &Plan, action: &Action) -> Plan {
    let Change::Plan(plan) = act(school, plan, action) else { panic!("no plan") };
    school.read_plan(&school.write_plan(&plan).into_iter().collect(), &mut Vec::new()).unwrap()
}

fn hold(school: &School, plan: &Plan, card: &str) -> Held {
    school.hold(plan, &focus(BY_SECTION, &[]), card).unwrap()
}

#[test]
fn a_drop_swaps_blocks_of_unequal_length() {
    let (school, plan) = with_plan(&small(), "7A Maths T1 Tue 123, 7A Art T2 Mon 12, 7B Art T3 Mon 12");
    let targets = hold(&school, &plan, "0.0").targets;
    assert_eq!(targets[0].description, "Mon 1–3, swapping with Art: 12 fewer points");
    let expected = with_plan(&small(), "7A Maths T1 Mon 123, 7A Art T2 Tue 12, 7B Art T3 Mon 12").1;
    assert_eq!(after(&school, &plan, &targets[0].action), expected);
}

#[test]
fn every_target_tells_the_truth() {
    let (school, plan) = with_plan(&small(), VALID);
    for (view, placed) in school.views()[..3].iter().flat_map(|view| plan.blocks().map(move |placed| (view, placed))) {
        for target in school.hold(&plan, &focus(view, &[]), &placed.card()).unwrap().targets {
            let dropped = after(&school, &plan, &target.action);
            let change = rules::total(&school, &dropped) - 12;
            let promise = crate::words::points_in_words(change as f64);
            assert!(target.description.ends_with(&promise), "{target:?}");
            assert_eq!(target.tone == Tone::Bad || target.lane.is_none(), !problems(&school, &dropped).is_empty());
        }
    }
}

#[test]
fn a_held_block_offers_other_teachers_and_shapes() {
    let (school, plan) = with_plan(&small(), &VALID.replace("Art T2", "Art T3"));
    let held = hold(&school, &plan, "0.0");
    assert_eq!(held.listing.unwrap().rows[0].cells, ["T2", "8 fewer points"]);
    assert_eq!(held.buttons[0].label, "Change to 3 (+10)");
    assert_eq!(after(&school, &plan, &held.buttons[0].action).classes[0].len(), 1);
}

#[test]
fn a_block_from_the_tray_gets_the_best_teacher() {
    let (school, plan) = with_plan(&small(), "");
    let target = &hold(&school, &plan, "1.0").targets[0];
    assert!(target.description.starts_with("Mon 1–2, with T2"));
    assert_eq!(after(&school, &plan, &target.action), with_plan(&small(), "7A Art T2 Mon 12").1);
}

#[test]
fn painting_writes_the_teachers_table() {
    let (school, plan) = with_plan(&small(), VALID);
    for (brush, mark) in [("Away", "X"), ("Unwanted (6)", "6")] {
        let board = school.view(&plan, &focus(AVAILABILITY, &[("Week of", "T2"), ("Brush", brush)])).board.unwrap();
        let Change::Tables(tables) = act(&school, &plan, board.lanes[1].zones[2].action.as_ref().unwrap()) else {
            panic!("no tables")
        };
        assert_eq!(tables[0].cell(1, tables[0].column("Tue 3").unwrap()), mark);
    }
}

#[test]
fn calendars_and_sheets_follow_the_settings() {
    let mut tables = small();
    for (setting, value) in [("First day", "2027-03-02"), ("Weeks", "9"), ("Period times", "9:00-9:45")] {
        tables.set_setting(setting, value);
    }
    let (school, plan) = with_plan(&tables, VALID);
    let event = &school.agenda(&plan).events[2];
    assert_eq!((&event.when[..], event.weeks), ("Mon 3–4, 11:50–13:30", 9));
    assert_eq!(event.time.unwrap().0, jiff::civil::date(2027, 3, 8));
    assert_eq!(school.printout(&plan, "Teacher timetables")[0].rows[0].cells, ["1", "Maths\n7A", "Maths\n7A"]);
}
