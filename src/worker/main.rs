//! The page's worker. One holds the open project; others each run one search.
//!
//! A message to it is an array: JSON text, then a name and bytes for each file. One from it holds JSON and one file,
//! both as bytes, which cross threads without being copied or re-encoded.

use js_sys::{Array, Uint8Array};
use timeloom::File;
use timeloom::internal::{Desk, FromWorker, ToWorker, search};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn main() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    let mut desk = Desk::default();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        receive(&mut desk, &event.data().unchecked_into());
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&FromWorker::Ready, &[]);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn receive(desk: &mut Desk, parts: &Array) {
    let text = |place: u32| parts.get(place).as_string().unwrap_or_default();
    let file = |place: u32| File::new(text(place), Uint8Array::new(&parts.get(place + 1)).to_vec());
    let files: Vec<File> = (1..parts.length()).step_by(2).map(file).collect();
    match serde_json::from_str(&text(0)).expect_throw("the page and its worker come from one build") {
        ToWorker::Search(job) => search(&files[0], &job, |message| post(&message, &[])),
        ToWorker::Desk(viewpoint, request) => match desk.handle(&viewpoint, request, files) {
            Ok((answer, bytes)) => post(&FromWorker::Answer(Ok(answer)), &bytes),
            Err(error) => post(&FromWorker::Answer(Err(error)), &[]),
        },
    }
}

fn post(message: &FromWorker, file: &[u8]) {
    let json = serde_json::to_vec(message).unwrap_throw();
    let (json, file) = (Uint8Array::from(json.as_slice()), Uint8Array::from(file));
    let buffers = Array::of2(&json.buffer(), &file.buffer());
    scope().post_message_with_transfer(&Array::of2(&json, &file), &buffers).unwrap_throw();
}
