use std::fs;
use std::path::{Path, PathBuf};

use timeloom::{File, Project};

use crate::Result;
use crate::arguments::Output;

/// Far above what the library accepts: this only keeps a stray disk image out of memory.
const LARGEST_FILE: u64 = 1 << 30;
const EXTENSIONS: [&str; 7] = ["timeloom", "xlsx", "csv", "ics", "html", "sln", "sol"];

pub fn read(paths: &[PathBuf]) -> Result<Vec<File>> {
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() {
            found.extend(files_in(path)?);
        } else {
            found.push(path.clone());
            found.extend(toronto_partner(path).filter(|partner| !paths.contains(partner)));
        }
    }
    found.iter().map(|path| read_file(path).map_err(|cause| failure("read", path, &cause))).collect()
}

fn read_file(path: &Path) -> std::io::Result<File> {
    if fs::metadata(path)?.len() > LARGEST_FILE {
        return Err(std::io::ErrorKind::FileTooLarge.into());
    }
    Ok(File::new(path.file_name().unwrap_or_default().to_string_lossy(), fs::read(path)?))
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|cause| failure("read", folder, &cause))?.flatten();
    // Spreadsheet programs leave lock files that begin with these.
    let visible = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '~']));
    let mut paths: Vec<PathBuf> = visible.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    paths.sort();
    if paths.is_empty() {
        return Err(format!("The folder {} holds no files. Name the one with your tables.", folder.display()).into());
    }
    Ok(paths)
}

/// A Toronto instance is two files, and either names the pair.
fn toronto_partner(path: &Path) -> Option<PathBuf> {
    let other = match path.extension()?.to_str()? {
        "crs" => "stu",
        "stu" => "crs",
        _ => return None,
    };
    Some(path.with_extension(other)).filter(|partner| partner.is_file())
}

fn is_folder(target: &Path) -> bool {
    target.to_string_lossy().ends_with(std::path::is_separator) || target.is_dir()
}

fn extension(target: &Path) -> String {
    target.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Refuses a mistyped name before the search rather than after it.
pub fn check_outputs(output: &Output) -> Result<()> {
    for target in &output.targets {
        if !is_folder(target) && !EXTENSIONS.contains(&extension(target).as_str()) {
            let (target, known) = (target.display(), EXTENSIONS.join(", ."));
            return Err(
                format!("Cannot tell what to write to {target}. End it in .{known}, or in / for a folder.").into()
            );
        }
        let folder = if is_folder(target) { Some(target.as_path()) } else { target.parent() };
        folder.map_or(Ok(()), fs::create_dir_all).map_err(|cause| failure("write", target, &cause))?;
    }
    Ok(())
}

/// Tries every target, so that one that fails does not lose the plan.
pub fn write(project: &Project, output: &Output) -> Result<()> {
    check_outputs(output)?;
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

fn failure(verb: &str, path: &Path, cause: &std::io::Error) -> Box<dyn std::error::Error> {
    format!("Cannot {verb} {}: {cause}. Check the name and its permissions.", path.display()).into()
}
