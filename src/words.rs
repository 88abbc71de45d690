//! Numbers and lists as they read in a sentence.

/// "1 piece", "3,000 pieces".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}

fn grouped(count: usize) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}

/// "Ann", "Ann and Bo", "Ann, Bo, Cy and 4 more".
pub fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>, most: usize) -> String {
    let mut names: Vec<String> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
    if names.len() > most + 1 {
        let more = format!("{} more", names.len() - most);
        names.truncate(most);
        names.push(more);
    }
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// With a capital first letter, to start a sentence.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// "+3", "−2", "0".
pub fn signed(change: f64) -> String {
    match rounded(change) {
        up if up > 0.0 => format!("+{up}"),
        down if down < 0.0 => format!("−{}", -down),
        _ => "0".into(),
    }
}

/// "2 fewer trips", "1 more trip"; `None` for no change.
pub fn more_or_fewer(change: f64, one: &str, many: &str) -> Option<String> {
    let direction = if change < 0.0 { "fewer" } else { "more" };
    let things = if change.abs() == 1.0 { one } else { many };
    (change != 0.0).then(|| format!("{} {direction} {things}", change.abs()))
}

/// A change in penalty points: "8 more points", "no change in points".
pub fn points_in_words(change: f64) -> String {
    more_or_fewer(rounded(change), "point", "points").unwrap_or_else(|| "no change in points".into())
}

fn rounded(change: f64) -> f64 {
    (change * 1000.0).round() / 1000.0
}

/// Minutes after midnight as "09:05". The hours may pass 24.
pub fn clock(minutes: u32) -> String {
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}

/// "Mon 1 Mar".
pub fn short_date(date: jiff::civil::Date) -> String {
    date.strftime("%a %-d %b").to_string()
}

/// "Monday 1 March 2027".
pub fn long_date(date: jiff::civil::Date) -> String {
    date.strftime("%A %-d %B %Y").to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_cut_short_but_never_by_one() {
        assert_eq!(listed(["Ann"], 2), "Ann");
        assert_eq!(listed(["Ann", "Bo", "Cy"], 2), "Ann, Bo and Cy");
        assert_eq!(listed(["Ann", "Bo", "Cy", "Di"], 2), "Ann, Bo and 2 more");
    }

    #[test]
    fn a_count_groups_its_thousands() {
        assert_eq!(
            [1, 999, 1_002_003].map(|count| counted(count, "row", "rows")),
            ["1 row", "999 rows", "1,002,003 rows"]
        );
    }

    #[test]
    fn a_change_carries_its_sign() {
        assert_eq!([signed(3.0), signed(-0.25), signed(-1e-9)], ["+3", "−0.25", "0"]);
    }
}
