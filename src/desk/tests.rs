use std::time::Duration;

use super::messages::*;
use super::*;
use crate::planners::{KINDS, Search};
use crate::search::Limit;
use crate::view::{Card, Held, Target};

const CHART: &str = "Piece,Minutes,Ann,Bo\nOverture,10,x,\nSolo,20,,x\nFinale,15,x,\n";

/// A desk, used as the page uses it.
#[derive(Default)]
struct Page {
    desk: Desk,
    viewpoint: Viewpoint,
    screen: Screen,
}

impl Page {
    fn new() -> Self {
        Self { viewpoint: Viewpoint { row_count: 50, ..Viewpoint::default() }, ..Self::default() }
    }

    fn with(files: &[(&str, &str)]) -> Self {
        let mut page = Self::new();
        assert_eq!(page.read(files).error, None);
        page.ask(Request::Import { into_project: false });
        page
    }

    fn example(planner: &str) -> Self {
        let mut page = Self::new();
        page.ask(Request::Create { planner: planner.into(), example: true });
        page.solve();
        page
    }

    fn send(&mut self, request: Request, files: Vec<File>) -> Result<(Answer, Vec<u8>)> {
        let reply = self.desk.handle(&self.viewpoint, request, files)?;
        if let Answer::Screen(screen) | Answer::Opened(screen) = &reply.0 {
            self.screen = (**screen).clone();
        }
        Ok(reply)
    }

    fn ask(&mut self, request: Request) -> Answer {
        self.send(request, Vec::new()).unwrap().0
    }

    fn file(&mut self, request: Request) -> File {
        let (Answer::File(name), bytes) = self.send(request, Vec::new()).unwrap() else { panic!("no file") };
        File::new(name, bytes)
    }

    fn read(&mut self, files: &[(&str, &str)]) -> Preview {
        let files = files.iter().map(|(name, text)| File::new(*name, *text)).collect();
        match self.send(Request::Read { answers: Default::default() }, files).unwrap().0 {
            Answer::Preview(preview) => preview,
            other => panic!("{other:?}"),
        }
    }

    fn edit(&mut self, table: &str, edit: TableEdit) {
        self.ask(Request::Edit(Edit::Table(table.into(), edit)));
    }

    fn set(&mut self, table: &str, row: usize, column: &str, text: &str) {
        self.edit(table, TableEdit::SetCell { row, column: column.into(), text: text.into() });
    }

    fn csv(&mut self, table: &str) -> String {
        self.file(Request::Export(Export::Table(table.into()))).text().replace('\r', "")
    }

    fn candidates(&mut self) -> Vec<Candidate> {
        let project = self.file(Request::BeginSolve);
        let mut found = Vec::new();
        let job = Search { seed: 1, limit: Limit::Iterations(300_000), method: String::new() };
        search(&project, &job, |message| match message {
            FromWorker::Improved(candidate) | FromWorker::Finished(Ok(candidate)) => found.push(candidate),
            _ => {}
        });
        found
    }

    fn solve(&mut self) {
        self.candidates().into_iter().for_each(|candidate| drop(self.ask(Request::Consider(candidate))));
    }

    fn cards(&self) -> Vec<Card> {
        let lanes = self.screen.view.board.iter().flat_map(|board| &board.lanes);
        lanes.flat_map(|lane| lane.cards.clone()).collect()
    }

    fn hold(&mut self, card: &Card) -> Held {
        match self.ask(Request::Hold { card: card.id.clone() }) {
            Answer::Held { held: Some(held), .. } => held,
            other => panic!("{}: {other:?}", card.id),
        }
    }

    fn drop_on(&mut self, target: &Target) -> Result<(Answer, Vec<u8>)> {
        let (revision, actions) = (self.screen.revision, vec![target.action.clone()]);
        self.send(Request::Edit(Edit::Act { revision, actions, text: String::new() }), Vec::new())
    }
}

#[test]
fn a_whole_search_is_one_step_to_undo() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    page.solve();
    assert!(page.screen.verdict.optimal);
    page.ask(Request::Undo);
    assert!(!page.screen.verdict.has_plan && !page.screen.verdict.optimal && !page.screen.can_undo);
    page.ask(Request::Redo);
    assert!(page.screen.verdict.optimal);
}

#[test]
fn an_edit_withdraws_the_proof_and_outranks_a_search_still_going() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    page.solve();
    let late = page.candidates().pop().unwrap();
    page.set("pieces", 1, "Ann", "x");
    assert!(matches!(page.ask(Request::Consider(late)), Answer::Done));
    assert!(!page.screen.verdict.optimal);
}

#[test]
fn publishing_keeps_the_proof() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    page.solve();
    page.ask(Request::Edit(Edit::Publish));
    assert!(page.screen.verdict.optimal);
}

#[test]
fn a_switch_shows_as_on_however_it_is_spelt() {
    let mut page = Page::new();
    page.ask(Request::Create { planner: "exams".into(), example: false });
    page.ask(Request::Edit(Edit::SetSetting { name: "Share rooms".into(), value: "TRUE".into() }));
    assert_eq!(page.screen.settings["Share rooms"], "yes");
}

#[test]
fn a_new_name_reaches_every_table() {
    let rules = "Rule,Piece,Other\nbefore,Solo,Overture\n";
    let mut page = Page::with(&[("pieces.csv", CHART), ("rules.csv", rules), ("people.csv", "Person,Rate\nAnn,2\n")]);
    page.solve();
    page.set("pieces", 1, "Piece", "Aria");
    page.edit("pieces", TableEdit::SetColumn { old: Some("Ann".into()), new: Some("Anna".into()) });
    assert!(page.csv("rules").contains("before,Aria,Overture") && page.csv("people").contains("Anna,2"));
    assert_eq!((page.screen.verdict.violations.count, page.screen.verdict.skipped.len()), (0, 0));
}

#[test]
fn a_removed_piece_leaves_the_plan() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    page.solve();
    page.edit("pieces", TableEdit::RemoveRow(1));
    assert!(!page.csv("schedule").contains("Solo"));
    assert_eq!(page.cards().len(), 2);
}

#[test]
fn a_bad_cell_is_pointed_out_and_loses_nothing() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    page.solve();
    let plan = page.cards();
    page.set("pieces", 2, "Minutes", "soon");
    assert_eq!(
        page.screen.fault.clone().unwrap().cell,
        Some(CellAddress { table: "pieces".into(), row: 2, column: "Minutes".into() })
    );

    let saved = page.file(Request::Save);
    page.send(Request::Restore, vec![saved]).unwrap();
    page.set("pieces", 2, "Minutes", "15");
    assert_eq!(page.cards(), plan);
}

#[test]
fn a_row_that_is_half_typed_is_told_apart_from_a_wrong_one() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    page.set("pieces", 3, "Piece", "Encore");
    assert!(page.screen.fault.as_ref().unwrap().is_unfinished);
    page.set("pieces", 3, "Minutes", "soon");
    assert!(!page.screen.fault.as_ref().unwrap().is_unfinished);
}

#[test]
fn a_bad_file_leaves_the_project_as_it_was() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    let before = page.file(Request::Save);
    let error = page.read(&[("days.csv", "Date,Start,End\n2027-03-01,10:00,12:00\n2027-03-02,soon,12:00\n")]).error;
    assert!(error.unwrap().to_string().starts_with(r#"Table "days", row 3, column "Start""#));
    assert_eq!(page.file(Request::Save), before);
}

#[test]
fn pasted_cells_go_in_place_but_a_pasted_chart_is_previewed() {
    let mut page = Page::with(&[("pieces.csv", CHART)]);
    let paste = |row, text: &str| Request::Paste { table: "pieces".into(), row, column: 0, text: text.into() };
    page.ask(paste(3, "Duet\t5\t\tx\tx\nEncore\t3\t2\t\t?\n"));
    assert_eq!(page.screen.rows.rows[4].1, ["Encore", "3", "2", "", "?"]);

    let Answer::Preview(preview) = page.ask(paste(0, "Piece\tMinutes\tCy\nMarch\t5\tx\n")) else {
        panic!("no preview")
    };
    assert!(preview.can_join_project && preview.was_pasted);
    page.ask(Request::Import { into_project: true });
    assert_eq!(page.screen.rows.columns, ["Piece", "Minutes", "Times", "Cy"]);
}

#[test]
fn a_command_for_an_earlier_plan_is_refused() {
    let mut page = Page::example("rehearsal");
    let target = page.hold(&page.cards()[0]).targets.pop().unwrap();
    page.ask(Request::Undo);
    page.screen.revision -= 1;
    assert!(page.drop_on(&target).is_err());
}

#[test]
fn every_example_solves_and_every_drop_on_its_boards_can_be_undone() {
    for kind in KINDS {
        let mut page = Page::example(kind.info.id);
        assert_eq!(page.screen.verdict.violations.first, [], "{}", kind.info.id);
        assert!(!page.cards().is_empty(), "{}", kind.info.id);
        for view in page.screen.views.clone() {
            page.viewpoint.focus.view = view;
            page.ask(Request::Show);
            let before = page.screen.clone();
            let targets = page.cards().first().map(|card| page.hold(card).targets).unwrap_or_default();
            for target in targets.iter().step_by(targets.len() / 6 + 1) {
                let revision = page.screen.revision;
                page.drop_on(target).unwrap();
                assert_eq!((&page.screen.fault, &page.screen.verdict.skipped), (&None, &Vec::new()), "{target:?}");
                if page.screen.revision != revision {
                    page.ask(Request::Undo);
                }
                assert_eq!((&page.screen.view, &page.screen.verdict), (&before.view, &before.verdict));
            }
        }
    }
}

#[test]
fn every_example_comes_back_whole_from_its_project_file_and_its_workbook() {
    for kind in KINDS {
        let mut page = Page::example(kind.info.id);
        let pin = page.cards().into_iter().find_map(|card| card.pin).unwrap();
        page.drop_on(&Target { action: pin, ..Target::default() }).unwrap();
        page.ask(Request::Edit(Edit::Publish));
        for extension in ["timeloom", "xlsx"] {
            let file = page.file(Request::Export(Export::Whole(extension.into())));
            let mut other = Page::new();
            if let (Answer::Preview(preview), _) =
                other.send(Request::Read { answers: Default::default() }, vec![file]).unwrap()
            {
                assert_eq!(preview.error, None);
                other.ask(Request::Import { into_project: false });
            }
            let seen = |page: &Page| (page.cards(), page.screen.verdict.measures.clone(), page.screen.advice.clone());
            assert_eq!(seen(&other), seen(&page), "{} as {extension}", kind.info.id);
        }
    }
}

#[test]
fn every_blank_project_shows_and_solves() {
    for kind in KINDS {
        let mut page = Page::new();
        page.ask(Request::Create { planner: kind.info.id.into(), example: false });
        page.solve();
        for view in page.screen.views.clone() {
            page.viewpoint.focus.view = view;
            page.ask(Request::Suggest);
            assert_eq!(page.screen.fault, None, "{}", kind.info.id);
        }
    }
}

#[test]
fn a_search_with_no_time_still_answers() {
    for kind in KINDS {
        let project = Page::example(kind.info.id).file(Request::Save);
        let mut last = None;
        search(&project, &Search { seed: 1, limit: Limit::Time(Duration::ZERO), method: String::new() }, |message| {
            last = Some(message)
        });
        assert!(matches!(last, Some(FromWorker::Finished(Ok(candidate))) if !candidate.plan[0].rows.is_empty()));
    }
}
