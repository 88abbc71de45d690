//! A planner's settings, and under Advanced those of the search.

use leptos::prelude::*;
use timeloom::internal::{Edit, SettingKind, SettingSpec, capitalised};

use crate::services::desk;
use crate::services::solver::{self, Options};
use crate::state::App;
use crate::text::grouped;
use crate::widgets::{own_labels, select};

pub fn settings(app: App) -> impl IntoView {
    let info = untrack(|| app.planner())?;
    let group = move |advanced: bool| {
        info.settings.iter().filter(|spec| spec.advanced == advanced).map(|spec| setting(app, spec)).collect_view()
    };
    let method = select(
        "Method",
        info.methods.iter().map(|&(name, label)| (name.into(), label.into())).collect(),
        &app.solver.options.with_untracked(|options| options.method.clone()),
        move |method| app.solver.options.update(|options| options.method = method),
    );
    let number = move |label: &'static str, blank: String, field: fn(&mut Options) -> &mut Option<u64>| {
        let value = field(&mut app.solver.options.get_untracked()).map(|value| value.to_string());
        let set =
            move |event| app.solver.options.update(|options| *field(options) = event_target_value(&event).parse().ok());
        view! {
            <label class="setting">
                <b>{label}</b>
                <input inputmode="numeric" placeholder=blank value=value on:input=set />
            </label>
        }
    };
    let effort = app.solver.effort;
    let speed = move || {
        let (moves, seconds) = effort.get();
        (moves > 0).then(|| {
            format!("The last search tried {} moves a second on each core.", grouped((moves as f64 / seconds).round()))
        })
    };
    Some(view! {
        <div class="settings">
            {group(false)} <details>
                <summary>"Advanced"</summary>
                {group(true)}
                <label class="setting">
                    <b>"Method"</b>
                    {method}
                </label>
                {number("Seed", "random".into(), |options| &mut options.seed)}
                {number("Iterations", "by time".into(), |options| &mut options.iterations)}
                {number("Cores", solver::default_workers().to_string(), |options| &mut options.workers)}
                <p class="quiet">"The same seed, iterations and cores give the same plan everywhere."</p>
                <p class="quiet" data-moves=move || effort.get().0 data-seconds=move || effort.get().1>
                    {speed}
                </p>
            </details> <button on:click=move |_| desk::edit(app, Edit::ClearPlan)>"Clear the plan and its pins"</button>
        </div>
    })
}

pub fn value_of(app: App, spec: &'static SettingSpec) -> Memo<String> {
    Memo::new(move |_| app.read(|project| project.settings.get(spec.name).cloned().unwrap_or_default()))
}

pub fn set(app: App, spec: &SettingSpec, value: String) {
    desk::edit(app, Edit::SetSetting { name: spec.name.into(), value });
}

fn setting(app: App, spec: &'static SettingSpec) -> impl IntoView {
    let value = value_of(app, spec);
    let control = match spec.kind {
        SettingKind::Number | SettingKind::Text => view! {
            <input
                aria-label=spec.name
                prop:value=value
                inputmode=(spec.kind == SettingKind::Number).then_some("decimal")
                on:change=move |event| set(app, spec, event_target_value(&event))
            />
        }
        .into_any(),
        SettingKind::Switch => {
            let is_on = move || *value.read() == "yes";
            let switch = move |event| set(app, spec, if event_target_checked(&event) { "yes" } else { "no" }.into());
            view! { <input type="checkbox" aria-label=spec.name prop:checked=is_on on:change=switch /> }.into_any()
        }
        SettingKind::Choice(words) => {
            let choice = move || {
                select(spec.name, own_labels(words.iter().copied()), &value.read(), move |word| set(app, spec, word))
            };
            choice.into_any()
        }
        SettingKind::Order(words) => (move || order(app, spec, words, &value.read())).into_any(),
    };
    view! {
        <div class="setting">
            <b>{spec.name}</b>
            {control}
            <small>{spec.help}</small>
        </div>
    }
}

fn order(app: App, spec: &'static SettingSpec, words: &[&'static str], value: &str) -> impl IntoView + use<> {
    let mut words = words.to_vec();
    words.sort_by_key(|word| {
        value.split(';').position(|listed| listed.trim().eq_ignore_ascii_case(word)).unwrap_or(usize::MAX)
    });
    let item = |(place, word): (usize, &&'static str)| {
        let mut raised = words.clone();
        raised.swap(place, place.saturating_sub(1));
        view! {
            <li>
                <span>{capitalised(word)}</span>
                <button
                    class="small"
                    aria-label=format!("Move {word} up")
                    disabled=place == 0
                    on:click=move |_| set(app, spec, raised.join("; "))
                >
                    "↑"
                </button>
            </li>
        }
    };
    view! { <ol class="order">{words.iter().enumerate().map(item).collect_view()}</ol> }
}
