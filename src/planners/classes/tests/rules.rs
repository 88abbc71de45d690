use super::*;

#[track_caller]
fn assert_breaks(old: &str, new: &str, expected: &[&str]) {
    let (school, plan) = with_plan(&small(), &VALID.replace(old, new));
    assert_eq!(problems(&school, &plan), expected);
}

fn measure(settings: &[(&str, &str)], blocks: &str, name: &str) -> (f64, f64) {
    let mut tables = small();
    settings.iter().for_each(|(setting, value)| tables.set_setting(setting, value));
    let (school, plan) = with_plan(&tables, blocks);
    let measures = school.score(&plan).measures;
    assert!(!school.explain(&plan, name).first.is_empty());
    (measures.iter().find(|measure| measure.name == name).unwrap().value, measures[0].value)
}

fn obstacles(courses: &str, teachers: &str, sections: &str) -> Vec<String> {
    School::read(&tables_of(courses, teachers, sections)).unwrap().obstacles()
}

#[test]
fn the_total_is_the_sum_of_the_penalties() {
    assert_breaks("", "", &[]);
    assert_eq!(measure(&[], VALID, "total").0, 12.0);
}

#[test]
fn nobody_is_in_two_places() {
    let clash = "T2 is in two places at once: Art for 7A (Mon 3–4) and Art for 7B (Mon 3–4)";
    assert_breaks("T3 Mon 12", "T2 Mon 34", &[clash]);
    let clash = "7A is in two places at once: Maths for 7A (Tue 1) and Art for 7A (Tue 1–2)";
    assert_breaks("T2 Mon 34", "T2 Tue 12", &[clash]);
}

#[test]
fn closed_periods_stay_empty() {
    assert_breaks(
        "Tue 1",
        "Tue 4",
        &["7A is taken during Maths for 7A (Tue 4)", "T1 is away during Maths for 7A (Tue 4)"],
    );
}

#[test]
fn a_load_has_a_limit() {
    assert_breaks("T1", "T2", &["T2 has 5 lessons but may have only 4"]);
}

#[test]
fn a_class_has_one_teacher_who_teaches_it() {
    assert_breaks("T1 Tue", "T2 Tue", &["Maths for 7A is shared by T1 and T2 but needs one teacher"]);
    assert_breaks("Art T2", "Art T1", &["Art for 7A is given by T1, who does not teach it"]);
}

#[test]
fn a_fixed_teacher_is_a_rule() {
    let mut tables = small();
    tables.put(Table::from_csv("fixed teachers", "Section,Course,Teacher\n7A,Art,T3"));
    let (school, plan) = with_plan(&tables, VALID);
    assert_eq!(problems(&school, &plan), ["Art for 7A is given by T2 but is fixed for T3"]);
    let mended = solved(&school, &plan, None, 20_000).plan;
    assert_eq!((problems(&school, &mended).len(), mended.classes[1][0].teacher), (0, 2));
}

#[test]
fn lessons_form_a_shape_on_different_days() {
    assert_breaks("Maths T1 Tue 1", "Maths T1 Tue 12", &["Maths for 7A has blocks of 2+2 but needs 3 or 2+1"]);
    assert_breaks("7A Maths T1 Tue 1, ", "", &["Maths for 7A has 1 lesson still to place"]);
    let same_day = "Maths for 7A has two blocks on one day: Mon 1–2 and Mon 4";
    assert_breaks("Tue 1, 7A Art T2 Mon 34", "Mon 4, 7A Art T2 Tue 12", &[same_day]);
}

#[test]
fn only_a_double_may_not_span_lunch() {
    assert_breaks("T3 Mon 12", "T3 Mon 23", &["Art for 7B has a double across lunch on Mon 2–3"]);
    assert_breaks("Mon 12, 7A Maths T1 Tue 1", "Tue 123", &[]);
}

#[test]
fn a_lesson_outside_the_curriculum_is_a_problem() {
    let stray = "7B has Maths on Tue 3 but does not take it; solving removes it";
    assert_breaks("7B Art", "7B Maths T1 Tue 3, 7B Art", &[stray]);
}

#[test]
fn each_optional_cost_adds_its_weight() {
    let gappy = "7A Maths T2 Mon 1, 7A Art T2 Mon 34";
    assert_eq!(measure(&[("Teacher gap cost", "3")], gappy, "teacher_gaps"), (1.0, 3.0));
    assert_eq!(measure(&[("Section gap cost", "5")], gappy, "section_gaps"), (1.0, 5.0));
    assert_eq!(measure(&[("Daily limit", "1")], gappy, "over_daily_limit"), (2.0, 20.0));
    assert_eq!(measure(&[("Uneven load cost", "2")], VALID, "uneven_load"), (1.0, 14.0));
}

#[test]
fn what_rules_out_every_timetable_is_named() {
    assert_eq!(obstacles("Art,2", "T1,Art,3", "7A\n7B"), ["Art needs 4 lessons; its teachers can give 3"]);
    assert_eq!(obstacles("Art,2", "", "7A"), ["Art needs 2 lessons; nobody teaches it"]);
    let shared = obstacles("Art,2\nMusic,2", "T1,Art;Music,4\nT2,Art;Music,2", "7A\n7B");
    assert_eq!(shared, ["Art and Music need 8 lessons; their teachers can give 6"]);
    let alone = obstacles("Art,2\nMusic,2", "T1,Art;Music,3", "7A");
    assert_eq!(alone, ["T1 has 4 lessons that nobody else may take, but can give 3"]);
    let broken_up = obstacles("Art,2", "T1,Art", "7A,,X,,X,,X,,X,");
    assert_eq!(broken_up, ["7A needs 1 stretch of 2 periods; its week has room for 0"]);
    assert!(obstacles("Art,1+1+1", "T1,Art", "7A")[0].starts_with("Art for 7A needs blocks of 1+1+1"));
}

#[test]
fn a_bad_cell_is_refused_with_its_place() {
    let refusal = |courses, teachers| School::read(&tables_of(courses, teachers, "")).unwrap_err().to_string();
    for blocks in ["Art,2+", "Art,0", "Art,99999999999", "Art,two"] {
        assert!(refusal(blocks, "").starts_with(r#"Table "courses", row 2, column "Blocks""#));
    }
    assert!(refusal("Art,2", "T1,Art,4,-1").starts_with(r#"Table "teachers", row 2, column "Mon 1""#));
    assert!(refusal("Art,2", "T1,Arts").contains(r#"Write "Art" if you meant that"#));
}
