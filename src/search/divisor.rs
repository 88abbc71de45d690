/// The greatest number that divides all of these, or 0 if they are all 0. Exact searches count in steps of it.
pub fn common_divisor(numbers: impl IntoIterator<Item = i64>) -> i64 {
    fn of_two(first: i64, second: i64) -> i64 {
        if second == 0 { first } else { of_two(second, first % second) }
    }
    numbers.into_iter().fold(0, of_two)
}
