use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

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
}
