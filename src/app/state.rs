//! Everything that the page shows, as signals.

use js_sys::Uint8Array;
use leptos::prelude::*;
use timeloom::internal::{Advice, Handouts, INFOS, Info, Preview, Rows, Screen, Verdict, View, Viewpoint};

use crate::board::Hand;
use crate::services::{Autosave, DeskLine, Solver};

pub type App = &'static State;

#[derive(Default)]
pub struct State {
    /// `None` on the start screen. Its large parts are taken out into the signals below, which change apart.
    pub project: RwSignal<Option<Screen>>,
    /// Rises whenever a project is opened, so that nothing on screen is left over from the one before.
    pub openings: RwSignal<u32>,
    pub revision: StoredValue<u64>,
    pub rows: RwSignal<Rows>,
    pub view: RwSignal<View>,
    pub verdict: RwSignal<Verdict>,
    pub advice: RwSignal<Advice>,
    pub viewpoint: RwSignal<Viewpoint>,

    /// The cards behind the finding that the user last chose.
    pub pointed_at: RwSignal<Vec<String>>,
    /// The one of the three panes that a narrow screen shows.
    pub pane: RwSignal<Pane>,
    /// How much of a wide screen the tables take.
    pub data_width: RwSignal<Width>,
    pub shows_settings: RwSignal<bool>,
    pub dialog: RwSignal<Dialog>,
    pub notice: RwSignal<Option<Notice>>,
    /// What the user is waiting for.
    pub busy: RwSignal<Option<&'static str>>,
    /// Read out by screen readers.
    pub announcement: RwSignal<String>,
    pub preview: RwSignal<Preview>,
    pub answers: StoredValue<std::collections::BTreeMap<String, String>>,
    pub handouts: RwSignal<Handouts>,

    pub desk: DeskLine,
    pub solver: Solver,
    pub autosave: Autosave,
    pub hand: Hand,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Pane {
    Data,
    #[default]
    Plan,
    Score,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Width {
    Folded,
    #[default]
    Usual,
    Wide,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Dialog {
    #[default]
    None,
    Preview,
    Export,
    Print(String),
    Versions,
}

/// A message across the top of the page, until it is dismissed.
#[derive(Clone, PartialEq, Eq)]
pub struct Notice {
    pub text: String,
    pub remedy: Remedy,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Remedy {
    None,
    CorrectReading,
    /// Of the stored project with this id.
    Download(String),
}

impl State {
    pub fn show(&self, mut screen: Screen) {
        self.revision.set_value(std::mem::take(&mut screen.revision));
        set_if_changed(self.rows, std::mem::take(&mut screen.rows));
        set_if_changed(self.view, std::mem::take(&mut screen.view));
        set_if_changed(self.verdict, std::mem::take(&mut screen.verdict));
        set_if_changed(self.advice, std::mem::take(&mut screen.advice));
        set_if_changed(self.project, Some(screen));
    }

    /// Reads from the open project; with none open, gives the default.
    pub fn read<T: Default>(&self, part: impl FnOnce(&Screen) -> T) -> T {
        self.project.with(|project| project.as_ref().map(part).unwrap_or_default())
    }

    pub fn planner(&self) -> Option<&'static Info> {
        self.read(|project| planner(&project.planner))
    }

    /// Whether nothing to plan has been entered yet.
    pub fn is_blank(&self) -> bool {
        let is_none = |counts: &[(String, usize)]| counts.first().is_some_and(|(_, count)| *count == 0);
        self.read(|project| is_none(&project.tables)) && self.verdict.with(|verdict| is_none(&verdict.size))
    }

    pub fn warn(&self, text: impl Into<String>) {
        self.notice.set(Some(Notice { text: text.into(), remedy: Remedy::None }));
    }
}

/// A file on its way to a worker.
pub type Attachment = (String, Uint8Array);

pub fn planner(id: &str) -> Option<&'static Info> {
    INFOS.iter().copied().find(|info| info.id == id)
}

pub fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.with_untracked(|old| *old != value) {
        signal.set(value);
    }
}
