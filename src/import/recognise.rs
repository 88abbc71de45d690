//! Which planner the sheets are for, and which table each is.
//!
//! Every sheet gets a fit for every table: about 10 points for each heading that is understood, and 30 for bearing the
//! table's very name.

use std::cell::OnceCell;

use super::columns::Columns;
use super::heading::Heading;
use super::reading::{SKIP, quoted};
use super::vocabulary;
use super::{chart, conflicts, enrolments};
use crate::error::{Error, Result};
use crate::planners::{DECLINED, KINDS, Kind, PUBLISHED, Question, Questions};
use crate::sheets::{Grid, Role, SETTINGS, TableSpec, text};

/// How far down a header is looked for.
pub const TOP_ROWS: usize = 20;
pub const NAMED: i32 = 30;
const SUGGESTED: i32 = 6;
/// Below this, a sheet is not taken for a table at all.
pub const WEAK: i32 = 6;
/// From this, a sheet is taken for a table even beside a likelier one.
pub const CLEAR: i32 = 14;

pub struct Sheet<'a> {
    pub grid: &'a Grid,
    /// Its name in notices and in the keys of questions, which no other sheet has.
    pub label: String,
    /// The columns and headings of the filled cells in each of the top rows.
    pub headings: Vec<Vec<(usize, Heading)>>,
    /// The name of the table that it is beyond doubt, having both that name and its exact headings.
    pub certain: Option<String>,
    chart: OnceCell<Option<chart::Guess>>,
}

#[derive(Clone)]
pub struct Target {
    /// The spec's name, unless it is a published copy.
    pub name: String,
    pub spec: &'static TableSpec,
}

impl Sheet<'_> {
    fn names(&self) -> impl Iterator<Item = &str> {
        [self.grid.name.as_str()].into_iter().chain(self.grid.sole_sheet_of.as_deref())
    }

    pub fn is_named(&self, table: &str) -> bool {
        self.names().any(|name| text::fold(name) == table)
    }

    pub fn suggests(&self, table: &str) -> bool {
        self.names().any(|name| vocabulary::suggests(name, table))
    }

    pub fn is_certainly(&self, table: &str) -> bool {
        self.certain.as_deref() == Some(table)
    }

    pub fn chart(&self) -> Option<&chart::Guess> {
        self.chart.get_or_init(|| chart::Guess::of(self.grid)).as_ref()
    }

    fn fit(&self, target: &Target) -> i32 {
        let (name, named) = (target.name.as_str(), self.is_named(&target.name));
        if !named && (self.certain.is_some() || name.starts_with(PUBLISHED)) {
            return 0;
        }
        let by_columns = || Columns::find(self, target.spec).fit;
        let fit = match name {
            _ if self.is_certainly(name) => by_columns().max(Some(CLEAR)),
            chart::TABLE => self.chart().map(|guess| guess.fit),
            conflicts::TABLE => by_columns().max(conflicts::fit(self)),
            enrolments::TABLE => by_columns().max(enrolments::fit(self)),
            _ => by_columns(),
        };
        match fit {
            Some(fit) if named => fit + NAMED + i32::from(name.starts_with(PUBLISHED)),
            Some(fit) if self.suggests(name) => fit + SUGGESTED,
            Some(fit) => fit,
            // Its headings are missing or foreign. Better to read it by position, or say what it lacks, than to drop it.
            None if named && Columns::find(self, target.spec).places.iter().any(Option::is_some) => CLEAR + 1,
            None if named && (self.grid.width > 1 || target.spec.columns.len() == 1) => CLEAR - 1,
            None => 0,
        }
    }

    /// The likeliest of a planner's tables, the first of equals.
    fn best(&self, kind: &Kind) -> Option<(i32, Target)> {
        let fits = targets_of(kind).into_iter().rev().map(|target| (self.fit(&target), target));
        fits.max_by_key(|(fit, _)| *fit).filter(|(fit, _)| *fit >= if self.grid.hidden { NAMED } else { WEAK })
    }
}

fn targets_of(kind: &Kind) -> Vec<Target> {
    let own = kind.info.tables.iter().chain([&SETTINGS, &DECLINED]).map(|spec| Target { name: spec.name.into(), spec });
    own.chain(kind.info.plan_tables().map(|spec| Target { name: format!("{PUBLISHED}{}", spec.name), spec })).collect()
}

pub fn sheets(grids: &[Grid]) -> Vec<Sheet<'_>> {
    let targets: Vec<Target> = KINDS.iter().flat_map(targets_of).collect();
    let mut sheets: Vec<Sheet> = Vec::new();
    for grid in grids {
        let row = |row| grid.filled(row).map(|(column, cell)| (column, Heading::new(cell))).collect();
        let name = grid.sole_sheet_of.as_ref().unwrap_or(&grid.name);
        let mut labels = [name.clone()].into_iter().chain((2..).map(|count| format!("{name} {count}")));
        let label = labels.find(|label| sheets.iter().all(|sheet| sheet.label != *label)).unwrap_or_default();
        let headings = (0..grid.height().min(TOP_ROWS)).map(row).collect();
        let mut sheet = Sheet { grid, label, headings, certain: None, chart: OnceCell::new() };
        let is_it = |target: &&Target| match target.name.as_str() {
            name if !sheet.is_named(name) => false,
            chart::TABLE => chart::is_clean(grid),
            _ => target
                .spec
                .columns
                .iter()
                .all(|column| !column.required || grid.filled(0).any(|(_, cell)| cell == column.name)),
        };
        sheet.certain = targets.iter().find(is_it).map(|target| target.name.clone());
        sheets.push(sheet);
    }
    sheets
}

pub fn planner(sheets: &[Sheet], base: Option<&'static Kind>, questions: &mut Questions) -> Result<&'static Kind> {
    let fit = |kind: &Kind| {
        let mut best: Vec<(i32, Target)> = sheets.iter().filter_map(|sheet| sheet.best(kind)).collect();
        best.sort_by(|one, other| (&one.1.name, other.0).cmp(&(&other.1.name, one.0)));
        best.dedup_by(|one, other| one.1.name == other.1.name);
        let is_open = base.is_some_and(|base| base.info.id == kind.info.id) && !best.is_empty();
        best.iter().map(|(fit, _)| fit).sum::<i32>() + if is_open { WEAK } else { 0 }
    };
    let likeliest =
        KINDS.iter().rev().map(|kind| (fit(kind), kind)).max_by_key(|(fit, _)| *fit).filter(|(fit, _)| *fit > 0);
    let answer = questions.ask(Question {
        key: "planner".into(),
        label: "What is to be planned?".into(),
        options: KINDS.iter().map(|kind| (kind.info.id.into(), kind.info.title.into())).collect(),
        answer: likeliest.map(|(_, kind)| kind.info.id.into()),
        minor: likeliest.is_some_and(|(fit, _)| fit >= CLEAR),
        ..Question::default()
    });
    answer.and_then(|id| Kind::find(&id)).ok_or_else(|| {
        Error::new(
            format!("No table was recognised in {}", quoted(sheets.iter().map(|sheet| &sheet.label))),
            "Give the columns headings as in a template, such as Piece, Minutes and a name for each person",
        )
    })
}

/// The table that each sheet is, if any.
pub fn targets(sheets: &[Sheet], kind: &Kind, has_base: bool, questions: &mut Questions) -> Vec<Option<Target>> {
    let mut offered = targets_of(kind);
    offered.retain(|target| target.spec.role != Role::Derived);
    let mut best: Vec<Option<(i32, Target)>> = sheets.iter().map(|sheet| sheet.best(kind)).collect();
    if !has_base {
        fill_required(sheets, &offered, &mut best);
    }
    let (mut targets, mut passed_over) = (Vec::new(), Vec::new());
    for (index, sheet) in sheets.iter().enumerate() {
        let is_derived = best[index].as_ref().is_some_and(|(_, target)| target.spec.role == Role::Derived);
        let assumed = best[index].as_ref().filter(|_| !is_derived && !is_outdone(index, sheets, &best));
        // One that bears a table's name but lost to a likelier sheet is that table, with something missing.
        let by_name = || {
            offered.iter().find(|target| {
                sheet.is_named(&target.name)
                    && best[index].as_ref().is_some_and(|(_, best)| best.name != target.name)
                    && !is_derived
            })
        };
        let assumed = assumed.map(|(_, target)| target).or_else(by_name).map(|target| target.name.clone());
        let options = offered.iter().map(|target| (target.name.clone(), format!("The {}", target.name)));
        let answer = questions.ask(Question {
            key: format!("table:{}", sheet.label),
            label: format!("What does \"{}\" hold?", sheet.label),
            table: assumed.clone().unwrap_or_default(),
            options: options.chain([(SKIP.into(), "Nothing to read".into())]).collect(),
            answer: assumed.or(Some(SKIP.into())),
            minor: sheet.certain.is_some(),
        });
        let target = offered.iter().find(|target| Some(&target.name) == answer.as_ref()).cloned();
        if let Some(asked) = questions.asked.last_mut() {
            asked.table = target.as_ref().map(|target| target.name.clone()).unwrap_or_default();
        }
        match &target {
            None if is_derived || kind.info.table(chart::TABLE).is_some() && chart::lists_groups(sheet) => {}
            None => passed_over.push(&sheet.label),
            Some(target) if sheet.is_named(&target.name) || target.name == chart::TABLE => {}
            Some(target) => {
                questions.notices.push(format!("\"{}\" was read as the {} table.", sheet.label, target.name))
            }
        }
        targets.push(target);
    }
    if !passed_over.is_empty() {
        questions.notices.push(format!("Passed over, as not part of the plan: {}.", quoted(passed_over)));
    }
    targets
}

/// With nothing else to be the table that the planner cannot do without, a sheet that could well be it is.
fn fill_required(sheets: &[Sheet], offered: &[Target], best: &mut [Option<(i32, Target)>]) {
    for required in offered.iter().filter(|target| target.spec.role == Role::Required) {
        let is_spare =
            |index: &usize| best[*index].as_ref().is_none_or(|(_, target)| target.spec.role != Role::Required);
        if best.iter().flatten().all(|(_, target)| target.name != required.name)
            && let Some((fit, index)) =
                (0..sheets.len()).filter(is_spare).map(|index| (sheets[index].fit(required), index)).max()
            && fit > CLEAR + 1
        {
            best[index] = Some((fit, required.clone()));
        }
    }
}

/// Several sheets may make one table, such as a chart for each act. But a vague sheet does not join a clear one, and
/// none joins a plan or a clean table, of which it is more likely an old copy.
fn is_outdone(index: usize, sheets: &[Sheet], best: &[Option<(i32, Target)>]) -> bool {
    let Some((fit, target)) = &best[index] else { return false };
    let rivals = best.iter().enumerate().filter_map(|(rival, best)| Some((rival, best.as_ref()?)));
    rivals.filter(|(rival, (_, other))| *rival != index && other.name == target.name).any(|(rival, (rival_fit, _))| {
        let is_whole = match target.name.as_str() {
            conflicts::TABLE => false,
            chart::TABLE => sheets[rival].certain.is_some() && sheets[rival].grid.width > 3,
            _ => sheets[rival].certain.is_some() || target.spec.role == Role::Plan,
        };
        let is_ahead = (rival_fit, index) > (fit, rival);
        is_ahead && is_whole || *fit < CLEAR && rival_fit > fit
    })
}
