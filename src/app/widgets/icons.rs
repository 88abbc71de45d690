//! Icons, and buttons that show nothing else.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub enum Icon {
    Logo,
    Undo,
    Redo,
    Pin,
    Close,
    Download,
    Folder,
    Clock,
    Play,
    Stop,
    Widen,
    Panel,
    Bin,
    Printer,
}

pub fn icon(icon: Icon) -> impl IntoView {
    let path = match icon {
        Icon::Logo => "M3 6h9M17 6h4M3 12h2M10 12h11M3 18h11M19 18h2",
        Icon::Undo => "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
        Icon::Redo => "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
        Icon::Pin => "M9 3h6l-1 7 4 4H6l4-4zM12 14v7",
        Icon::Close => "m6 6 12 12M18 6 6 18",
        Icon::Download => "M12 4v11M7 11l5 5 5-5M5 20h14",
        Icon::Folder => "M3 6h6l2 2h10v11H3z",
        Icon::Clock => "M12 3a9 9 0 1 0 .01 0M12 7v5l3 2",
        Icon::Play => "M7 5v14l12-7z",
        Icon::Stop => "M6 6h12v12H6z",
        Icon::Widen => "M3 12h18M7 8l-4 4 4 4M17 8l4 4-4 4",
        Icon::Panel => "M3 5h18v14H3zM9 5v14",
        Icon::Printer => "M7 8V3h10v5M7 17H4V8h16v9h-3M7 13h10v8H7z",
        Icon::Bin => "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
    };
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=path></path>
        </svg>
    }
}

pub fn icon_button(symbol: Icon, label: impl Into<String>, click: impl Fn() + 'static) -> impl IntoView {
    let label: String = label.into();
    view! {
        <button class="bare" title=label.clone() aria-label=label on:click=move |_| click()>
            {icon(symbol)}
        </button>
    }
}
