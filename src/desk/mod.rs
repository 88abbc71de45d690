//! The page's back end: it holds the open project and answers requests with what to show.
//!
//! It runs in a worker, so that no size of project can freeze the page, and it is plain Rust, so that tests need no
//! browser.

mod editor;
mod handouts;
mod history;
pub mod messages;
mod reading;
mod rows;
mod screen;
mod searching;
#[cfg(test)]
mod tests;
mod workspace;

pub use handouts::PAGES_AT_ONCE;
pub use searching::search;

use crate::error::{Error, Result};
use crate::export;
use crate::planners::Kind;
use crate::project::Project;
use crate::sheets::File;
use history::History;
use messages::{Answer, Export, Request, Viewpoint};
use reading::Reading;
use workspace::Workspace;

#[derive(Default)]
pub struct Desk {
    workspace: Option<Workspace>,
    reading: Reading,
}

impl Desk {
    /// Returns the answer, and the contents of the file that it names, if it names one.
    pub fn handle(&mut self, viewpoint: &Viewpoint, request: Request, files: Vec<File>) -> Result<(Answer, Vec<u8>)> {
        let attached = |file: File| Ok((Answer::File(file.name), file.bytes));
        let answer = match request {
            Request::Create { planner, example } => self.open(create(kind(&planner)?, example), viewpoint),
            Request::Restore => {
                let file = files.first().ok_or_else(|| Error::new("The project is missing", "Open another version"))?;
                self.open(Project::decode(file)?, viewpoint)
            }
            Request::Close => {
                *self = Self::default();
                Answer::Done
            }
            Request::Read { answers } => self.read(files, answers, viewpoint),
            Request::Import { into_project } => self.import(into_project, viewpoint)?,
            Request::Paste { table, row, column, text } => self.paste(&table, (row, column), &text, viewpoint)?,
            Request::Show => self.show_after(viewpoint, |_| Ok(()))?,
            Request::Edit(edit) => self.show_after(viewpoint, |workspace| workspace.edit(edit))?,
            Request::Undo => self.show_after(viewpoint, |workspace| workspace.travel(History::undo))?,
            Request::Redo => self.show_after(viewpoint, |workspace| workspace.travel(History::redo))?,
            Request::Suggest => self.show_after(viewpoint, Workspace::suggest)?,
            Request::ShowRows => {
                let project = &self.workspace()?.project;
                Answer::Rows(rows::window(project.kind.info, project.tables(), viewpoint))
            }
            Request::Hold { card } => {
                let workspace = self.workspace()?;
                let problem = workspace.project.problem()?;
                let held = problem.hold(&screen::settled(problem, &viewpoint.focus), &card);
                Answer::Held { revision: workspace.revision, held }
            }
            Request::BeginSolve => {
                let workspace = self.workspace()?;
                workspace.begin_solve()?;
                return attached(handouts::file(&workspace.project, &Export::project())?);
            }
            Request::Consider(candidate) => {
                let workspace = self.workspace()?;
                if workspace.consider(candidate) { Answer::Screen(workspace.screen(viewpoint)) } else { Answer::Done }
            }
            Request::Save => return attached(handouts::file(&self.workspace()?.project, &Export::project())?),
            Request::Export(export) => return attached(handouts::file(&self.workspace()?.project, &export)?),
            Request::Template { planner } => {
                let kind = kind(&planner)?;
                return attached(File::new(format!("{} template.xlsx", kind.info.title), export::template(kind)?));
            }
            Request::Handouts => Answer::Handouts(handouts::on_offer(&self.workspace()?.project)),
            Request::Print { title, filter, first_page } => {
                handouts::pages(&self.workspace()?.project, &title, &filter, first_page)?
            }
        };
        Ok((answer, Vec::new()))
    }

    fn workspace(&mut self) -> Result<&mut Workspace> {
        self.workspace.as_mut().ok_or_else(|| Error::new("No project is open", "Open one first"))
    }

    fn show_after(
        &mut self,
        viewpoint: &Viewpoint,
        change: impl FnOnce(&mut Workspace) -> Result<()>,
    ) -> Result<Answer> {
        let workspace = self.workspace()?;
        change(workspace)?;
        Ok(Answer::Screen(workspace.screen(viewpoint)))
    }

    fn open(&mut self, project: Project, viewpoint: &Viewpoint) -> Answer {
        let fresh = Viewpoint { row_count: viewpoint.row_count, ..Viewpoint::default() };
        Answer::Opened(self.workspace.insert(Workspace::new(project)).screen(&fresh))
    }
}

fn kind(id: &str) -> Result<&'static Kind> {
    Kind::find(id).ok_or_else(|| Error::new(format!("There is no planner \"{id}\""), "Reload the page"))
}

fn create(kind: &'static Kind, example: bool) -> Project {
    if example {
        Project::new(kind.info.example, kind, (kind.example)())
    } else {
        Project::new(kind.info.title, kind, kind.blank())
    }
}
