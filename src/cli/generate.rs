//! `timeloom generate`: random problems to try things on.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Subcommand};
use timeloom::Project;

use crate::arguments::Output;
use crate::{Result, output};

pub const EXAMPLES: &str = "\
Examples:
  timeloom generate production -o problem.xlsx
  timeloom generate production --seed 7 --tasks 200 --machines 4 -o problem/";

#[derive(Subcommand)]
pub enum Generate {
    /// Tasks, machines and loads for which a valid plan exists
    #[command(after_help = EXAMPLES)]
    Production(Production),
}

#[derive(Args)]
pub struct Production {
    /// The same seed gives the same problem
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The number of tasks; without it, 20 to 1,000
    #[arg(long, value_name = "N")]
    tasks: Option<usize>,
    /// The number of machines; without it, 1 to 10
    #[arg(long, value_name = "N")]
    machines: Option<usize>,
    /// Write a .timeloom or .xlsx file, or every table into FOLDER/
    #[arg(short = 'o', long = "output", value_name = "OUT", required = true)]
    targets: Vec<PathBuf>,
}

pub fn run(Generate::Production(arguments): Generate) -> Result<ExitCode> {
    let project = Project::generate_production(arguments.seed, arguments.tasks, arguments.machines)?;
    let files = Output { targets: arguments.targets, person: None };
    output::prepare(&project, &files)?;
    output::write(&project, &files)?;
    Ok(ExitCode::SUCCESS)
}
