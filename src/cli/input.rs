//! From the paths on the command line to a project.

use std::fs;
use std::path::{Path, PathBuf};

use timeloom::{File, Project};

use crate::arguments::Input;
use crate::{Result, failure};

/// Far above what the library accepts: this only keeps a stray disk image out of memory.
const LARGEST_FILE: u64 = 1 << 30;

/// Says what was assumed on standard error.
pub fn open(input: &Input, solution: Option<&Path>) -> Result<Project> {
    let mut project = Project::open(&read(&input.paths)?, &input.options())?;
    if let Some(solution) = solution {
        project.load_solution(&read(&[solution.into()])?)?;
    }
    project.notices().iter().for_each(|notice| eprintln!("note: {notice}"));
    Ok(project)
}

fn read(paths: &[PathBuf]) -> Result<Vec<File>> {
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
