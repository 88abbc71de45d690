//! Where each period and room lies on a board. A cell's place is its period's offset plus its room's.

use crate::planners::exams::model::Model;
use crate::view::{Board, Card, Lane, Span, Tick, Tone, Zone};
use crate::words::{clock, counted, short_date};

/// About as many cards as fit across a page.
const CARDS_ACROSS: usize = 8;

/// The rooms that a cell stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Room(usize),
    AnyRoom,
    /// Holds the exams that have a period but no room yet.
    NoRoom,
}

#[derive(Clone, Copy, Debug, Default)]
struct Offset {
    lane: usize,
    column: usize,
}

pub struct Layout {
    /// By period; `None` if it is not shown.
    period_offsets: Vec<Option<Offset>>,
    places: Vec<(Place, Offset)>,
    /// By room: its place in `places`.
    room_places: Vec<Option<usize>>,
    /// How many cards lie side by side in a cell.
    across: usize,
    ticks: Vec<Tick>,
    lanes: Vec<Lane>,
}

/// One period and place.
#[derive(Clone, Copy)]
pub struct Cell {
    pub lane: usize,
    pub span: Span,
}

/// The periods of each day.
pub fn days(model: &Model) -> Vec<Vec<usize>> {
    let periods: Vec<usize> = (0..model.periods.len()).collect();
    periods.chunk_by(|&one, &next| model.periods[one].date == model.periods[next].date).map(Vec::from).collect()
}

pub fn period_lane(model: &Model, period: usize) -> Lane {
    let details = &model.periods[period];
    Lane {
        label: short_date(details.date),
        note: format!("{} · period {}", clock(details.start), details.number),
        starts_group: period == 0 || model.periods[period - 1].date != details.date,
        ..Lane::default()
    }
}

fn heading(model: &Model, place: Place) -> (String, String) {
    match place {
        Place::Room(room) => {
            (model.room_names[room].into(), counted(model.rooms[room].seats as usize, "seat", "seats"))
        }
        Place::AnyRoom => ("Exams".into(), String::new()),
        Place::NoRoom => ("No room yet".into(), String::new()),
    }
}

impl Layout {
    /// `columns` are the headings of the cells of a lane.
    fn new(model: &Model, places: Vec<(Place, Offset)>, columns: Vec<(String, String)>, lanes: Vec<Lane>) -> Self {
        let mut room_places = vec![None; model.rooms.len()];
        for (index, &(place, _)) in places.iter().enumerate() {
            if let Place::Room(room) = place {
                room_places[room] = Some(index);
            }
        }
        let across = (CARDS_ACROSS / columns.len().max(1)).max(1);
        let span = |column: usize| Span::new((column * across) as f32, across as f32);
        let ticks =
            columns.into_iter().enumerate().map(|(column, (label, note))| Tick { span: span(column), label, note });
        Self {
            period_offsets: vec![None; model.periods.len()],
            places,
            room_places,
            across,
            ticks: ticks.collect(),
            lanes,
        }
    }

    /// A lane for each period, and a column for each place.
    pub fn periods_by_places(model: &Model, places: &[Place]) -> Self {
        let periods = 0..model.periods.len();
        let columns = places.iter().map(|&place| heading(model, place)).collect();
        let places = places.iter().enumerate().map(|(column, &place)| (place, Offset { lane: 0, column })).collect();
        let layout = Self::new(model, places, columns, periods.clone().map(|at| period_lane(model, at)).collect());
        Self { period_offsets: periods.map(|lane| Some(Offset { lane, column: 0 })).collect(), ..layout }
    }

    /// A lane for each place, and a column for each of one day's periods.
    pub fn day(model: &Model, periods: &[usize], places: &[Place]) -> Self {
        let lane = |(label, note)| Lane { label, note, ..Lane::default() };
        let lanes = places.iter().map(|&place| lane(heading(model, place))).collect();
        let hours = |&period: &usize| {
            let period = &model.periods[period];
            (
                format!("{}–{}", clock(period.start), clock(period.start + period.minutes)),
                format!("Period {}", period.number),
            )
        };
        let places = places.iter().enumerate().map(|(lane, &place)| (place, Offset { lane, column: 0 })).collect();
        let mut layout = Self::new(model, places, periods.iter().map(hours).collect(), lanes);
        for (column, &period) in periods.iter().enumerate() {
            layout.period_offsets[period] = Some(Offset { lane: 0, column });
        }
        layout
    }

    /// For one place: a lane for each day, and a column for each of its periods.
    pub fn calendar(model: &Model, place: Place) -> Self {
        let days = days(model);
        let heading = |column: usize| {
            let mut starts = days.iter().filter_map(|day| Some(model.periods[*day.get(column)?].start));
            let usual = starts.next().filter(|&first| starts.all(|start| start == first));
            (usual.map_or_else(|| format!("Sitting {}", column + 1), clock), String::new())
        };
        let columns = (0..days.iter().map(Vec::len).max().unwrap_or(0)).map(heading).collect();
        let date = |day: usize| model.periods[days[day][0]].date;
        let lane = |day: usize| Lane {
            label: short_date(date(day)),
            starts_group: day == 0 || date(day - 1).tomorrow().ok() != Some(date(day)),
            ..Lane::default()
        };
        let mut layout =
            Self::new(model, vec![(place, Offset::default())], columns, (0..days.len()).map(lane).collect());
        for (lane, periods) in days.iter().enumerate() {
            for (column, &period) in periods.iter().enumerate() {
                layout.period_offsets[period] = Some(Offset { lane, column });
            }
        }
        layout
    }

    /// Makes each cell one card wide, which leaves room for titles.
    pub fn with_wide_cards(mut self) -> Self {
        self.ticks.iter_mut().enumerate().for_each(|(column, tick)| tick.span = Span::column(column));
        Self { across: 1, ..self }
    }

    pub fn periods(&self) -> impl Iterator<Item = usize> {
        (0..self.period_offsets.len()).filter(|&period| self.period_offsets[period].is_some())
    }

    pub fn places(&self) -> impl ExactSizeIterator<Item = Place> {
        self.places.iter().map(|&(place, _)| place)
    }

    pub fn cell(&self, period: usize, place: Place) -> Option<Cell> {
        let (_, offset) = match place {
            Place::Room(room) => self.places[self.room_places[room]?],
            _ => *self.places.last().filter(|(last, _)| *last == place)?,
        };
        let period = self.period_offsets[period]?;
        let start = (period.column + offset.column) * self.across;
        Some(Cell { lane: period.lane + offset.lane, span: Span::new(start as f32, self.across as f32) })
    }

    /// The span and level of a cell's card, counted from 0.
    pub fn spot(&self, cell: Cell, number: usize) -> (Span, u16) {
        (Span::new(cell.span.start + (number % self.across) as f32, 1.0), (number / self.across) as u16)
    }

    /// The board, with the cards of each cell in the order given, and the rooms that are away hatched.
    pub fn board(&self, model: &Model, cards: impl IntoIterator<Item = (Cell, Card)>) -> Board {
        let mut lanes = self.lanes.clone();
        let mut counts = vec![0; lanes.len() * self.ticks.len()];
        for (cell, card) in cards {
            let count = &mut counts[cell.lane * self.ticks.len() + cell.span.start as usize / self.across];
            let (span, level) = self.spot(cell, std::mem::replace(count, *count + 1));
            lanes[cell.lane].cards.push(Card { span, level, ..card });
        }
        for (room, details) in model.rooms.iter().enumerate() {
            for period in self.periods().filter(|&period| details.away[period]) {
                let Some(Cell { lane, span }) = self.cell(period, Place::Room(room)) else { continue };
                let description = format!("{} is away on {}", &model.room_names[room], model.period_label(period));
                lanes[lane].zones.push(Zone { span, tone: Tone::Away, description, ..Zone::default() });
            }
        }
        let length = (self.ticks.len() * self.across) as f32;
        Board { length, ticks: self.ticks.clone(), lanes, ..Board::default() }
    }
}
