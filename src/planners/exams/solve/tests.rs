use super::search::Move;
use super::tolls::Tolls;
use super::*;
use crate::planners::Anchor;
use crate::planners::exams::rules::Breach;
use crate::planners::exams::samples::open;
use crate::search::{Limit, Rng};

const KINDS: [Move; 7] = [
    Move::Shift,
    Move::DisplaceLike,
    Move::DisplaceRival,
    Move::KempeChain,
    Move::SwapPeriods,
    Move::RotatePeriods,
    Move::ChangeRooms,
];

/// Every rule and cost, with a pin. The seed also decides whether there are rooms, shared rooms and splits.
fn office(seed: u64) -> (Model, Plan) {
    let mut rng = Rng::new(seed);
    let exams: String = (0..14).map(|exam| format!("E{exam},{}\n", rng.pick(&[60, 90, 120]))).collect();
    let enrolments: String = (0..60).map(|_| format!("S{},E{}\n", rng.below(60), 2 + rng.below(12))).collect();
    let switch = |bit: u64| if seed >> bit & 1 == 0 { "yes" } else { "no" };
    let settings = format!(
        "Setting,Value\nShare rooms,{}\nSplit exams,{}\nIn a row first,{}\nPoints for mixed lengths,7\n\
         Points for large and late,3\nLarge exams,4\nLate periods,2\nPoints for two nearby,2\nPoints for an extra room,9\n",
        switch(0),
        switch(1),
        switch(2)
    );
    let (exams, enrolments) = (format!("Exam,Minutes\n{exams}"), format!("Student,Exam\nA,E0\nB,E1\n{enrolments}"));
    let rules = "Rule,Exam,Other\nsame period,E0,E1\nbefore,E2,E3\ndifferent period,E4,E5\nonly periods,E6,2-6\n";
    let room_rules = format!("{rules}own room,E7,\nonly rooms,E8,R0; R1\n");
    let mut tables = vec![("exams", &exams[..]), ("enrolments", &enrolments), ("settings", &settings)];
    if seed % 5 == 4 {
        tables.extend([("rules", rules), ("schedule", "Exam,Period,Pinned\nE9,3,yes\n")]);
    } else {
        tables.extend([
            ("rules", &room_rules[..]),
            ("rooms", "Room,Seats,Building,Penalty,Away\nR0,14,A,20,\nR1,5,A,,2\nR2,4,A,,\nR3,6,B,1,\nR4,3,B,,5\n"),
            ("distances", "Room,Other,Distance\nR1,R2,1\nR0,R1,2\nR3,R4,1\n"),
            ("schedule", "Exam,Period,Room,Pinned\nE9,3,R0,yes\nE10,4,,yes\n"),
        ]);
    }
    open(&tables)
}

fn solved(model: &Model, start: &Plan, method: &str, anchor: Option<Anchor<Plan>>) -> Solved<Plan> {
    timetable(model, &Job { start, method, anchor }, &mut Run::new(1, Limit::Iterations(40_000)))
}

#[test]
fn every_kind_of_move_is_priced_as_the_rules_price_it() {
    let mut made = [0; KINDS.len()];
    for seed in 0..24 {
        let (model, start) = office(seed);
        let published = solved(&model, &start, "construct", None).plan;
        let anchor = (seed % 3 == 2).then_some(Anchor { plan: &published, closeness: 2 });
        let layout = Layout::new(Goal::new(&model, anchor.as_ref()), &start);
        let (mut state, mut run) = (State::new(&layout), Run::new(seed, Limit::Iterations(1_000_000)));
        let whole = run.phase(1.0);
        construct(&mut state, &Order::ALL, &mut run, whole);
        let mut search = Search::new(state);
        let mut tolls = (seed % 3 == 1).then(|| Tolls::open(&mut search.mover.state, &search.stakes, 10.0));
        // The search leaves out what the pinned exams cost among themselves, which never changes.
        let left_out = |state: &State| {
            let (rank, (_, standing)) = (layout.goal.rank(&state.plan(&state.snapshot())), state.standing());
            [rank[2] - standing[1], rank[3] - standing[2]]
        };
        let priced = |state: &State| state.cost() as f64 + state.tolls as f64 * f64::from(state.toll_price);
        let constant = left_out(search.state());
        for turn in 0..700 {
            let (kind, slack) = (turn % KINDS.len(), run.rng.pick(&[0.0, 20.0, 300.0, 5000.0]));
            let group = run.rng.pick(&search.state().placed().collect::<Vec<_>>());
            let before = priced(search.state());
            let is_made = search.try_move(KINDS[kind], group, slack, &mut run.rng);
            made[kind] += usize::from(is_made);
            let (state, context) = (search.state(), format!("seed {seed}, turn {turn}, {:?}", KINDS[kind]));
            let rise = priced(state) - before;
            assert!(if is_made { rise <= f64::from(slack) + 0.1 } else { rise == 0.0 }, "{context}: {rise}");
            assert_eq!(left_out(state), constant, "{context}");
            let mut breaches = model.breaches(&state.plan(&state.snapshot()));
            assert_eq!(breaches.is_empty(), state.tolls == 0, "{context}: {breaches:?}");
            breaches.retain(|breach| match breach {
                Breach::Link(link) => link.exam != 4,
                other => !matches!(other, Breach::Clash { .. }),
            });
            assert_eq!(breaches, [], "{context}");
            tolls.iter_mut().filter(|_| turn % 50 == 0).for_each(|tolls| tolls.review(state, 1.0, 0.5));
        }
    }
    assert!(made.iter().all(|&count| count > 20), "{made:?}");
}

#[test]
fn every_method_is_valid_repeatable_and_keeps_pins() {
    let mut improved = 0;
    for seed in 0..5 {
        let (model, start) = office(seed);
        let [built, flooded, annealed] = ["construct", "deluge", "anneal"].map(|method| {
            let result = solved(&model, &start, method, None);
            assert_eq!(model.breaches(&result.plan), [], "seed {seed}, {method}");
            assert_eq!(result.plan.sittings[9], start.sittings[9]);
            assert!(start.period(10).is_none_or(|period| result.plan.period(10) == Some(period)));
            result
        });
        assert_eq!(flooded.rank, annealed.rank, "both find the best of so few exams");
        improved += usize::from(annealed.rank < built.rank && flooded.rank < built.rank);
        assert_eq!(solved(&model, &start, "anneal", None).plan, annealed.plan);
        assert!(solved(&model, &annealed.plan, "deluge", None).rank <= annealed.rank);
    }
    // Construction itself finds the best of one of them.
    assert!(improved >= 4, "the searches beat construction on {improved} of 5");
}

#[test]
fn at_closeness_ten_only_what_a_rule_forces_changes() {
    let (model, published) = open(&[
        ("enrolments", "Student,Exam\nS1,A\nS1,B\nS1,C\nS2,C\nS2,D\n"),
        ("schedule", "Exam,Period\nA,1\nB,2\nC,3\nD,3\n"),
    ]);
    let plan = solved(&model, &published, "anneal", Some(Anchor { plan: &published, closeness: 10 })).plan;
    assert_eq!(model.breaches(&plan), []);
    assert_eq!((0..4).filter(|&exam| plan.period(exam) != published.period(exam)).count(), 1);
}

#[test]
fn an_impossible_problem_gets_its_fullest_timetable() {
    let enrolments: String = (0..9).map(|exam| format!("S1,E{exam}\n")).collect();
    let (model, start) = open(&[("enrolments", &format!("Student,Exam\n{enrolments}"))]);
    let result = solved(&model, &start, "anneal", None);
    assert_eq!((result.plan.placed().count(), result.rank[0], result.optimal), (7, 2, false));
}

#[test]
fn no_periods_one_period_and_no_exams_are_solved_without_fuss() {
    let enrolments = ("enrolments", "Student,Exam\nS1,A\nS2,B\n");
    let rooms = ("rooms", "Room,Seats\nHall,2\nCupboard,0\n");
    let cases: [(&[(&str, &str)], i64); 3] = [
        (&[enrolments, rooms, ("periods", "Date,Start,Minutes\n")], 2),
        (&[enrolments, rooms, ("periods", "Date,Start,Minutes,Penalty\n2027-03-01,09:00,60,1\n")], 0),
        (&[rooms], 0),
    ];
    for (tables, unplaced) in cases {
        let (model, start) = open(tables);
        for method in ["anneal", "deluge", "construct"] {
            assert_eq!(solved(&model, &start, method, None).rank[0], unplaced);
        }
    }
}

#[test]
fn a_great_exam_is_split_over_the_nearest_of_a_hundred_rooms() {
    let enrolments: String = (0..30).map(|student| format!("S{student},A\n")).collect();
    let rooms: String = (0..100).map(|room| format!("R{room},10\n")).collect();
    let pairs = (0..100).flat_map(|room| (0..room).map(move |other| format!("R{room},R{other},{}\n", room - other)));
    let (model, start) = open(&[
        ("enrolments", &format!("Student,Exam\n{enrolments}")),
        ("rooms", &format!("Room,Seats\n{rooms}")),
        ("distances", &format!("Room,Other,Distance\n{}", pairs.collect::<String>())),
    ]);
    assert_eq!(solved(&model, &start, "construct", None).rank, [0, 0, 0, 2 * 100 + (1 + 1 + 2) * 10]);
}
