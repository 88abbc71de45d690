//! From a project to the files that `-o` names.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use timeloom::Project;

use crate::arguments::Output;
use crate::{Result, failure};

const EXTENSIONS: [&str; 7] = ["timeloom", "xlsx", "csv", "ics", "html", "sln", "sol"];

fn is_folder(target: &Path) -> bool {
    target.to_string_lossy().ends_with(std::path::is_separator) || target.is_dir()
}

fn extension(target: &Path) -> String {
    target.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Refuses what cannot be written before the search rather than after it, and makes the folders.
pub fn prepare(project: &Project, output: &Output) -> Result<()> {
    let files = || output.targets.iter().filter(|target| !is_folder(target));
    for file in files() {
        if !EXTENSIONS.contains(&extension(file).as_str()) {
            let (file, known) = (file.display(), EXTENSIONS.join(", ."));
            return Err(
                format!("Cannot tell what to write to {file}. End it in .{known}, or in / for a folder.").into()
            );
        }
        project.check_export(&extension(file), output.person.as_deref())?;
    }
    if output.person.is_some() && files().any(|file| extension(file) != "ics") {
        eprintln!("note: --person narrows only an .ics file. The other files hold everyone.");
    }
    for target in &output.targets {
        let file = if is_folder(target) { &target.join("schedule.csv") } else { target };
        probe(file).map_err(|cause| failure("write", target, &cause))?;
    }
    Ok(())
}

/// Leaves the file as it was, or absent.
fn probe(file: &Path) -> std::io::Result<()> {
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    match fs::File::create_new(file).map(drop) {
        Ok(()) => fs::remove_file(file),
        Err(cause) if cause.kind() != ErrorKind::AlreadyExists => Err(cause),
        Err(_) if file.is_file() => fs::File::options().append(true).open(file).map(drop),
        // Opening and closing a named pipe would tell its reader that all is written.
        Err(_) => Ok(()),
    }
}

/// Tries every target, so that one that fails does not lose the plan.
pub fn write(project: &Project, output: &Output) -> Result<()> {
    let results: Vec<_> = output.targets.iter().map(|target| write_one(project, target, output)).collect();
    results.into_iter().collect()
}

fn write_one(project: &Project, target: &Path, output: &Output) -> Result<()> {
    let save = |path: &Path, bytes: &[u8]| fs::write(path, bytes).map_err(|cause| failure("write", path, &cause));
    if is_folder(target) {
        return project.export_tables().iter().try_for_each(|file| save(&target.join(&file.name), &file.bytes));
    }
    match (extension(target).as_str(), &output.person) {
        ("ics", Some(person)) => save(target, &project.export_calendar_for(person)?),
        (extension, _) => save(target, &project.export(extension)?),
    }
}
