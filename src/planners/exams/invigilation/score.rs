//! The roster's score in words, and the cards that each finding points at.

use super::model::Roster;
use super::rules::{Bar, Breach, Burden};
use crate::planners::exams::duties::{Post, Role};
use crate::view::{Finding, Findings, Measure, Score};
use crate::words::{counted, listed};

pub const MEASURE: &str = "invigilation";

impl Roster<'_> {
    /// The id of the card for a person in a post, or for its vacancies.
    pub fn card(&self, post: Post, person: Option<usize>) -> String {
        let (number, room) = (self.model.periods[post.period].number, &self.model.room_names[post.room]);
        format!("{} {number}/{room}/{}", post.role.word(), person.map_or("", |person| &self.model.staff_names[person]))
    }

    /// "Great Hall on Mon 1 Mar, 09:00".
    pub fn place(&self, post: Post) -> String {
        format!("{} on {}", &self.model.room_names[post.room], self.model.period_label(post.period))
    }

    /// Adds the roster to its timetable's score.
    pub fn add_to(&self, score: &mut Score) {
        if self.model.staff.is_empty() {
            return;
        }
        let breaches = self.breaches();
        let finding = |breach: &Breach| Finding::new(self.describe(breach), self.cards_in(breach));
        score.violations.extend(breaches.iter().map(finding));
        let place = score.measures.iter().take_while(|measure| measure.headline).count();
        score
            .measures
            .insert(place, Measure::new(MEASURE, "Invigilation penalty", self.points() as f64, "").headline());
        if !breaches.is_empty() {
            score.notes.extend(self.shortages());
        }
    }

    fn cards_of(&self, person: usize, wanted: impl Fn(&Post) -> bool) -> Vec<String> {
        self.posts_of[person].iter().copied().filter(wanted).map(|post| self.card(post, Some(person))).collect()
    }

    fn cards_in(&self, breach: &Breach) -> Vec<String> {
        match *breach {
            Breach::Vacant { post, .. } => {
                self.exams_at(post).map(|exam| self.model.card(exam)).chain([self.card(post, None)]).collect()
            }
            Breach::Surplus { post, .. } => {
                self.duties.at(post).iter().map(|duty| self.card(post, Some(duty.person))).collect()
            }
            Breach::Barred { person, post, .. } => vec![self.card(post, Some(person))],
            Breach::AtOnce { person, period, .. } => self.cards_of(person, |post| post.period == period),
            Breach::Overworked { person, .. } => self.cards_of(person, |_| true),
        }
    }

    pub fn describe(&self, breach: &Breach) -> String {
        let (model, name) = (self.model, |person: usize| &self.model.staff_names[person]);
        match *breach {
            Breach::Vacant { post, .. } if post.role == Role::Chief => format!("{} has no chief", self.place(post)),
            Breach::Vacant { post, missing } => {
                format!("{} is {} short", self.place(post), counted(missing, "invigilator", "invigilators"))
            }
            Breach::Surplus { post, .. } if !self.is_in_use(post) => {
                let team = self.duties.at(post);
                let who = listed(team.iter().map(|duty| name(duty.person)), 3);
                let verb = if team.len() == 1 { "is" } else { "are" };
                format!("{who} {verb} on duty in {}, where there is no exam", self.place(post))
            }
            Breach::Surplus { post, extra } => {
                let role = post.role.word().to_lowercase();
                format!("{} has {} too many", self.place(post), counted(extra, &role, &format!("{role}s")))
            }
            Breach::Barred { person, post, bar } => {
                let (name, place) = (name(person), self.place(post));
                match bar {
                    Bar::NotALecturer => format!("{name} is chief in {place}, but is not a lecturer"),
                    Bar::Away => format!("{name} is on duty in {place}, but is away"),
                    Bar::InOwnExam(exam) => {
                        format!("{name} is on duty in {place}, with their own exam {}", &model.exam_names[exam])
                    }
                    Bar::FarFromOwnExam(exam) => format!(
                        "{name} is on duty in {place}, while their own exam {} is in another building",
                        &model.exam_names[exam]
                    ),
                }
            }
            Breach::AtOnce { person, period, extra } => {
                format!("{} has {} duties at once on {}", name(person), extra + 1, model.period_label(period))
            }
            Breach::Overworked { person, extra } => {
                let most = model.staff[person].max_duties as usize;
                format!("{} has {}, but may have {most}", name(person), counted(most + extra, "duty", "duties"))
            }
        }
    }

    /// Who and what is behind the measure, largest first.
    pub fn causes(&self) -> Findings {
        let burdens = |person: usize| {
            let own = self.burdens_of(person, &self.posts_of[person]);
            own.into_iter().map(move |burden| (burden.points(), (person, burden)))
        };
        Findings::largest_first((0..self.posts_of.len()).flat_map(burdens), |(person, burden)| {
            self.cause(person, burden)
        })
    }

    fn cause(&self, person: usize, burden: Burden) -> Finding {
        let when = |post: Post| self.model.period_label(post.period);
        let (text, cards) = match burden {
            Burden::OftenChief(times) => (
                format!("is chief {}; a fair share is {}", counted(times, "time", "times"), self.fair_chiefs),
                self.cards_of(person, |post| post.role == Role::Chief),
            ),
            Burden::ManyDuties(count) => (
                format!("has {}; a fair share is {}", counted(count, "duty", "duties"), self.fair_duties),
                self.cards_of(person, |_| true),
            ),
            Burden::Close { first, second, gap } => {
                let gap = counted(gap as usize, "period", "periods");
                let text = format!("has duties {gap} apart, on {} and {}", when(first), when(second));
                (text, self.cards_of(person, |post| [first, second].contains(post)))
            }
            Burden::DuringOwnExam { post, exam } => (
                format!("is on duty during their own exam {}, on {}", &self.model.exam_names[exam], when(post)),
                vec![self.card(post, Some(person))],
            ),
        };
        Finding::new(format!("{} {text}", &self.model.staff_names[person]), cards)
    }
}
