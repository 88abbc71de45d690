//! A line to one worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use timeloom::internal::{FromWorker, ToWorker};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};

use crate::dom;
use crate::state::Attachment;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["navigator", "locks"], js_name = request, catch)]
    fn request_lock(name: &str, granted: &JsValue) -> Result<JsValue, JsValue>;
}

pub enum Heard {
    Message(FromWorker, Uint8Array),
    Died,
}

/// Dropping it terminates the worker.
pub struct Link(Rc<Line>);

struct Line {
    worker: Worker,
    /// Messages wait here until the worker is ready.
    outbox: RefCell<Option<Vec<Array>>>,
    alive: Cell<bool>,
    listener: Box<dyn Fn(Heard)>,
}

impl Link {
    pub fn start(listener: impl Fn(Heard) + 'static) -> Option<Self> {
        let (name, options) = (dom::random_id(), WorkerOptions::new());
        options.set_type(WorkerType::Module);
        options.set_name(&name);
        let build = dom::find("meta[name=build]")?.get_attribute("content")?;
        let worker = Worker::new_with_options(&format!("{build}/start-worker.js"), &options).ok()?;
        let (outbox, alive) = (RefCell::new(Some(Vec::new())), Cell::new(true));
        let line = Rc::new(Line { worker, outbox, alive, listener: Box::new(listener) });

        let weak = Rc::downgrade(&line);
        let on_death =
            Closure::<dyn Fn()>::new(move || weak.upgrade().iter().for_each(|line| line.die())).into_js_value();
        line.worker.set_onerror(Some(on_death.unchecked_ref()));
        let weak = Rc::downgrade(&line);
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            let Some(line) = weak.upgrade().filter(|line| line.alive.get()) else { return };
            let parts: Array = event.data().unchecked_into();
            let json = parts.get(0).unchecked_into::<Uint8Array>().to_vec();
            match serde_json::from_str(str::from_utf8(&json).unwrap_or_default()) {
                Ok(FromWorker::Ready) => {
                    // The worker holds this lock for life, so it is granted if the browser ends the worker silently.
                    let _ = request_lock(&name, &on_death);
                    line.outbox.take().iter().flatten().for_each(|message| line.post(message));
                }
                Ok(message) => (line.listener)(Heard::Message(message, parts.get(1).unchecked_into())),
                Err(_) => line.die(),
            }
        });
        line.worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        Some(Self(line))
    }

    pub fn send(&self, message: &ToWorker, files: &[Attachment]) {
        let parts = Array::of1(&serde_json::to_string(message).unwrap_or_default().into());
        for (name, bytes) in files {
            parts.push(&name.into());
            parts.push(bytes);
        }
        match &mut *self.0.outbox.borrow_mut() {
            Some(outbox) => outbox.push(parts),
            None => self.0.post(&parts),
        }
    }
}

impl Line {
    fn post(&self, message: &Array) {
        let _ = self.worker.post_message(message);
    }

    fn die(&self) {
        if self.alive.replace(false) {
            (self.listener)(Heard::Died);
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.0.alive.set(false);
        self.0.worker.terminate();
    }
}
