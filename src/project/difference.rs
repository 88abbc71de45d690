use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::view::Assignment;

/// One assignment that differs between two plans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// What is assigned.
    pub subject: String,
    /// `None` if it was not in the plan.
    pub from: Option<String>,
    /// `None` if it leaves the plan.
    pub to: Option<String>,
    #[serde(skip)]
    pub(crate) card: String,
    #[serde(skip)]
    pub(crate) people: BTreeSet<String>,
}

pub(super) fn differences(before: Vec<Assignment>, after: Vec<Assignment>) -> Vec<Difference> {
    let mut before: BTreeMap<String, Assignment> = before.into_iter().map(|old| (old.subject.clone(), old)).collect();
    let mut found = Vec::new();
    for Assignment { subject, value, card, people } in after {
        let (from, mut people) = match before.remove(&subject) {
            Some(old) if old.value == value => continue,
            Some(old) => (Some(old.value), BTreeSet::from_iter(people.into_iter().chain(old.people))),
            None => (None, BTreeSet::from_iter(people)),
        };
        people.remove("");
        found.push(Difference { subject, from, to: Some(value), card, people });
    }
    found.extend(before.into_values().map(|Assignment { subject, value, card, people }| Difference {
        subject,
        from: Some(value),
        to: None,
        card,
        people: people.into_iter().collect(),
    }));
    found
}
