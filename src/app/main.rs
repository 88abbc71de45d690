//! The page. It draws what its worker says to draw, and knows no planner.

mod board;
mod dom;
mod services;
mod state;
mod text;
mod ui;
mod widgets;

fn main() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    if let Some(placeholder) = dom::find("#loading") {
        placeholder.remove();
    }
    leptos::mount::mount_to_body(|| ui::shell(Box::leak(Box::default())));
}
