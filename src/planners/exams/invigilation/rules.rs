//! The hard rules and the costs, from scratch. Tests hold the search to these.

use super::model::Roster;
use crate::planners::exams::costs::proximity;
use crate::planners::exams::duties::{Post, Role};

pub const OVER_FAIR_SHARE: i64 = 20;
pub const DURING_OWN_EXAM: i64 = 3;

/// Why a person cannot take a post, whatever their other duties.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bar {
    NotALecturer,
    Away,
    InOwnExam(usize),
    FarFromOwnExam(usize),
}

/// One broken rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Breach {
    Vacant { post: Post, missing: usize },
    Surplus { post: Post, extra: usize },
    Barred { person: usize, post: Post, bar: Bar },
    AtOnce { person: usize, period: usize, extra: usize },
    Overworked { person: usize, extra: usize },
}

impl Breach {
    /// By how many duties the rule is broken.
    pub fn size(&self) -> usize {
        match *self {
            Self::Vacant { missing, .. } => missing,
            Self::Surplus { extra, .. } | Self::AtOnce { extra, .. } | Self::Overworked { extra, .. } => extra,
            Self::Barred { .. } => 1,
        }
    }

    /// Whether this is the same problem as `known`, and no larger.
    pub fn is_within(&self, known: &Self) -> bool {
        let is_same = match (*self, *known) {
            (Self::Vacant { post, .. }, Self::Vacant { post: other, .. })
            | (Self::Surplus { post, .. }, Self::Surplus { post: other, .. }) => post == other,
            (Self::AtOnce { person, period, .. }, Self::AtOnce { person: other, period: when, .. }) => {
                (person, period) == (other, when)
            }
            (Self::Overworked { person, .. }, Self::Overworked { person: other, .. }) => person == other,
            _ => self == known,
        };
        is_same && self.size() <= known.size()
    }
}

/// Something about one person's duties that counts against the roster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Burden {
    OftenChief(usize),
    ManyDuties(usize),
    Close { first: Post, second: Post, gap: u32 },
    DuringOwnExam { post: Post, exam: usize },
}

impl Burden {
    pub fn points(&self) -> i64 {
        match *self {
            Self::OftenChief(_) | Self::ManyDuties(_) => OVER_FAIR_SHARE,
            Self::Close { gap, .. } => proximity(gap),
            Self::DuringOwnExam { .. } => DURING_OWN_EXAM,
        }
    }
}

impl Roster<'_> {
    pub fn breaches(&self) -> Vec<Breach> {
        let mut posts: Vec<Post> = self.posts().chain(self.duties.iter().map(|duty| duty.post)).collect();
        posts.sort_unstable();
        posts.dedup();
        let of_people = self.posts_of.iter().enumerate().flat_map(|(person, posts)| self.breaches_of(person, posts));
        let of_posts = posts.into_iter().filter_map(|post| self.breach_at(post, self.duties.at(post).len()));
        of_people.chain(of_posts).collect()
    }

    /// By how many duties the rules are broken in all.
    pub fn faults(&self) -> i64 {
        self.breaches().iter().map(|breach| breach.size() as i64).sum()
    }

    /// What a post breaks with so many people in it.
    pub fn breach_at(&self, post: Post, people: usize) -> Option<Breach> {
        let wanted = self.wanted(post);
        match people {
            _ if people < wanted => Some(Breach::Vacant { post, missing: wanted - people }),
            _ if people > wanted => Some(Breach::Surplus { post, extra: people - wanted }),
            _ => None,
        }
    }

    /// What a person breaks with these posts, which are in time order.
    pub fn breaches_of(&self, person: usize, posts: &[Post]) -> Vec<Breach> {
        let barred = |&post: &Post| Some(Breach::Barred { person, post, bar: self.bar(person, post)? });
        let mut breaches: Vec<Breach> = posts.iter().filter_map(barred).collect();
        for at_once in posts.chunk_by(|one, next| one.period == next.period).filter(|posts| posts.len() > 1) {
            breaches.push(Breach::AtOnce { person, period: at_once[0].period, extra: at_once.len() - 1 });
        }
        let extra = posts.len().saturating_sub(self.model.staff[person].max_duties as usize);
        breaches.extend((extra > 0).then_some(Breach::Overworked { person, extra }));
        breaches
    }

    pub fn bar(&self, person: usize, post: Post) -> Option<Bar> {
        let (details, rooms) = (&self.model.staff[person], &self.model.rooms);
        if details.away[post.period] {
            return Some(Bar::Away);
        }
        if post.role == Role::Chief && !details.is_lecturer {
            return Some(Bar::NotALecturer);
        }
        self.own_exams_in(person, post.period).find_map(|(exam, sitting)| {
            if sitting.rooms.iter().any(|seating| seating.room == post.room) {
                return Some(Bar::InOwnExam(exam));
            }
            let is_far = rooms[sitting.rooms.first()?.room].building != rooms[post.room].building;
            is_far.then_some(Bar::FarFromOwnExam(exam))
        })
    }

    /// The costs of a person with these posts, which are in time order.
    pub fn burdens_of(&self, person: usize, posts: &[Post]) -> Vec<Burden> {
        let mut burdens = Vec::new();
        let as_chief = posts.iter().filter(|post| post.role == Role::Chief).count();
        burdens.extend((as_chief > self.fair_chiefs).then_some(Burden::OftenChief(as_chief)));
        burdens.extend((posts.len() > self.fair_duties).then_some(Burden::ManyDuties(posts.len())));
        let position = |post: Post| self.model.periods[post.period].position;
        for (place, &post) in posts.iter().enumerate() {
            let pair = |&second: &Post| Burden::Close { first: post, second, gap: position(second) - position(post) };
            burdens.extend(posts[place + 1..].iter().map(pair).filter(|pair| pair.points() > 0));
            burdens
                .extend(self.own_exams_in(person, post.period).map(|(exam, _)| Burden::DuringOwnExam { post, exam }));
        }
        burdens
    }

    pub fn points_of(&self, person: usize, posts: &[Post]) -> i64 {
        self.burdens_of(person, posts).iter().map(Burden::points).sum()
    }

    /// The measure `invigilation`.
    pub fn points(&self) -> i64 {
        self.posts_of.iter().enumerate().map(|(person, posts)| self.points_of(person, posts)).sum()
    }
}
