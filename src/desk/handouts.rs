//! What leaves an open project: files, and sheets to print.

use super::messages::{Answer, Export, Handouts};
use crate::error::{Error, Result};
use crate::project::Project;
use crate::sheets::{File, Table};

/// The most pages that are laid out for print at a time.
pub const PAGES_AT_ONCE: usize = 300;

pub fn on_offer(project: &Project) -> Handouts {
    let filled = |table: &Table| table.records().next().is_some();
    let tables = project.all_tables().into_iter().filter(filled).map(|table| table.name).collect();
    let Ok(problem) = project.problem() else { return Handouts { tables, ..Handouts::default() } };
    let agenda = problem.agenda();
    let writable = |extension: &&str| matches!(problem.write_solution(extension), Some(Ok(_)));
    Handouts {
        tables,
        has_events: !agenda.events.is_empty(),
        has_dates: agenda.events.iter().any(|event| event.time.is_some()),
        people: agenda.people,
        solutions: problem.solution_extension().into_iter().filter(writable).map(Into::into).collect(),
        printouts: problem.printouts().into_iter().map(Into::into).collect(),
    }
}

pub fn file(project: &Project, export: &Export) -> Result<File> {
    let name = &project.name;
    Ok(match export {
        Export::Whole(extension) => File::new(format!("{name}.{extension}"), project.export(extension)?),
        Export::CalendarFor(person) => {
            File::new(format!("{name} - {person}.ics"), project.export_calendar_for(person)?)
        }
        Export::Table(table) => {
            let found = project.export_tables().into_iter().find(|file| file.stem() == table);
            found.ok_or_else(|| Error::new(format!("There is no \"{table}\" table"), "Choose another"))?
        }
    })
}

/// The pages of a printout whose titles hold `filter`.
pub fn pages(project: &Project, printout: &str, filter: &str, first: usize) -> Result<Answer> {
    let filter = filter.trim().to_lowercase();
    let mut pages = project.problem()?.printout(printout);
    pages.retain(|page| page.title.to_lowercase().contains(&filter));
    Ok(Answer::Pages { total: pages.len(), pages: pages.into_iter().skip(first).take(PAGES_AT_ONCE).collect() })
}
