use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use serde_json::{Map, Value, json};
use timeloom::{Outcome, Report, Suggestion};

use crate::Result;

const VIOLATIONS_SHOWN: usize = 20;

/// What a command prints when it is done.
pub struct Summary {
    pub report: Report,
    pub outcome: Outcome,
    pub suggestions: Option<Vec<Suggestion>>,
    pub started: Instant,
}

impl Summary {
    pub fn print(&self, as_json: bool) -> Result<ExitCode> {
        let Report { violations, obstacles, .. } = &self.report;
        obstacles.iter().for_each(|obstacle| eprintln!("no valid plan: {obstacle}"));
        violations.iter().take(VIOLATIONS_SHOWN).for_each(|violation| eprintln!("broken: {violation}"));
        if violations.len() > VIOLATIONS_SHOWN {
            eprintln!("broken: and {} more", violations.len() - VIOLATIONS_SHOWN);
        }
        let text = if as_json { self.json().to_string() } else { self.lines().join("\n") };
        match writeln!(std::io::stdout(), "{text}") {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(ExitCode::from(u8::from(!violations.is_empty()))),
        }
    }

    fn json(&self) -> Value {
        let number = |value: f64| if value.fract() == 0.0 { json!(value as i64) } else { json!(value) };
        let mut object = json!({
            "violations": self.report.violations.len(),
            "cost": Map::from_iter(self.report.cost.iter().map(|(name, value)| (name.clone(), number(*value)))),
            "size": Map::from_iter(self.report.size.iter().map(|(name, count)| (name.clone(), json!(count)))),
            "optimal": self.outcome.optimal,
            "seconds": (self.started.elapsed().as_secs_f64() * 1e4).round() / 1e4,
            "moves": self.outcome.moves,
        });
        if let Some(suggestions) = &self.suggestions {
            object["suggestions"] = json!(suggestions);
        }
        object
    }

    fn lines(&self) -> Vec<String> {
        let mut lines = match &self.suggestions {
            Some(none) if none.is_empty() => vec!["No small change helps.".into()],
            some => some.iter().flatten().map(|found| format!("{}. {}.", found.sentence, found.gain)).collect(),
        };
        let size: Vec<_> = self.report.size.iter().map(|(name, count)| format!("{name} {count}")).collect();
        let verdict = match (self.report.violations.len(), self.outcome.optimal) {
            (0, true) => "Valid, and the best possible".into(),
            (0, false) => "Valid".into(),
            (1, _) => "1 rule is broken".into(),
            (count, _) => format!("{count} rules are broken"),
        };
        lines.push(format!("{verdict} ({})", size.join(", ")));
        let width = self.report.cost.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        lines.extend(self.report.cost.iter().map(|(name, value)| format!("  {name:<width$}  {value}")));
        lines.extend(self.report.notes.iter().cloned());
        lines
    }
}
