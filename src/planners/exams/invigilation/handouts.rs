//! Duties as they are handed out: the roster, each person's sheet, and calendar events.

use super::model::Roster;
use crate::planners::exams::duties::{Duty, Post, Role};
use crate::planners::exams::schema::DUTY_SHEETS;
use crate::sheets::Table;
use crate::view::{Assignment, Event, Listing};
use crate::words::{clock, counted, listed, short_date};

impl Roster<'_> {
    /// When a post starts, and when the longest of its exams ends.
    fn hours(&self, post: Post) -> (u32, u32) {
        let period = &self.model.periods[post.period];
        let longest = self.exams_at(post).map(|exam| self.model.minutes_in(exam, post.period)).max();
        (period.start, period.start + longest.unwrap_or(period.minutes))
    }

    fn time(&self, post: Post) -> String {
        let (start, end) = self.hours(post);
        format!("{}–{}", clock(start), clock(end))
    }

    pub fn exam_names(&self, post: Post) -> Vec<&str> {
        self.exams_at(post).map(|exam| &self.model.exam_names[exam]).collect()
    }

    fn names(&self, post: Post) -> String {
        let names = self.duties.at(post).iter().map(|duty| &self.model.staff_names[duty.person]);
        names.chain(std::iter::repeat_n("(vacant)", self.missing(post))).collect::<Vec<_>>().join(", ")
    }

    /// "Chief: Ann. Invigilator: Bo, Cy".
    pub fn team(&self, period: usize, room: usize) -> String {
        let names = Role::ALL.map(|role| (role, self.names(Post { period, room, role })));
        let filled = names.iter().filter(|(_, names)| !names.is_empty());
        filled.map(|(role, names)| format!("{}: {names}", role.word())).collect::<Vec<_>>().join(". ")
    }

    pub fn sheet_of(&self, person: usize) -> Listing {
        let (model, posts) = (self.model, &self.posts_of[person]);
        let mut sheet = Listing::new(&model.staff_names[person], ["Date", "Time", "Room", "Role", "Exams", "With"]);
        sheet.note = counted(posts.len(), "duty", "duties");
        for &post in posts {
            let others = self.duties.team(post.period, post.room).filter(|duty| duty.person != person);
            sheet.push([
                short_date(model.periods[post.period].date),
                self.time(post),
                model.room_names[post.room].to_owned(),
                post.role.word().to_owned(),
                self.exam_names(post).join(", "),
                listed(others.map(|duty| &model.staff_names[duty.person]), 8),
            ]);
        }
        sheet
    }

    pub fn duty_sheets(&self) -> Vec<Listing> {
        let on_duty = (0..self.posts_of.len()).filter(|&person| !self.posts_of[person].is_empty());
        on_duty.map(|person| self.sheet_of(person)).collect()
    }

    /// A sheet for each day.
    pub fn day_sheets(&self) -> Vec<Listing> {
        let chiefs: Vec<Post> = self.posts().filter(|post| post.role == Role::Chief).collect();
        let date = |post: &Post| self.model.periods[post.period].date;
        let sheet = |posts: &[Post]| {
            let title = self.model.long_date(posts[0].period);
            let mut sheet = Listing::new(title, ["Time", "Room", "Exams", "Chief", "Invigilators"]);
            for &post in posts {
                sheet.push([
                    self.time(post),
                    self.model.room_names[post.room].to_owned(),
                    self.exam_names(post).join(", "),
                    self.names(post),
                    self.names(Post { role: Role::Invigilator, ..post }),
                ]);
            }
            sheet
        };
        chiefs.chunk_by(|one, next| date(one) == date(next)).map(sheet).collect()
    }

    pub fn duty_table(&self) -> Table {
        let mut table = DUTY_SHEETS.blank();
        for (name, posts) in self.model.staff_names.iter().zip(&self.posts_of) {
            for &post in posts {
                let (start, end) = self.hours(post);
                let (date, exams) =
                    (self.model.periods[post.period].date.to_string(), self.exam_names(post).join("; "));
                let room = &self.model.room_names[post.room];
                table.push([name, &date, &clock(start), &clock(end), room, post.role.word(), &exams]);
            }
        }
        table
    }

    /// An event for each post. The staff follow `first_person` others in the agenda.
    pub fn events(&self, first_person: usize) -> Vec<Event> {
        let event = |duties: &[Duty]| {
            let post = duties[0].post;
            let (date, (start, end)) = (self.model.periods[post.period].date, self.hours(post));
            let role = if post.role == Role::Chief { "Chief invigilator" } else { "Invigilator" };
            let exams = if self.is_in_use(post) { listed(self.exam_names(post), 4) } else { "no exam".into() };
            Event {
                id: self.card(post, None),
                title: format!("{role}: {exams}"),
                when: format!("{}, {}", short_date(date), self.time(post)),
                place: self.model.room_names[post.room].into(),
                time: Some((date, start, end)),
                people: duties.iter().map(|duty| first_person + duty.person).collect(),
                ..Event::default()
            }
        };
        self.duties.chunk_by(|one, next| one.post == next.post).map(event).collect()
    }

    /// What is decided about a person in a period, as published plans and declined suggestions name it.
    pub fn subject(&self, person: usize, period: usize) -> String {
        format!("{}, period {}", &self.model.staff_names[person], self.model.periods[period].number)
    }

    pub fn assignments(&self) -> Vec<Assignment> {
        let assignment = |person: usize, posts: &[Post]| Assignment {
            subject: self.subject(person, posts[0].period),
            value: listed(posts.iter().map(|&post| format!("{} in {}", post.role.word(), self.place(post))), 3),
            card: self.card(posts[0], Some(person)),
            people: vec![self.model.staff_names[person].into()],
        };
        let mut assignments = Vec::new();
        for (person, posts) in self.posts_of.iter().enumerate() {
            let at_once = posts.chunk_by(|one, next| one.period == next.period);
            assignments.extend(at_once.map(|posts| assignment(person, posts)));
        }
        assignments
    }
}
