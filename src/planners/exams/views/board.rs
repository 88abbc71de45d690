//! The boards of exams: the whole timetable, one day, one room and one student.

use super::filter::Filter;
use super::layout::{Cell, Layout, Place, days};
use super::{Command, DAY, ROOM, STUDENT, TIMETABLE};
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::{Plan, Sitting};
use crate::planners::exams::seats::Seats;
use crate::planners::exams::words::{rooms_in_words, sitting_in_words, size_in_words};
use crate::view::{Action, Board, Button, Card, Control, Focus, View};
use crate::words::{counted, short_date};

const FIND_STUDENT: &str = "Find a student";

/// What a board shows, and the controls that choose it.
pub struct Scope {
    pub layout: Layout,
    controls: Vec<Control>,
    student: Option<usize>,
}

impl Scope {
    pub fn of(model: &Model, plan: &Plan, focus: &Focus) -> Self {
        let lacks_rooms = !model.rooms.is_empty() && plan.placed().any(|(_, sitting)| sitting.rooms.is_empty());
        let no_room = lacks_rooms.then_some(Place::NoRoom);
        let (mut controls, mut places) = choose_rooms(model, focus);
        places.extend(no_room);
        let mut student = None;
        let layout = match focus.view.as_str() {
            DAY => {
                let days = days(model);
                let (chooser, day) =
                    Control::choice(focus, "Date", days.iter().map(|day| date_of(model, &days, day[0])));
                controls.insert(0, chooser);
                Layout::day(model, &days[day], &places).with_wide_cards()
            }
            ROOM => {
                let (chooser, room) = Control::choice(focus, "Room", model.room_names.iter());
                controls = vec![chooser];
                Layout::calendar(model, Place::Room(room)).with_wide_cards()
            }
            STUDENT => {
                controls = vec![Control::search(focus, FIND_STUDENT, model.students.iter())];
                student = model
                    .students
                    .find(focus.control(FIND_STUDENT))
                    .or_else(|| model.students.iter().position(focus.seeker(FIND_STUDENT)));
                Layout::calendar(model, Place::AnyRoom).with_wide_cards()
            }
            _ => Layout::periods_by_places(model, &places),
        };
        Self { layout, controls, student }
    }
}

/// With the year if the exams are long enough for a date to come round again.
fn date_of(model: &Model, days: &[Vec<usize>], period: usize) -> String {
    let (first, date) = (model.periods[days[0][0]].date, model.periods[period].date);
    if date.duration_since(first).as_hours() < 365 * 24 { short_date(date) } else { model.long_date(period) }
}

/// The rooms to show, building by building, and the control that narrows them to one building.
pub fn choose_rooms(model: &Model, focus: &Focus) -> (Vec<Control>, Vec<Place>) {
    if model.rooms.is_empty() {
        return (Vec::new(), vec![Place::AnyRoom]);
    }
    let names = model.buildings.iter().map(|name| if name.is_empty() { "(none)" } else { name });
    let (chooser, chosen) = Control::choice(focus, "Building", ["All buildings"].into_iter().chain(names));
    let mut rooms: Vec<usize> = (0..model.rooms.len()).collect();
    rooms.retain(|&room| chosen == 0 || model.rooms[room].building == chosen - 1);
    rooms.sort_by_key(|&room| model.rooms[room].building);
    (Vec::from_iter((model.buildings.len() > 1).then_some(chooser)), rooms.into_iter().map(Place::Room).collect())
}

pub fn view(model: &Model, plan: &Plan, focus: &Focus) -> View {
    let Scope { layout, controls, student } = Scope::of(model, plan, focus);
    let mut view = View { controls, ..View::default() };
    let is_main = focus.view == TIMETABLE;
    let mut matches = None;
    if is_main {
        let filter = Filter::of(model, plan, focus);
        view.controls.splice(0..0, filter.controls);
        matches = filter.matches;
        offer_commands(&mut view, plan, matches.as_deref());
    }
    let sits = |exam: usize, student: usize| model.exams[exam].students.binary_search(&(student as u32)).is_ok();
    let is_shown = |&exam: &usize| focus.view != STUDENT || student.is_some_and(|student| sits(exam, student));
    let (mut cards, mut tray) = (Vec::new(), Vec::new());
    for exam in (0..model.exams.len()).filter(is_shown) {
        let card = Card { faded: matches.as_ref().is_some_and(|matches| !matches[exam]), ..card(model, exam, is_main) };
        match &plan.sittings[exam] {
            Some(sitting) => cards.extend(placed_cards(model, &layout, exam, sitting, card)),
            None => tray.push(card),
        }
    }
    if focus.view == STUDENT {
        view.listings.extend(student.map(|student| Seats::around(model, plan, student).sheet_of(student)));
        view.hint =
            student.map_or("No student has that name.".into(), |who| format!("Showing {}.", &model.students[who]));
    }
    let (label, unit_width) = (format!("Exams: {}", focus.view.to_lowercase()), if is_main { 78.0 } else { 150.0 });
    let board = Board { label, unit_width, level_height: 36.0, ..layout.board(model, cards) };
    View { tray: Some(tray), board: Some(board), ..view }
}

fn offer_commands(view: &mut View, plan: &Plan, matches: Option<&[bool]>) {
    match matches {
        None if plan.placed().next().is_none() => view.hint = "Press Solve, or drag exams from the tray.".into(),
        None => {
            view.hint = "Drag an exam to move it. Pin it to keep it there when you solve.".into();
            view.controls.push(Control::clear_unpinned(&Command::ClearUnpinned));
        }
        Some(matches) => {
            view.hint = counted(matches.iter().filter(|&&is_match| is_match).count(), "exam matches.", "exams match.");
            let placed = || plan.placed().filter(|&(exam, _)| matches[exam]);
            let pins = placed().any(|(_, sitting)| !sitting.pinned);
            let command = Command::Pin(placed().map(|(exam, _)| exam).collect(), pins);
            let button = Button::new(if pins { "Pin these" } else { "Unpin these" }, &command);
            view.controls.extend(placed().next().map(|_| Control::Button(button)));
        }
    }
}

/// Codes that start with the same letters, as a department's do, have the same colour.
fn hue(name: &str, exam: usize) -> usize {
    let letters = || name.bytes().take_while(u8::is_ascii_alphabetic);
    if letters().count() < 2 { exam } else { letters().fold(0, |hue, letter| (hue * 5 + usize::from(letter)) % 251) }
}

fn card(model: &Model, exam: usize, is_narrow: bool) -> Card {
    let (name, size) = (&model.exam_names[exam], size_in_words(model, exam));
    Card {
        id: model.card(exam),
        label: if is_narrow { name.into() } else { model.full_name(exam) },
        description: format!("{}. {size}", model.full_name(exam)),
        note: if is_narrow { counted(model.exams[exam].students.len(), "seat", "seats") } else { size },
        hue: hue(name, exam),
        ..Card::default()
    }
}

/// A card for each room of the exam that the board shows. They share an id, so they are held and marked as one.
fn placed_cards(model: &Model, layout: &Layout, exam: usize, sitting: &Sitting, card: Card) -> Vec<(Cell, Card)> {
    let card = Card {
        description: format!("{}. {}", card.description, sitting_in_words(model, sitting)),
        pinned: sitting.pinned,
        pin: Some(Action::new(&Command::Pin(vec![exam], !sitting.pinned))),
        ..card
    };
    if let Some(cell) = layout.cell(sitting.period, Place::AnyRoom) {
        let note = if sitting.rooms.is_empty() { card.note.clone() } else { rooms_in_words(model, sitting) };
        return vec![(cell, Card { note, ..card })];
    }
    if sitting.rooms.is_empty() {
        return Vec::from_iter(layout.cell(sitting.period, Place::NoRoom).map(|cell| (cell, card)));
    }
    let size = model.exams[exam].size();
    let parts = sitting.rooms.iter().filter_map(|part| {
        let note = if part.seats == size { card.note.clone() } else { format!("{} of {size}", part.seats) };
        Some((layout.cell(sitting.period, Place::Room(part.room))?, Card { note, ..card.clone() }))
    });
    parts.collect()
}
