//! How the last search went.

use leptos::prelude::*;

use crate::text::grouped;

/// One measure over time.
pub fn plot(trace: &[(f64, Vec<f64>)], place: usize, label: &str) -> Option<AnyView> {
    let points: Vec<(f64, f64)> =
        trace.iter().filter_map(|(seconds, values)| Some((*seconds, *values.get(place)?))).collect();
    let (&(start, first), &(end, last)) = points.first().zip(points.last())?;
    let (low, high) = points.iter().fold((first, first), |(low, high), &(_, value)| (low.min(value), high.max(value)));
    // Stops short of the edge, so that the last step shows.
    let across = |seconds: f64| 90.0 * (seconds - start) / (end - start).max(1e-3);
    let down = |value: f64| 2.0 + 26.0 * (high - value) / (high - low).max(1e-9);
    let steps: String =
        points.iter().map(|&(seconds, value)| format!("H{:.1}V{:.1}", across(seconds), down(value))).collect();
    let story = format!("From {} to {} in {end:.1} s", grouped(first), grouped(last));
    let plot = view! {
        <figure class="plot">
            <svg
                viewBox="0 0 100 30"
                preserveAspectRatio="none"
                role="img"
                aria-label=format!("{label} during the search: {story}")
            >
                <path class="area" d=format!("M0 30V{:.1}{steps}H100V30z", down(first))></path>
                <path d=format!("M0 {:.1}{steps}H100", down(first))></path>
            </svg>
            <figcaption>{story.clone()}</figcaption>
        </figure>
    };
    Some(plot.into_any())
}
