use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser};
use timeloom::OpenOptions;

use crate::generate::{self, Generate};

const EXAMPLES: &str = "\
Examples:
  timeloom solve cast.xlsx -o plan.xlsx
  timeloom check plan.xlsx
  timeloom suggest plan.xlsx
  timeloom generate production -o problem/";

const SOLVE_EXAMPLES: &str = "\
Examples:
  timeloom solve cast.xlsx -o plan.xlsx -o plan.html
  timeloom solve cast.csv days.csv -o ann.ics --person Ann
  timeloom solve exams/ --time 60 --threads 4 -o result/
  timeloom solve set1.exam --iterations 1000000 --seed 7 --json -o set1.sln

Ctrl-C ends the search and writes the best plan so far.";

const CHECK_EXAMPLES: &str = "\
Examples:
  timeloom check plan.xlsx
  timeloom check set1.exam --solution set1.sln --json
  timeloom check plan.timeloom -o plan.xlsx";

const SUGGEST_EXAMPLES: &str = "\
Examples:
  timeloom suggest plan.timeloom
  timeloom suggest plan.timeloom --decline 1 --accept 1 -o plan.timeloom
  timeloom suggest week/ --accept all -o mended.xlsx";

fn with_exit_status(examples: &str) -> String {
    format!(
        "{examples}\n\nExit status: 0 valid, 1 hard rules still broken (the files are written all the same), 2 bad input."
    )
}

/// Schedules rehearsals, exams, classes, production and staff from spreadsheets.
#[derive(Parser)]
#[command(name = "timeloom", version, after_help = with_exit_status(EXAMPLES))]
pub enum Command {
    /// Make or improve a plan
    #[command(after_help = with_exit_status(SOLVE_EXAMPLES))]
    Solve(Solve),
    /// Score a plan and list the rules that it breaks
    #[command(after_help = with_exit_status(CHECK_EXAMPLES))]
    Check(Check),
    /// Propose the smallest change that mends or improves a plan
    #[command(after_help = with_exit_status(SUGGEST_EXAMPLES))]
    Suggest(Suggest),
    /// Make a random problem
    #[command(subcommand, after_help = generate::EXAMPLES)]
    Generate(Generate),
}

#[derive(Args)]
pub struct Input {
    /// Spreadsheets, a folder of them, a .timeloom project or a benchmark file
    #[arg(required = true, value_name = "INPUT")]
    pub paths: Vec<PathBuf>,
    /// How a cast chart or the enrolments are laid out, such as names-under-pieces or pieces-after-names
    #[arg(long)]
    layout: Option<String>,
    /// The number of periods of a Toronto instance
    #[arg(long, value_name = "N")]
    periods: Option<u32>,
    /// Correct how the input is read, such as dates:SHEET=month-first or table:SHEET=skip
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    answer: Vec<(String, String)>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

impl Input {
    pub fn options(&self) -> OpenOptions {
        let layout = self.layout.clone().map(|layout| ("layout".into(), layout));
        let periods = self.periods.map(|periods| ("periods".into(), periods.to_string()));
        let answers = self.answer.iter().cloned().chain(layout).chain(periods);
        answers.fold(OpenOptions::default(), |options, (key, value)| options.answer(key, value))
    }
}

#[derive(Args)]
pub struct Output {
    /// Write a .timeloom, .xlsx, .csv, .ics, .html, .sln or .sol file, or every table into FOLDER/; may be repeated
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    pub targets: Vec<PathBuf>,
    /// Put only this person's events into an .ics file
    #[arg(long, value_name = "NAME")]
    pub person: Option<String>,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub input: Input,
    /// How long the whole run may take; a proof that the plan is the best ends it sooner
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub time: Duration,
    /// Stop after this many moves instead, which gives the same plan on every machine
    #[arg(long, value_name = "N", conflicts_with = "time")]
    pub iterations: Option<u64>,
    /// Another seed gives another search
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Independent searches, of which the best is kept
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    pub threads: u16,
    /// Another way to search; an unknown name lists those of the planner
    #[arg(long, value_name = "NAME")]
    pub method: Option<String>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub input: Input,
    /// The plan, if it is not among the inputs
    #[arg(long, value_name = "FILE")]
    pub solution: Option<PathBuf>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Suggest {
    #[command(flatten)]
    pub input: Input,
    /// The plan, if it is not among the inputs
    #[arg(long, value_name = "FILE")]
    pub solution: Option<PathBuf>,
    /// Decline the first N suggestions
    #[arg(long, value_name = "N", default_value_t = 0, num_args = 0..=1, default_missing_value = "1")]
    pub decline: usize,
    /// Then accept this many; without it, the next one is only shown
    #[arg(long, value_name = "N|all", default_value = "0", hide_default_value = true, value_parser = count_or_all)]
    pub accept: usize,
    #[command(flatten)]
    pub output: Output,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "write a number of seconds, such as 10 or 0.5".into())
}

fn count_or_all(text: &str) -> Result<usize, String> {
    if text == "all" { Ok(usize::MAX) } else { text.parse().map_err(|_| "write a number, or all".into()) }
}

fn key_and_value(text: &str) -> Result<(String, String), String> {
    text.rsplit_once('=').map(|(key, value)| (key.into(), value.into())).ok_or_else(|| "write KEY=VALUE".into())
}
