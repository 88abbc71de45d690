//! Requests to the worker that holds the open project. It answers them in order.

use std::collections::VecDeque;

use futures_channel::oneshot;
use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Action, Answer, Edit, FromWorker, Request, ToWorker, Viewpoint};

use super::link::{Heard, Link};
use super::{autosave, solver};
use crate::state::{App, Attachment, Remedy, set_if_changed};
use crate::{board, dom};

type Reply = (Answer, Uint8Array);

#[derive(Default)]
pub struct DeskLine(StoredValue<Line, LocalStorage>);

impl DeskLine {
    pub(super) fn is_busy(&self) -> bool {
        self.0.with_value(|line| !line.waiting.is_empty())
    }
}

#[derive(Default)]
struct Line {
    link: Option<Link>,
    waiting: VecDeque<oneshot::Sender<Result<Reply, String>>>,
    /// Whether this worker has answered at all. One that has not is not restarted, lest that go on for ever.
    has_answered: bool,
}

const LOST: &str = "Something went wrong, so that could not be done. Your last saved plan is kept: try again.";

/// Starts the worker ahead of need.
pub fn connect(app: App) {
    if app.desk.0.with_value(|line| line.link.is_none()) {
        let link = Link::start(move |heard| hear(app, heard));
        app.desk.0.set_value(Line { link, ..Line::default() });
    }
}

/// Sends at once, whether or not the result is awaited. A new screen in the answer is shown.
pub fn try_ask(
    app: App,
    request: Request,
    files: &[Attachment],
) -> impl Future<Output = Result<Reply, String>> + use<> {
    connect(app);
    let (sender, receiver) = oneshot::channel();
    app.desk.0.update_value(|line| {
        if let Some(link) = &line.link {
            link.send(&ToWorker::Desk(app.viewpoint.get_untracked(), request), files);
            line.waiting.push_back(sender);
        }
    });
    async move { receiver.await.unwrap_or_else(|_| Err(LOST.into())) }
}

/// As `try_ask`, with a refusal shown to the user.
pub fn ask(app: App, request: Request) -> impl Future<Output = Option<Reply>> + use<> {
    let reply = try_ask(app, request, &[]);
    async move { reply.await.map_err(|refusal| app.warn(refusal)).ok() }
}

fn tell(app: App, request: Request) {
    send_off(ask(app, request));
}

/// Sees a reply through, so that a refusal is shown.
fn send_off(reply: impl Future<Output = Option<Reply>> + 'static) {
    spawn_local(async move { drop(reply.await) });
}

/// A request that changes the project, and so ends a search and puts down whatever is held.
pub fn change(app: App, request: Request) -> impl Future<Output = Option<Reply>> + use<> {
    solver::stop(app);
    board::put_down(app);
    set_if_changed(app.pointed_at, Vec::new());
    set_if_changed(app.solver.trace, Vec::new());
    if app.notice.with_untracked(|notice| notice.as_ref().is_some_and(|notice| notice.remedy == Remedy::None)) {
        app.notice.set(None);
    }
    ask(app, request)
}

pub fn order(app: App, request: Request) {
    send_off(change(app, request));
}

pub fn edit(app: App, edit: Edit) {
    order(app, Request::Edit(edit));
}

/// One of the planner's commands on the present screen.
pub fn act(app: App, action: &Action, text: String) {
    edit(app, Edit::Act { revision: app.revision.get_value(), actions: vec![action.clone()], text });
}

pub fn look(app: App, turn: impl FnOnce(&mut Viewpoint)) {
    app.viewpoint.update(turn);
    tell(app, Request::Show);
}

pub fn look_at_rows(app: App, turn: impl FnOnce(&mut Viewpoint)) {
    app.viewpoint.update(turn);
    tell(app, Request::ShowRows);
}

/// Waits until all that was asked so far has been answered and drawn.
pub async fn caught_up(app: App) {
    dom::next_frame().await;
    while app.desk.is_busy() {
        dom::next_frame().await;
    }
}

fn hear(app: App, heard: Heard) {
    let Heard::Message(FromWorker::Answer(answer), bytes) = heard else { return recover(app) };
    let waiting = app.desk.0.try_update_value(|line| {
        line.has_answered = true;
        line.waiting.pop_front()
    });
    let answer = answer.map_err(|error| error.to_string()).map(|answer| match answer {
        Answer::Screen(screen) => {
            let changed = screen.revision != app.revision.get_value();
            app.show(*screen);
            if changed {
                autosave::note_change(app);
            }
            Answer::Done
        }
        Answer::Rows(rows) => {
            set_if_changed(app.rows, rows);
            Answer::Done
        }
        other => other,
    });
    if let Some(waiting) = waiting.flatten() {
        let _ = waiting.send(answer.map(|answer| (answer, bytes)));
    }
}

/// Starts another worker on the project as it was last saved.
fn recover(app: App) {
    let had_answered = app.desk.0.try_update_value(std::mem::take).is_some_and(|line| line.has_answered);
    let Some(saved) = autosave::last_saved(app).filter(|_| had_answered) else { return };
    let restored = try_ask(app, Request::Restore, &[saved]);
    solver::stop(app);
    board::put_down(app);
    spawn_local(async move {
        if let Ok((Answer::Opened(screen), _)) = restored.await {
            app.revision.set_value(screen.revision);
            app.warn("Something went wrong, and Timeloom was started again. Your last saved plan is kept.");
            tell(app, Request::Show);
        }
    });
}
