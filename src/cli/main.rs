//! The `timeloom` command.

mod arguments;
mod generate;
mod input;
mod output;
mod summary;

use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use clap::Parser;
use indicatif::{ProgressBar, ProgressStyle};
use timeloom::{Limit, Outcome, SolveOptions};

use arguments::{Check, Command, Solve, Suggest};
use summary::Summary;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const BAD_INPUT: u8 = 2;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

fn main() -> ExitCode {
    let started = Instant::now();
    let result = match Command::parse() {
        Command::Solve(arguments) => solve(&arguments, started),
        Command::Check(arguments) => check(&arguments, started),
        Command::Suggest(arguments) => suggest(&arguments, started),
        Command::Generate(arguments) => generate::run(arguments),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(BAD_INPUT)
    })
}

fn failure(verb: &str, path: &Path, cause: &std::io::Error) -> Box<dyn std::error::Error> {
    format!("Cannot {verb} {}: {cause}. Check the name and its permissions.", path.display()).into()
}

/// The first Ctrl-C asks for the best plan so far; a second gives up.
fn catch_interrupt() -> Result<()> {
    Ok(ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    })?)
}

fn solve(arguments: &Solve, started: Instant) -> Result<ExitCode> {
    catch_interrupt()?;
    let mut project = input::open(&arguments.input, None)?;
    // Scoring and writing take about as long as reading did.
    let closing = started.elapsed();
    output::prepare(&project, &arguments.output)?;
    let overhead = started.elapsed() + closing + Duration::from_millis(5);
    let mut options = SolveOptions::default();
    options.limit =
        arguments.iterations.map_or(Limit::Time(arguments.time.saturating_sub(overhead)), Limit::Iterations);
    options.seed = arguments.seed;
    options.threads = arguments.threads.into();
    options.method.clone_from(&arguments.method);

    let style = ProgressStyle::with_template("Solving {wide_bar} {percent}%  Ctrl-C keeps the best so far")?;
    let bar = ProgressBar::new(1000).with_style(style);
    let outcome = project.solve(&options, |progress| {
        bar.set_position((progress.share * 1000.0) as u64);
        !INTERRUPTED.load(Ordering::Relaxed)
    });
    bar.finish_and_clear();
    let outcome = outcome?;
    if INTERRUPTED.load(Ordering::Relaxed) {
        eprintln!("note: Stopped early. This is the best plan so far.");
    }
    if arguments.output.targets.is_empty() && !arguments.input.json {
        eprintln!("note: The plan is not kept. To write it to a file, add -o plan.xlsx.");
    }
    output::write(&project, &arguments.output)?;
    Summary { report: project.check()?, outcome, suggestions: None, started }.print(arguments.input.json)
}

fn check(arguments: &Check, started: Instant) -> Result<ExitCode> {
    let project = input::open(&arguments.input, arguments.solution.as_deref())?;
    output::prepare(&project, &arguments.output)?;
    output::write(&project, &arguments.output)?;
    let report = project.check()?;
    Summary { report, outcome: Outcome::default(), suggestions: None, started }.print(arguments.input.json)
}

fn suggest(arguments: &Suggest, started: Instant) -> Result<ExitCode> {
    catch_interrupt()?;
    let mut project = input::open(&arguments.input, arguments.solution.as_deref())?;
    output::prepare(&project, &arguments.output)?;
    for _ in 0..arguments.decline {
        let Some(suggestion) = project.suggest()? else { break };
        eprintln!("note: Declined: {}", suggestion.sentence);
        project.decline(&suggestion);
    }
    let mut suggestions = Vec::new();
    while suggestions.len() < arguments.accept.max(1) && !INTERRUPTED.load(Ordering::Relaxed) {
        let Some(suggestion) = project.suggest()? else { break };
        if arguments.accept > 0 {
            project.accept(&suggestion);
        }
        suggestions.push(suggestion);
    }
    output::write(&project, &arguments.output)?;
    let report = project.check()?;
    Summary { report, outcome: Outcome::default(), suggestions: Some(suggestions), started }.print(arguments.input.json)
}
