//! Why a timetable cannot be staffed. Every reason given is certain.

use super::model::Roster;
use crate::planners::exams::Model;
use crate::planners::exams::duties::{Post, Role};
use crate::words::counted;

const MOST_PERIODS_NAMED: usize = 6;

/// What stands in the way of every timetable.
pub fn obstacle(model: &Model) -> Option<String> {
    let needs_chiefs = !model.rooms.is_empty() && model.rooms.iter().all(|room| room.invigilators > 0);
    let has_no_lecturer = !model.staff.is_empty() && model.staff.iter().all(|person| !person.is_lecturer);
    (needs_chiefs && has_no_lecturer && !model.exams.is_empty())
        .then(|| "Every room needs a lecturer as its chief, but the staff table marks nobody as a lecturer.".into())
}

impl Roster<'_> {
    /// What stands in the way of this timetable.
    pub fn shortages(&self) -> Vec<String> {
        let posts: Vec<Post> = self.posts().collect();
        let chiefs: Vec<Post> = posts.iter().copied().filter(|post| post.role == Role::Chief).collect();
        let mut reasons = Vec::new();
        for (posts, what, who) in [(&posts, ["duty", "duties"], "staff"), (&chiefs, ["chief", "chiefs"], "lecturers")] {
            let staff = self.model.staff.iter().filter(|person| person.is_lecturer || who == "staff");
            let (needed, offered) = (self.needed(posts), staff.map(|person| person.max_duties as usize).sum::<usize>());
            if needed > offered {
                reasons.push(format!(
                    "The timetable needs {}; the {who} can take {offered}. Add {who}, or raise Max duties.",
                    counted(needed, what[0], what[1])
                ));
            }
        }
        let periods = posts.chunk_by(|one, next| one.period == next.period);
        reasons.extend(periods.filter_map(|posts| self.shortage_in(posts)).take(MOST_PERIODS_NAMED));
        reasons
    }

    fn needed(&self, posts: &[Post]) -> usize {
        posts.iter().map(|&post| self.wanted(post)).sum()
    }

    /// How many people could take one of these posts, counted no further than the posts need.
    fn free_for(&self, posts: &[Post]) -> usize {
        let is_free = |&person: &usize| {
            self.model.staff[person].max_duties > 0 && posts.iter().any(|&post| self.bar(person, post).is_none())
        };
        (0..self.model.staff.len()).filter(is_free).take(self.needed(posts)).count()
    }

    /// Looks at the posts of one period, then at its chiefs, then room by room.
    fn shortage_in(&self, posts: &[Post]) -> Option<String> {
        let period = posts[0].period;
        let short = |posts: &[Post], one: &str, many: &str, place: &str| {
            let (needed, free) = (self.needed(posts), self.free_for(posts));
            (free < needed).then(|| {
                let (number, when) = (self.model.periods[period].number, self.model.period_label(period));
                let (needed, free) = (counted(needed, one, many), counted(free, "is", "are"));
                format!("Period {number} needs {needed}{place}; {free} free ({when}).")
            })
        };
        let of_team = |posts: &[Post], place: &str| {
            let chiefs: Vec<Post> = posts.iter().copied().filter(|post| post.role == Role::Chief).collect();
            short(posts, "invigilator", "invigilators", place)
                .filter(|_| chiefs.len() < posts.len())
                .or_else(|| short(&chiefs, "lecturer as chief", "lecturers as chiefs", place))
        };
        let mut rooms = posts.chunk_by(|one, next| one.room == next.room);
        of_team(posts, "")
            .or_else(|| rooms.find_map(|team| of_team(team, &format!(" in {}", &self.model.room_names[team[0].room]))))
    }
}
