use std::path::{Path, PathBuf};

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::TempDir;

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON: {}{}", self.stdout, self.stderr))
    }
}

/// A scratch folder in which to run the command.
pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, text) in files {
            std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            std::fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        let output = cargo_bin_cmd!("timeloom").current_dir(self.0.path()).args(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

fn shared(path: &str) -> String {
    let folder = std::env::var("TIMELOOM_SHARED").expect("TIMELOOM_SHARED names the folder with data/ and tools/");
    Path::new(&folder).join(path).canonicalize().unwrap().to_string_lossy().into()
}

/// The path of a benchmark instance, such as `rehearsal/lancaster`.
pub fn data(instance: &str) -> String {
    shared(&format!("data/{instance}"))
}

/// The instance, measure and value of each row of `reference.csv` that is of this kind and under this folder.
pub fn references(folder: &str, kind: &str) -> Vec<(String, String, f64)> {
    let text = std::fs::read_to_string(data("reference.csv")).unwrap();
    let rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let wanted = rows.filter(|row| row[0].starts_with(folder) && row[3] == kind);
    let found: Vec<_> = wanted.map(|row| (row[0].into(), row[1].into(), row[2].parse().unwrap())).collect();
    assert!(!found.is_empty(), "no {kind} under {folder}");
    found
}

/// Solves an instance into `result`, and holds the independent scorer to the same valid score. Returns the JSON.
pub fn solve_and_verify(instance: &str, result: &str, flags: &[&str]) -> Value {
    let (folder, input) = (Folder::with(&[]), data(instance));
    let ours = folder.run(&[&["solve", &input, "--json", "-o", result], flags].concat()).json();
    let mut scorer = std::process::Command::new("python3");
    let output = scorer.args([shared("tools/verify.py"), input]).arg(folder.path(result)).output().unwrap();
    let theirs: Value = serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{instance}: {}", String::from_utf8_lossy(&output.stderr)));
    assert_eq!((&ours["violations"], &theirs["violations"]), (&0.into(), &0.into()), "{instance}: {theirs}");
    let measures =
        theirs.as_object().unwrap().iter().filter(|(name, _)| !["violations", "examples"].contains(&&name[..]));
    for (name, value) in measures {
        let own = ours["cost"][name.to_lowercase()].as_f64().unwrap_or_else(|| panic!("{instance}: no {name}"));
        assert!((own - value.as_f64().unwrap()).abs() < 2e-4, "{instance}: {name} is {own}, not {value}");
    }
    ours
}
