use super::*;

fn violations(rows: &str) -> Vec<String> {
    let (model, plan) = open(&with_schedule(rows));
    model.score(&plan).violations.into_iter().map(|finding| finding.text).collect()
}

fn measures(tables: &Tables) -> Vec<String> {
    let (model, plan) = open(tables);
    model.score(&plan).measures.iter().map(|measure| format!("{} {}", measure.name, measure.value)).collect()
}

fn refusal(name: &str, rows: &str) -> String {
    Staff::read(&tables(&[(name, rows)])).err().unwrap().to_string()
}

#[test]
fn each_rule_is_named_when_it_is_broken() {
    assert_eq!(violations("Early,Cut,Welder,2"), ["Welder is not qualified for Cut (Early)"]);
    assert_eq!(violations("Early,Weld,Welder,4.25"), ["Welder has 4.25 h of work (Early) but only 4 h to give"]);
    assert_eq!(violations("Late,Cut,Fitter,3.5"), ["Cut gets 3.5 h (Late) but needs 3 h"]);
    assert_eq!(violations("Early,Cut,Fitter,1"), ["Cut gets 1 h (Early), under its minimum of 2 h"]);
    assert_eq!(
        violations("Early,Cut,Fitter,2/Early,Weld,Fitter,1"),
        ["Fitter has 2 operations (Early), but Weld allows only 1"]
    );
}

#[test]
fn hours_beyond_a_demand_count_for_skill_but_not_as_covered() {
    let tables = with_schedule("Early,Cut,Fitter,6/Early,Weld,Welder,1.5/Late,Cut,Fitter,2/Late,Cut,Fitter,2");
    assert_eq!(measures(&tables), ["hours 10.5", "skill 360", "changes 1", "assignments 3"]);
}

#[test]
fn priorities_are_measured_and_all_goals_come_in_the_users_order() {
    let mut tables = with_schedule("Early,Cut,Fitter,6/Early,Weld,Welder,1");
    tables.put(Table::from_csv("demand", "Operation,Shift,Hours,Priority\nCut,Early,6,3\nWeld,Early,6,1"));
    tables.put(Table::from_csv("supply", "Employee,Shift,Hours,Priority\nFitter,Early,8,\nWelder,Early,4,2"));
    tables.set_setting("Goals", "Employee priority; skill");
    assert_eq!(
        measures(&tables)[..5],
        ["employee_priority_2 1", "skill 220", "hours 7", "operation_priority_1 1", "operation_priority_3 6"]
    );
}

#[test]
fn bad_cells_are_refused_with_their_place_and_a_fix() {
    assert_eq!(
        refusal("supply", "Employee,Shift,Hours/Fitter,Early,7.6"),
        "Table \"supply\", row 2, column \"Hours\": \"7.6\" is not in quarter hours. Write 7.5 or 7.75."
    );
    assert!(refusal("supply", "Employee,Shift,Hours/Fitter,Early,1e9").contains("0 to 1000 hours"));
    assert!(refusal("demand", "Operation,Shift,Hours/Cut,Early,1/cut,Early,2").contains("listed twice for Early"));
    assert!(refusal("skills", "Employee,Cut/Fitter,good").contains("row 2, column \"Cut\""));
    assert!(refusal("settings", "Setting,Value/Goals,speed").contains("Write one of: hours"));
}

#[test]
fn a_row_of_the_plan_that_names_a_stranger_is_skipped() {
    let (tables, mut skipped) = (with_schedule("Early,Cut,Joiner,2/Early,Cut,Fitter,2"), Vec::new());
    let plan = Staff::read(&tables).unwrap().read_plan(&tables, &mut skipped).unwrap();
    assert_eq!((plan.stints().count(), skipped.len()), (1, 1));
}
