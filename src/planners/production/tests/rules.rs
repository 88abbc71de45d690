use super::*;

fn measure(tables: &Tables, name: &str) -> f64 {
    let (model, plan) = read(tables);
    model.score(&plan).measures.into_iter().find(|measure| measure.name == name).unwrap().value
}

fn broken(tasks: &str, schedule: &str) -> Vec<String> {
    let (model, plan) = open(tasks, schedule);
    model.score(&plan).violations.into_iter().map(|finding| finding.text).collect()
}

fn refusal(tables: &Tables) -> String {
    Production::read(tables).and_then(|model| model.read_plan(tables, &mut Vec::new())).unwrap_err().to_string()
}

#[test]
fn balance_is_the_distance_below_the_fullest() {
    assert_eq!(measure(&tables("x,12,1/y,7,1", "x,1,A/y,1,B"), "balance"), 5.0);
}

#[test]
fn target_counts_both_sides_and_idle_machines_but_no_empty_period() {
    assert_eq!(measure(&tables("x,12,1/y,7,1/z,4,1", "x,1,A/y,1,B/z,5,A"), "target"), 2.0 + 3.0 + 6.0 + 10.0);
}

#[test]
fn priority_is_the_distance_from_the_mean_rounded_up() {
    assert_eq!(measure(&tables("x,5,1/y,5,1/z,9,2", "x,1,A/y,1,A/z,1,B"), "priority"), 2.0);
}

#[test]
fn each_cost_is_multiplied_by_its_weight() {
    let mut tables = tables("x,12,1/y,8,2", "x,1,A/y,1,B");
    for (setting, weight) in [("Balance weight", "100"), ("Target weight", "10"), ("Priority weight", "3")] {
        tables.set_setting(setting, weight);
    }
    assert_eq!(measure(&tables, "total"), 443.0);
}

#[test]
fn a_task_needs_a_place_on_one_of_its_machines() {
    assert_eq!(broken("x,7,1,B/y,7,1", "x,1,A"), ["y is not placed", "x cannot run on A"]);
}

#[test]
fn no_load_is_over_the_maximum() {
    assert_eq!(broken("x,7,1/y,7,1/z,12,1", "x,1,A/y,1,A/z,1,B"), ["Period 1, A is 2 over the maximum of 12"]);
}

#[test]
fn only_one_period_is_under_the_minimum() {
    assert!(broken("x,6,1/y,6,1/z,1,1", "x,2,A/y,2,B/z,1,A").is_empty());
    let [text] = &broken("x,6,1/y,5,1/z,1,1", "x,2,A/y,2,B/z,1,A")[..] else { panic!("not one violation") };
    assert!(text.starts_with("Period 2 is 1 under the minimum of 6 on B"), "{text}");
}

#[test]
fn a_task_that_fits_nowhere_is_named_and_the_rest_are_planned() {
    let (model, empty) = open("x,10,1/Giant,13,1/y,10,1", "");
    assert!(model.obstacles()[0].starts_with("Giant fits nowhere"));
    let solved = solve(&model, &empty, "auto", 20_000);
    let found = model.score(&solved.plan).violations;
    assert!(!solved.optimal && found.len() == 1 && found[0].text.starts_with("Giant fits nowhere"));
    assert_eq!(total(&model, &solved.plan), 0);
}

#[test]
fn a_machine_that_cannot_reach_the_minimum_is_named() {
    assert!(open("x,10,1,A/y,10,1,A/z,5,1", "").0.obstacles()[0].contains("B would need 6, and there is only 5"));
}

#[test]
fn bad_input_says_where_it_is() {
    assert!(refusal(&tables("x,-1,1", "")).contains("row 2, column \"Size\""));
    assert!(refusal(&tables("x,1,1/X,1,1", "")).contains("listed twice"));
    assert!(refusal(&tables("x,1,1,A;C", "")).contains("x names \"C\""));
    assert!(refusal(&tables("x,1,1", "x,1,A/x,2,A")).contains("planned twice"));
    let mut crossed = tables("x,1,1", "");
    crossed.set_setting("Min load", "11");
    assert!(refusal(&crossed).contains("Min load is 11, which is above the Target load of 10"));
}

#[test]
fn tasks_alone_are_enough_to_start() {
    let mut tables = tables("x,4,1,Saw/y,4,1,Lathe", "");
    ["machines", "settings"].into_iter().for_each(|name| tables.remove(name));
    let (model, empty) = read(&tables);
    assert_eq!(model.machines.iter().collect::<Vec<_>>(), ["Saw", "Lathe"]);
    assert!(model.score(&empty).notes[0].contains("taken as 20"));
}

#[test]
fn every_generated_problem_has_a_valid_plan_and_no_obstacle() {
    for seed in 0..60 {
        let (model, plan) = generated(seed, 1 + 5 * seed as usize, 1 + seed as usize % 10);
        assert!(is_valid(&model, &plan) && model.obstacles().is_empty(), "seed {seed}");
        assert!(total(&model, &plan) >= model.floor(), "seed {seed}");
    }
}
