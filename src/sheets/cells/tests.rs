use super::*;

fn each<T: PartialEq + std::fmt::Debug>(parse: impl Fn(&str) -> Option<T>, spellings: &str, expected: Option<T>) {
    for spelling in spellings.split('|') {
        assert_eq!(parse(spelling), expected, "{spelling}");
    }
}

#[test]
fn numbers_take_either_decimal_mark() {
    let parse = |text: &str| number(text).ok();
    each(parse, "1234.5|１２３４．５|1234,5|1,234.5|1.234,5|1 234,50|1'234.5| 1234.5 ", Some(1234.5));
    each(parse, "-0,125|−0.125", Some(-0.125));
    each(parse, "|1,234|1,2,3|NaN|inf|1e999|12 34|ten|-", None);
    assert_eq!(whole("1,234", 0..=9999), Ok(1234));
    each(|text| whole(text, 1..=10).ok(), "0|11|2.5|-1|99999999999999999999", None);
}

#[test]
fn lengths_are_read_as_people_spell_them() {
    let parse = |text: &str| minutes(text).ok();
    each(parse, "75|75.0|1:15|01:15:00|1h15|1 h 15 min|1,25 h|1¼ hours|75'|75 Min.|ca. 75 min|PT1H15M", Some(75));
    each(parse, "1 hour and 15 minutes|1 hr, 15 mins|1 1/4 h|1:15 h", Some(75));
    each(parse, "3'30\"|3'30|0:03:30|3:30 min|3.5|210 s|3m30s", Some(4));
    each(parse, "|-5|soon|1:75|1:5|10-15|5 min 2 h|1e9|h|:|1:00:00:00", None);
    each(|text| hours(text).ok(), "7.5|7,5|7:30|7h30|450 min|7½", Some(7.5));
}

#[test]
fn times_are_read_as_people_spell_them() {
    let parse = |text: &str| time(text).ok();
    each(parse, "19:30|19.30|19.3|19h30|1930|7:30pm|7.30 P.M.|19:30:00|07:30:00 PM|19.30 Uhr", Some(1170));
    each(parse, "7pm|7 PM|19|19h|7p", Some(1140));
    each(parse, "12am|0:00|00:00", Some(0));
    each(parse, "12pm|noon", Some(720));
    assert_eq!(time("130:05"), Ok(7805));
    each(parse, "|19:60|19.5|0.4|25|14am|evening|7:3|-1:00|99999999:00", None);
}

#[test]
fn a_range_shares_its_pm() {
    each(time_range, "19:00-21:00|7–9pm|7pm to 9|7:00 PM – 9:00 PM|19h-21h", Some((1140, 1260)));
    each(time_range, "11-1pm|11:00-1:00", Some((660, 780)));
    each(time_range, "22:00-00:00|10pm-midnight", Some((1320, 1440)));
}

#[test]
fn times_are_split_off_a_date() {
    assert_eq!(split_off_times("Mon 1 March, 7-9pm"), Some(("Mon 1 March", 1140, Some(1260))));
    assert_eq!(split_off_times("2027-03-01T19:00:00+01:00"), Some(("2027-03-01", 1140, None)));
    assert_eq!(split_off_times("Mon 01 Mar 2027 09:15:00 AM EST"), Some(("Mon 01 Mar 2027", 555, None)));
    for zoned in ["2027-03-01T19:00:00-05:00", "2027-03-01 07:00:00 PM -03", "2027-03-01 07:00:00 PM MSK"] {
        assert_eq!(split_off_times(zoned), Some(("2027-03-01", 1140, None)), "{zoned}");
    }
    assert_eq!(split_off_times("2027-03-01 19:00:00-21:00:00"), Some(("2027-03-01", 1140, Some(1260))));
    assert_eq!(split_off_times("SAT 10:00"), Some(("SAT", 600, None)));
    for date in ["March 1-5", "1.03.2027", "2027-03-01", "Mon 1.03."] {
        assert_eq!(split_off_times(date), None, "{date}");
    }
}

#[test]
fn a_date_is_taken_only_if_it_has_one_reading() {
    let parse = |text: &str| date(text).ok();
    let first_of_march = Some(jiff::civil::date(2027, 3, 1));
    each(parse, "2027-03-01|2027/3/1|1.3.27|1 March 2027|Mar 1st, 2027|01-Mar-27|Mo., 1. März 2027", first_of_march);
    each(parse, "20270301|46447|2027-03-01 00:00:00|Mon 1/3/2027|Mon 3/1/2027|1 de marzo de 2027", first_of_march);
    each(parse, "13/3/2027|3/13/27", Some(jiff::civil::date(2027, 3, 13)));
    each(parse, "|1/3/2027|1 March|2027-02-30|Tue 1 March 2027|soon|2027-13-01|9999-12-31", None);
    assert!(date("1/3/2027").unwrap_err().to_string().contains("could be 1 March or 3 January"));
}

#[test]
fn words_are_matched_loosely() {
    each(|text| yes_or_no(text).ok(), "Yes|x|TRUE|✓|Ja", Some(true));
    each(|text| yes_or_no(text).ok(), "No||0|-|FALSCH", Some(false));
    each(|text| choice(text, &["before", "same day"]).ok(), "Same Day|same-day|same_day", Some(1));
}
