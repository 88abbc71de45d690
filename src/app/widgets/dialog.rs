//! The frame of every dialog.

use leptos::prelude::*;

use super::{Icon, icon_button};
use crate::dom;
use crate::state::{App, Dialog};

pub fn dialog(app: App, class: &'static str, title: String, body: impl IntoView + 'static) -> AnyView {
    let node = NodeRef::<leptos::html::Dialog>::new();
    node.on_load(|dialog| drop(dialog.show_modal()));
    let close = move || app.dialog.set(Dialog::None);
    let opener = document().active_element().map(|element| element.id()).filter(|id| !id.is_empty());
    on_cleanup(move || {
        opener.into_iter().for_each(|id| dom::focus_soon(format!("#{id}")));
    });
    let dialog = view! {
        <dialog node_ref=node class=class aria-labelledby="dialog-title" on:close=move |_| close()>
            <header class="row">
                <h2 id="dialog-title">{title}</h2>
                <span class="spacer"></span>
                {icon_button(Icon::Close, "Close", close)}
            </header>
            {body}
        </dialog>
    };
    dialog.into_any()
}
