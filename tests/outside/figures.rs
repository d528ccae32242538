//! Holds the docs to what was measured. A figure that gets better fails too, until it is published.

use libtest_mimic::Failed;

/// Fails unless a table of the page has just this row.
pub fn expect_row(page: &str, title: &str, cells: &[String]) -> Result<(), Failed> {
    let cells: String = cells.iter().map(|cell| format!(" {cell} |").replace("  ", " ")).collect();
    let row = format!("| {title} |{cells}");
    println!("{row}");

    match std::fs::read_to_string(page)?.lines().any(|line| line == row) {
        true => Ok(()),
        false => Err(format!("{page} lacks the row that was measured:\n{row}").into()),
    }
}

/// `4,089`
pub fn count(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", count(thousands), number % 1000),
    }
}

/// `2 of 2,257`, or nothing if there were no cases.
pub fn share(part: usize, whole: usize) -> String {
    if whole == 0 { String::new() } else { format!("{} of {}", count(part), count(whole)) }
}
