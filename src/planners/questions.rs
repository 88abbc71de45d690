use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// Something about the files being opened that the user may, or must, decide.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub key: String,
    pub label: String,
    /// The table in the preview that it is about; blank for the files as a whole.
    pub table: String,
    /// Values and their labels. With none, the answer is typed.
    pub options: Vec<(String, String)>,
    /// The answer in effect. Without one, the files cannot be opened yet.
    pub answer: Option<String>,
    /// Folded away in the preview, as the meaning of one column is.
    pub minor: bool,
}

/// The user's answers going into a reading, and its questions and notices coming out.
#[derive(Debug, Default)]
pub struct Questions {
    answers: BTreeMap<String, String>,
    pub asked: Vec<Question>,
    pub notices: Vec<String>,
}

impl Questions {
    pub fn answered_by(answers: BTreeMap<String, String>) -> Self {
        Self { answers, ..Self::default() }
    }

    /// Returns the user's answer, or else the one that the question came with.
    pub fn ask(&mut self, mut question: Question) -> Option<String> {
        let offered = |answer: &&String| {
            question.options.is_empty() && !answer.is_empty()
                || question.options.iter().any(|(value, _)| value == *answer)
        };
        let answer = self.answers.get(&question.key).filter(offered).cloned().or(question.answer.take());
        self.asked.push(Question { answer: answer.clone(), ..question });
        answer
    }

    /// Refuses an answer that its question did not offer, such as a mistyped flag.
    pub fn check_answers(&self) -> Result<()> {
        for question in self.asked.iter().filter(|question| !question.options.is_empty()) {
            if let Some(given) =
                self.answers.get(&question.key).filter(|given| Some(*given) != question.answer.as_ref())
            {
                let offered: Vec<&str> = question.options.iter().map(|(value, _)| value.as_str()).collect();
                let problem = format!("\"{given}\" is no answer to \"{}\" here", question.key);
                return Err(Error::new(problem, format!("Use one of: {}", offered.join(", "))));
            }
        }
        Ok(())
    }
}
