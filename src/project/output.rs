use super::{Project, SolveOptions};
use crate::error::{Error, Result};
use crate::export;
use crate::search::Limit;
use crate::sheets::text::name_key;
use crate::sheets::{File, Table};
use crate::view::Agenda;

/// Any plan can be written in these.
const COMMON_FORMATS: [&str; 4] = ["timeloom", "xlsx", "csv", "html"];

impl Project {
    /// The contents of a file with this extension: `timeloom`, `xlsx`, `csv` (the schedule), `ics`, `html`, or a
    /// benchmark's `sln` or `sol`.
    pub fn export(&self, extension: &str) -> Result<Vec<u8>> {
        match extension.to_lowercase().as_str() {
            "timeloom" => Ok(self.encode()),
            "xlsx" => export::workbook(self.kind, &self.all_tables().iter().collect::<Vec<_>>()),
            "csv" => Ok(self.problem()?.plan().first().map(export::csv).unwrap_or_default()),
            "ics" => export::calendar(&self.name, &self.problem()?.agenda(), None),
            "html" => Ok(export::shared_page(&self.name, &self.problem()?.agenda())),
            other => self
                .problem()?
                .write_solution(other)
                .map_or_else(|| Err(self.no_format(other)), |text| Ok(text?.into())),
        }
    }

    /// Every table as a CSV file.
    pub fn export_tables(&self) -> Vec<File> {
        self.all_tables().iter().map(|table| File::new(format!("{}.csv", table.name), export::csv(table))).collect()
    }

    /// One person's events as an iCalendar file.
    pub fn export_calendar_for(&self, person: &str) -> Result<Vec<u8>> {
        let agenda = self.problem()?.agenda();
        export::calendar(&self.name, &agenda, Some(place_of(person, &agenda)?))
    }

    /// Refuses an export that no plan of this problem would allow, so that a search need not come first. `person`
    /// is the one whose calendar an `ics` file is to be.
    pub fn check_export(&self, extension: &str, person: Option<&str>) -> Result<()> {
        match extension.to_lowercase().as_str() {
            common if COMMON_FORMATS.contains(&common) => Ok(()),
            "ics" => {
                let agenda = self.any_agenda()?;
                person.map(|person| place_of(person, &agenda)).transpose()?;
                if agenda.events.is_empty() { Ok(()) } else { export::require_dates(&agenda) }
            }
            other => self.problem()?.write_solution(other).map(drop).ok_or_else(|| self.no_format(other)),
        }
    }

    fn no_format(&self, extension: &str) -> Error {
        let is_offered = |own: &&str| self.problem().is_ok_and(|problem| problem.write_solution(own).is_some());
        let offered = COMMON_FORMATS.into_iter().chain(["ics"]).chain(["sln", "sol"].into_iter().filter(is_offered));
        let offered: Vec<&str> = offered.collect();
        Error::new(
            format!("This plan cannot be written as \".{extension}\""),
            format!("Use .{}, or end the name in / for a folder of tables", offered.join(", .")),
        )
    }

    /// Only events show whether a problem has dates, so without a plan a first rough one stands in.
    fn any_agenda(&self) -> Result<Agenda> {
        let agenda = self.problem()?.agenda();
        if !agenda.events.is_empty() {
            return Ok(agenda);
        }
        let mut trial = self.clone();
        trial.solve(&SolveOptions { limit: Limit::Iterations(1), ..SolveOptions::default() }, |_| true)?;
        Ok(trial.problem()?.agenda())
    }

    /// The tables that have something to say, with the plan in its clean form and what follows from it.
    pub(crate) fn all_tables(&self) -> Vec<Table> {
        let mut tables = self.tables.clone();
        if let Ok(problem) = self.problem() {
            // Rows that were passed over are the user's still, so such a plan goes out as it came.
            if self.skipped.is_empty() {
                tables.extend(problem.plan());
            }
            tables.extend(problem.derived_tables());
        }
        // A project file may come from anyone, and a table's name becomes a file's.
        let is_plain = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || " -_".contains(c));
        tables.iter().filter(|table| is_plain(&table.name)).cloned().collect()
    }
}

fn place_of(person: &str, agenda: &Agenda) -> Result<usize> {
    let key = name_key(person);
    let place = agenda.people.iter().position(|name| name_key(name) == key);
    place.ok_or_else(|| Error::new(format!("Nobody in the plan is called \"{person}\""), "Check the spelling"))
}
