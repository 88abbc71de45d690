//! The duty roster by period and room, and where a held duty can go.

use super::Command;
use super::board::choose_rooms;
use super::layout::{Cell, Layout, Place};
use crate::planners::exams::duties::{Duty, Post, Role};
use crate::planners::exams::invigilation::{Bar, Breach, Effect, Reassignment, Roster, solve};
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::Plan;
use crate::view::{Action, Board, Button, Card, Control, Focus, Held, Listing, ListingRow, Target, Tone, View};
use crate::words::{counted, listed, points_in_words, signed};

pub const FIND_PERSON: &str = "Find a person";
const MOST_SUBSTITUTES: usize = 40;

pub fn solve_control() -> Control {
    Control::Solve { label: "Assign invigilators".into(), method: solve::ALONE.into() }
}

/// One card of the roster: a duty, or the vacancies of a post.
#[derive(Clone, Copy, PartialEq)]
struct Seat {
    post: Post,
    holder: Option<Duty>,
}

impl Seat {
    fn card_id(self, roster: &Roster) -> String {
        roster.card(self.post, self.holder.map(|duty| duty.person))
    }

    fn cell(self, layout: &Layout) -> Option<Cell> {
        layout.cell(self.post.period, Place::Room(self.post.room))
    }
}

/// In the order in which they are stacked.
fn seats(roster: &Roster) -> Vec<Seat> {
    let vacancies = roster.posts().filter(|&post| roster.missing(post) > 0).map(|post| Seat { post, holder: None });
    let mut seats: Vec<Seat> =
        roster.duties.iter().map(|&duty| Seat { post: duty.post, holder: Some(duty) }).chain(vacancies).collect();
    seats.sort_by_key(|seat| seat.post);
    seats
}

pub fn view(model: &Model, plan: &Plan, focus: &Focus) -> View {
    let roster = Roster::new(model, plan);
    let (mut controls, places) = choose_rooms(model, focus);
    controls.insert(0, Control::search(focus, FIND_PERSON, model.staff_names.iter()));
    controls.push(solve_control());
    let layout = Layout::periods_by_places(model, &places);
    let typed = focus.control(FIND_PERSON);
    let (holds_typed, named) = (focus.seeker(FIND_PERSON), model.staff_names.find(typed));
    let is_sought =
        |person: usize| named.map_or_else(|| holds_typed(&model.staff_names[person]), |named| named == person);
    let cards = seats(&roster).into_iter().filter_map(|seat| {
        let faded = !typed.is_empty() && !seat.holder.is_some_and(|duty| is_sought(duty.person));
        Some((seat.cell(&layout)?, Card { faded, ..card(&roster, seat) }))
    });
    let (label, board) = ("Duties by period and room".into(), layout.board(model, cards));
    let hint = if roster.occupancy.is_empty() {
        "Duties follow the timetable: press Solve to make both."
    } else {
        "Drag a duty onto another to swap them, or tap it for substitutes."
    };
    let board = Board { label, unit_width: 104.0, level_height: 36.0, ..board };
    View { controls, hint: hint.into(), board: Some(board), ..View::default() }
}

fn title(roster: &Roster, seat: Seat) -> String {
    match (seat.holder, roster.missing(seat.post)) {
        (Some(duty), _) => roster.model.staff_names[duty.person].into(),
        (None, 1) => "Vacant".into(),
        (None, missing) => format!("{missing} vacant"),
    }
}

fn card(roster: &Roster, seat: Seat) -> Card {
    let (label, role) = (title(roster, seat), seat.post.role);
    let pin = |duty: Duty| Reassignment { off: vec![duty], on: vec![Duty { pinned: !duty.pinned, ..duty }] };
    Card {
        id: seat.card_id(roster),
        note: role.word().into(),
        description: format!(
            "{label}. {} in {}. {}",
            role.word(),
            roster.place(seat.post),
            watching(roster, seat.post)
        ),
        label,
        hue: if role == Role::Chief { 0 } else { 3 },
        pinned: seat.holder.is_some_and(|duty| duty.pinned),
        pin: seat.holder.map(|duty| Action::new(&Command::Reassign(pin(duty)))),
        ..Card::default()
    }
}

fn watching(roster: &Roster, post: Post) -> String {
    if roster.is_in_use(post) { listed(roster.exam_names(post), 5) } else { "No exam there".into() }
}

pub fn hold(model: &Model, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
    let roster = Roster::new(model, plan);
    let seats = seats(&roster);
    let seat = *seats.iter().find(|seat| seat.card_id(&roster) == card)?;
    let mut held = Held { title: title(&roster, seat), ..Held::default() };
    held.facts =
        vec![format!("{} in {}", seat.post.role.word(), roster.place(seat.post)), watching(&roster, seat.post)];
    held.listing = (roster.wanted(seat.post) > 0).then(|| substitutes(&roster, seat));
    if let Some(duty) = seat.holder {
        held.facts.push(format!("{} in all", counted(roster.posts_of[duty.person].len(), "duty", "duties")));
        held.buttons
            .push(Button::new("Take off duty", &Command::Reassign(Reassignment { off: vec![duty], on: Vec::new() })));
    }
    let layout = Layout::periods_by_places(model, &choose_rooms(model, focus).1);
    for team in seats.chunk_by(|one, next| (one.post.period, one.post.room) == (next.post.period, next.post.room)) {
        let Some(cell) = team[0].cell(&layout) else { continue };
        for (number, &other) in team.iter().enumerate() {
            let (span, level) = layout.spot(cell, number);
            let placed = |target| Target { lane: Some(cell.lane), span, level: Some(level), ..target };
            held.targets.extend(target(&roster, seat, other).map(placed));
        }
    }
    Some(held)
}

/// Two cards trade posts: a swap, or with a vacancy, a move.
fn target(roster: &Roster, held: Seat, other: Seat) -> Option<Target> {
    let name = |duty: Duty| &roster.model.staff_names[duty.person];
    let moved = |duty: Duty, post: Post| {
        let words = format!("{} to {}", name(duty), roster.place(post));
        (Reassignment { off: vec![duty], on: vec![Duty { post, ..duty }] }, words)
    };
    let (change, words) = match (held.holder, other.holder) {
        _ if held == other => return Some(Target::stay(&Command::Reassign(Reassignment::default()))),
        _ if held.post == other.post => return None,
        (Some(one), Some(two)) if one.person == two.person => return None,
        (Some(one), Some(two)) => {
            (Reassignment::swap(one, two), format!("Swap with {} in {}", name(two), roster.place(two.post)))
        }
        (Some(duty), None) => moved(duty, other.post),
        (None, Some(duty)) => moved(duty, held.post),
        (None, None) => return None,
    };
    // Nobody can be in one post twice.
    if change.on.iter().any(|new| roster.posts_of[new.person].contains(&new.post)) {
        return None;
    }
    let (tone, label, effect) = judge(roster, &roster.effect(&change));
    let (description, action) = (format!("{words}: {effect}"), Action::new(&Command::Reassign(change)));
    Some(Target { tone, label, description, action, ..Target::default() })
}

/// The tone, the label and the words for an effect.
fn judge(roster: &Roster, effect: &Effect) -> (Tone, String, String) {
    let points = signed(effect.points as f64);
    let in_words = points_in_words(effect.points as f64);
    let Some(first) = effect.broken.first() else {
        return match effect.eased.is_empty() {
            true => (Tone::of_change(effect.points.cmp(&0)), points, in_words),
            false => (Tone::Good, "mends".into(), format!("mends a problem; {in_words}")),
        };
    };
    let label = match first {
        Breach::Barred { bar: Bar::Away, .. } => "away",
        Breach::Barred { bar: Bar::NotALecturer, .. } => "role",
        Breach::Barred { .. } => "own",
        Breach::AtOnce { .. } => "busy",
        Breach::Vacant { .. } => "gap",
        Breach::Overworked { .. } | Breach::Surplus { .. } => "over",
    };
    let reasons: Vec<String> = effect.broken.iter().take(2).map(|breach| roster.describe(breach)).collect();
    (Tone::Bad, label.into(), reasons.join("; "))
}

fn substitutes(roster: &Roster, Seat { post, holder }: Seat) -> Listing {
    let free = roster.substitutes(post, holder);
    let row = |&(person, points): &(usize, i64)| {
        let others = roster.posts_of[person].iter().map(|other| roster.model.period_label(other.period));
        let others = Some(others.collect::<Vec<_>>().join("; ")).filter(|others| !others.is_empty());
        ListingRow {
            cells: vec![
                roster.model.staff_names[person].into(),
                signed(points as f64),
                others.unwrap_or("None".into()),
            ],
            button: Some(Button::new("Choose", &Command::Reassign(Reassignment::fill(post, holder, person)))),
        }
    };
    Listing {
        note: match free.len() {
            0 => "Nobody else is free: try a swap".into(),
            count => format!("{count} free, the best first"),
        },
        rows: free.iter().take(MOST_SUBSTITUTES).map(row).collect(),
        ..Listing::new("Substitutes", ["Person", "Points", "Other duties"])
    }
}
