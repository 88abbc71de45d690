use super::moves::{Promises, Search, VACANCY};
use super::{MEASURE, Reassignment, Roster, solve};
use crate::planners::exams::Model;
use crate::planners::exams::duties::Duty;
use crate::planners::exams::plan::Plan;
use crate::planners::exams::samples::{jumble, open};
use crate::planners::{Anchor, Planner, testing};
use crate::search::{Neighbourhood, Rng};

const STAFF: &str = "Person,Lecturer,Max duties,Away\nAnn,yes,,\nBo,yes,,\nCy,,,\nDi,yes,1,2\n";

/// Ann teaches A. Hall and Annex share a building, and only Hall needs two people.
fn roster(schedule: &str, duties: &str, staff: &str) -> (Model, Plan) {
    open(&[
        ("exams", "Exam,Lecturers\nA,Ann\nB,\nC,\n"),
        ("enrolments", "Student,Exam\nS1,A\nS2,B\nS3,C\n"),
        ("rooms", "Room,Seats,Building,Invigilators\nHall,9,Main,2\nAnnex,9,Main,1\nGym,9,Sports,1\n"),
        ("staff", staff),
        ("schedule", &format!("Exam,Period,Room\n{}", schedule.replace(' ', "\n"))),
        ("duties", &format!("Period,Room,Person,Role,Pinned\n{}", duties.replace(' ', "\n"))),
    ])
}

fn broken(schedule: &str, duties: &str) -> Vec<String> {
    let (model, plan) = roster(schedule, duties, STAFF);
    let roster = Roster::new(&model, &plan);
    roster.breaches().iter().map(|breach| roster.describe(breach).replace(" on Mon 1 Mar, 09:00", "")).collect()
}

fn points(schedule: &str, duties: &str, staff: &str) -> i64 {
    let (model, plan) = roster(schedule, duties, staff);
    Roster::new(&model, &plan).points()
}

fn solved(model: &Model, start: &Plan, method: &str, anchor: Option<Anchor<Plan>>) -> Plan {
    testing::solve(model, start, method, anchor, 40_000).plan
}

#[test]
fn each_rule_is_reported_in_words() {
    let cases = [
        ("B,1,Hall", "1,Hall,Cy,Invigilator", "Hall has no chief"),
        ("B,1,Hall", "1,Hall,Bo,Chief", "Hall is 1 invigilator short"),
        ("B,1,Gym", "1,Gym,Bo,Chief 1,Gym,Ann,Chief", "Gym has 1 chief too many"),
        ("", "1,Gym,Bo,Chief", "Bo is on duty in Gym, where there is no exam"),
        ("B,1,Gym", "1,Gym,Cy,Chief", "Cy is chief in Gym, but is not a lecturer"),
        ("B,2,Gym", "2,Gym,Di,Chief", "Di is on duty in Gym on Mon 1 Mar, 14:00, but is away"),
        ("A,1,Gym", "1,Gym,Ann,Chief", "Ann is on duty in Gym, with their own exam A"),
        (
            "A,1,Annex B,1,Gym",
            "1,Annex,Bo,Chief 1,Gym,Ann,Chief",
            "Ann is on duty in Gym, while their own exam A is in another building",
        ),
        ("B,1,Annex C,1,Gym", "1,Annex,Bo,Chief 1,Gym,Bo,Chief", "Bo has 2 duties at once"),
        ("B,1,Gym C,7,Gym", "1,Gym,Di,Chief 7,Gym,Di,Chief", "Di has 2 duties, but may have 1"),
    ];
    for (schedule, duties, words) in cases {
        assert_eq!(broken(schedule, duties), [words]);
    }
}

#[test]
fn close_duties_cost_by_their_gap_and_a_weekend_is_a_long_one() {
    let alone = "Person,Lecturer\nBo,yes\n";
    let with_second_in =
        |period| points(&format!("B,1,Gym C,{period},Gym"), &format!("1,Gym,Bo,Chief {period},Gym,Bo,Chief"), alone);
    assert_eq!([2, 3, 4, 5, 6, 7].map(with_second_in), [16, 8, 4, 2, 1, 0]);
    assert_eq!(points("B,6,Gym C,7,Gym", "6,Gym,Bo,Chief 7,Gym,Bo,Chief", alone), 0);
}

#[test]
fn more_than_a_fair_share_costs_twenty_for_duties_and_twenty_for_chiefs() {
    let both = "Person,Lecturer\nBo,yes\nCy,\n";
    assert_eq!(points("B,1,Gym C,7,Gym", "1,Gym,Bo,Chief 7,Gym,Bo,Chief", both), 20);
    let three_posts = ("B,1,Hall C,7,Gym", "1,Hall,Bo,Chief 1,Hall,Ann,Invigilator 7,Gym,Bo,Chief");
    assert_eq!(points(three_posts.0, three_posts.1, "Person,Lecturer\nAnn,yes\nBo,yes\n"), 20);
    assert_eq!(points(three_posts.0, three_posts.1, STAFF), 40);
}

#[test]
fn a_duty_during_ones_own_exam_costs_three() {
    let (model, plan) = roster("A,1,Annex B,1,Hall", "1,Annex,Bo,Chief 1,Hall,Ann,Chief 1,Hall,Cy,Invigilator", STAFF);
    assert_eq!(Roster::new(&model, &plan).points(), 3);
    assert_eq!(
        model.explain(&plan, MEASURE).first[0].text,
        "Ann is on duty during their own exam A, on Mon 1 Mar, 09:00"
    );
}

#[test]
fn a_shortage_is_explained() {
    let notes = |schedule, staff| {
        let (model, plan) = roster(schedule, "", staff);
        model.score(&solved(&model, &plan, solve::ALONE, None)).notes
    };
    assert_eq!(
        notes("A,2,Hall B,2,Annex C,2,Gym", STAFF),
        ["Period 2 needs 4 invigilators; 3 are free (Mon 1 Mar, 14:00)."]
    );
    assert_eq!(
        notes("B,1,Annex C,1,Gym", "Person,Lecturer\nBo,yes\nCy,\n"),
        ["Period 1 needs 2 lecturers as chiefs; 1 is free (Mon 1 Mar, 09:00)."]
    );
    assert_eq!(
        notes("B,1,Hall C,3,Hall", "Person,Lecturer,Max duties\nBo,yes,2\nCy,,1\n"),
        ["The timetable needs 4 duties; the staff can take 3. Add staff, or raise Max duties."]
    );
}

#[test]
fn the_search_agrees_with_the_rules_after_every_move() {
    for seed in 0..20 {
        let (model, plan) = jumble(seed);
        let (roster, mut rng) = (Roster::new(&model, &plan), Rng::new(seed));
        let promises = Promises { duties: plan.duties.clone(), weight: 5 };
        let frame = |duties| (Plan { duties, ..plan.clone() }, Vec::new());
        let mut search = Search::new(&roster, Default::default(), &promises, &frame);
        for _ in 0..400 {
            search.step(&mut rng, 12);
            let (now, _) = frame(search.present_duties());
            let after = Roster::new(&model, &now);
            let vacancies: usize = after.posts().map(|post| after.missing(post)).sum();
            assert_eq!(after.faults(), vacancies as i64);
            assert_eq!(search.cost(), VACANCY * vacancies as i64 + after.points() + promises.cost(&now.duties));
        }
    }
}

#[test]
fn an_effect_is_the_difference_between_two_scores() {
    for seed in 0..10 {
        let (model, plan) = jumble(seed);
        let before = Roster::new(&model, &plan);
        for pair in plan.duties.windows(3).filter(|trio| trio[0].person != trio[2].person) {
            let change = Reassignment::swap(pair[0], pair[2]);
            let changed = Plan { duties: change.applied_to(&plan.duties), ..plan.clone() };
            let (effect, after) = (before.effect(&change), Roster::new(&model, &changed));
            assert_eq!(effect.points, after.points() - before.points());
            let is_new = |breach: &super::Breach| !before.breaches().iter().any(|known| breach.is_within(known));
            assert_eq!(effect.broken, after.breaches().into_iter().filter(is_new).collect::<Vec<_>>());
        }
    }
}

#[test]
fn solving_alone_keeps_the_timetable_and_the_pins() {
    for seed in 0..10 {
        let (model, mut plan) = jumble(seed);
        let pinned = Duty { pinned: true, ..plan.duties[0] };
        plan.duties = plan.duties.iter().copied().chain([pinned]).collect();
        let found = solved(&model, &plan, solve::ALONE, None);
        assert_eq!(found.sittings, plan.sittings);
        assert!(found.duties.contains(&pinned));
        assert!(Roster::new(&model, &found).faults() <= 1, "only the pin may break a rule");
        assert_eq!(found, solved(&model, &plan, solve::ALONE, None));
    }
}

#[test]
fn a_published_roster_changes_only_as_far_as_closeness_allows() {
    let (model, published) = roster("B,1,Gym C,2,Gym", "1,Gym,Bo,Chief 2,Gym,Bo,Chief", STAFF);
    let with = |closeness| solved(&model, &published, solve::ALONE, Some(Anchor { plan: &published, closeness }));
    assert_eq!(with(10), published);
    assert_eq!(Roster::new(&model, &with(1)).points(), 0);
    assert_eq!(with(1).duties.iter().filter(|duty| published.duties.contains(duty)).count(), 1);
}

#[test]
fn the_example_is_staffed_in_one_solve_and_a_pinned_duty_keeps_its_exam() {
    let model = Model::read(&Model::example()).unwrap();
    let mut first = solved(&model, &Plan::empty(&model), "construct", None);
    assert_eq!(model.score(&first).violations, []);
    let pinned = Duty { pinned: true, ..first.duties[0] };
    first.duties = first.duties.iter().copied().chain([pinned]).collect();
    let second = solved(&model, &first, "anneal", None);
    assert_eq!(model.score(&second).violations, []);
    assert!(second.sittings != first.sittings && second.duties.contains(&pinned));
    assert!(second.placed().all(|(_, sitting)| !sitting.pinned));
}

#[test]
fn a_cheaper_timetable_that_cannot_be_staffed_does_not_replace_a_flawed_one_that_can() {
    let (model, start) = open(&[
        ("exams", "Exam,Minutes/A,60/B,60/Too long,180"),
        ("enrolments", "Student,Exam/1,A/2,B/3,Too long"),
        ("periods", "Date,Start,Minutes,Penalty/2027-03-01,09:00,60,0/2027-03-08,09:00,60,50"),
        ("rooms", "Room,Seats/Hall,1/Annex,1"),
        ("staff", "Person,Lecturer/Ann,yes"),
        ("schedule", "Exam,Period,Room/A,1,Hall/B,2,Hall"),
        ("duties", "Period,Room,Person,Role/1,Hall,Ann,Chief/2,Hall,Ann,Chief"),
    ]);
    assert_eq!(model.score(&solved(&model, &start, "anneal", None)).violations.len(), 1);
}
