//! Projects that earlier releases saved. The samples in `tests/formats` are frozen: never write them anew.

use std::path::Path;

use serde_json::Value;

use crate::support::Folder;

fn read(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

#[test]
fn version_1_opens_whole_and_scores_as_it_did() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/1");
    let scores = read(&samples.join("scores.json"));
    for planner in ["rehearsal", "exams", "classes", "production", "staff"] {
        let (folder, sample) = (Folder::with(&[]), samples.join(format!("{planner}.timeloom")));
        let ran = folder.run(&["check", sample.to_str().unwrap(), "--json", "-o", "again.timeloom"]);
        assert_eq!((ran.status, ran.stderr.as_str()), (0, ""), "{planner}");
        for (name, value) in scores[planner].as_object().unwrap() {
            assert_eq!(&ran.json()["cost"][name], value, "{planner}: {name}");
        }
        let (before, after) = (read(&sample), read(&folder.path("again.timeloom")));
        assert_eq!((&after["name"], &after["tables"]), (&before["name"], &before["tables"]), "{planner}");
    }
}
