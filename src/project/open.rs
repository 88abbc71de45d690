use std::collections::BTreeMap;

use super::{Project, format};
use crate::error::{Error, Result};
use crate::import;
use crate::planners::{DECLINED, Kind, PUBLISHED, Questions};
use crate::sheets::{File, SETTINGS, Table, Tables, decode, text};

/// Decisions about input that can be read in more than one way.
#[derive(Clone, Debug, Default)]
pub struct OpenOptions {
    answers: BTreeMap<String, String>,
}

impl OpenOptions {
    /// Answers a question by its key: `layout` with `names-under-pieces`, say, or `periods` with `18`.
    #[must_use]
    pub fn answer(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.answers.insert(key.into(), value.into());
        self
    }
}

/// A project read from files, before anything is done with it.
pub(crate) struct Opened {
    pub project: Project,
    /// The tables that the files gave.
    tables: Vec<String>,
    /// It is the base with those tables put in, not a new project.
    pub extends_base: bool,
    /// It came from a project file, so nothing was interpreted.
    pub was_saved: bool,
}

impl Project {
    /// Reads a project file, spreadsheets or a benchmark instance. The planner is recognised from the contents.
    pub fn open(files: &[File], options: &OpenOptions) -> Result<Self> {
        let mut questions = Questions::answered_by(options.answers.clone());
        let opened = Opened::read(files, None, &mut questions);
        questions.check_answers()?;
        let project = opened?.project;
        project.problem()?;
        let unused = options.answers.keys().filter(|key| questions.asked.iter().all(|question| question.key != **key));
        let notice = |key| format!("The answer to \"{key}\" was not used, as these files raise no such question.");
        questions.notices.extend(unused.map(notice));
        Ok(Self { notices: questions.notices, ..project })
    }

    /// Replaces the plan with the one in a solution file, or in the plan's tables.
    pub fn load_solution(&mut self, files: &[File]) -> Result<()> {
        let mut questions = Questions::default();
        let solved = Opened::read(files, Some(self), &mut questions)?;
        let is_plan = |table: &&Table| self.kind.info.plan_tables().any(|spec| spec.name == table.name);
        let plan: Vec<Table> = solved.given_tables().filter(is_plan).cloned().collect();
        if plan.is_empty() {
            return Err(Error::new("The solution holds no schedule", "Give a schedule table or a solution file"));
        }
        let mut changed = self.clone();
        changed.put_tables(plan);
        changed.problem()?;
        changed.notices.extend(questions.notices);
        *self = changed;
        Ok(())
    }

    fn solution_in(&self, file: &File) -> Option<Result<Tables>> {
        Some(self.problem().ok()?.read_solution(file)?.map(Tables::from_iter))
    }
}

impl Opened {
    pub fn given_tables(&self) -> impl Iterator<Item = &Table> {
        self.tables.iter().filter_map(|name| self.project.tables.get(name))
    }

    pub fn read(files: &[File], base: Option<&Project>, questions: &mut Questions) -> Result<Self> {
        let (saved, others): (Vec<&File>, Vec<&File>) = files.iter().partition(|file| format::is_project(file));
        match saved[..] {
            [] => Self::import(files, base, questions),
            [file] => {
                let project = Project::decode(file)?;
                if others.is_empty() {
                    return Ok(Self { tables: names(&project.tables), project, extends_base: false, was_saved: true });
                }
                let others: Vec<File> = others.into_iter().cloned().collect();
                let added = Self::import(&others, Some(&project), questions)?;
                if !added.extends_base {
                    return Err(Error::new("These files hold two projects", "Open them one at a time"));
                }
                Ok(Self { extends_base: false, ..added })
            }
            _ => Err(Error::new("These files hold several projects", "Open them one at a time")),
        }
    }

    fn import(files: &[File], base: Option<&Project>, questions: &mut Questions) -> Result<Self> {
        if let (Some(base), [file]) = (base, files)
            && let Some(plan) = base.solution_in(file)
        {
            return Self::finish(base.clone(), plan?, true);
        }
        let import = import::read(files, base.map(|base| (base.kind, &base.tables)), questions)?;
        if let Some(base) = base.filter(|_| import.extends_base) {
            return Self::finish(base.clone(), import.tables, true);
        }
        let project = Project::new(name_for(files, import.kind), import.kind, import.tables.clone());
        let plan = files.iter().find_map(|file| project.solution_in(file)).transpose()?.unwrap_or_default();
        Ok(Self { tables: names(&import.tables), ..Self::finish(project, plan, false)? })
    }

    fn finish(mut project: Project, added: Tables, extends_base: bool) -> Result<Self> {
        if added.iter().next().is_some() {
            project.put_tables(added.iter().cloned());
        }
        project.problem()?;
        // From here on, errors point at rows in the editor rather than in the files.
        for name in names(&project.tables) {
            if project.tables.get(&name).is_some_and(|table| !table.source_rows.is_empty()) {
                project.tables.get_mut(&name).into_iter().for_each(|table| table.source_rows.clear());
            }
        }
        Ok(Self { project, tables: names(&added), extends_base, was_saved: false })
    }
}

/// After the first file that is called something other than its table.
fn name_for<'a>(files: &'a [File], kind: &Kind) -> &'a str {
    let is_table = |stem: &str| {
        let name = text::fold(stem);
        let name = name.strip_prefix(PUBLISHED).unwrap_or(&name);
        kind.info.table(name).is_some() || [SETTINGS.name, DECLINED.name].contains(&name)
    };
    let mut stems = files.iter().filter(|file| decode::may_hold_tables(file)).map(File::stem);
    stems.find(|stem| !is_table(stem)).unwrap_or(kind.info.title)
}

fn names(tables: &Tables) -> Vec<String> {
    tables.iter().map(|table| table.name.clone()).collect()
}
