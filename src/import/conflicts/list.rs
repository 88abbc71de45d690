//! A row for each conflict, whose Date may be a phrase that stands for several.

use super::TABLE;
use super::diary::{Diary, window_cells};
use super::when::{self, Hours, When};
use crate::error::Result;
use crate::import::reading::{Reading, check_size};
use crate::import::recognise::{Sheet, Target};
use crate::import::{plain, spelling};
use crate::sheets::Table;
use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::text::{among, fold};

pub fn read(sheet: &Sheet, target: &Target, reading: &mut Reading) -> Result<Table> {
    let mut typed = plain::as_typed(sheet, target, reading)?;
    let date = typed.ensure_column("Date");
    let phrases: Vec<Option<Vec<When>>> = (0..typed.rows.len()).map(|row| phrase_in(&mut typed, row, date)).collect();
    let diary = Diary::new(phrases.iter().flatten().flatten().flat_map(When::dates), reading);

    let mut table = Table::new(TABLE, &typed.columns);
    for (record, phrase) in typed.rows.iter().zip(&typed.source_rows).zip(&phrases) {
        let (cells, &source_row) = record;
        let dated = |when: &When| Some((diary.days(when.days)?, when.hours));
        let Some(found) = phrase.as_ref().and_then(|whens| whens.iter().map(dated).collect::<Option<Vec<_>>>()) else {
            if sheet.certain.is_some() || !among(&fold(&cells[date]), "|none|no|n a|nothing|no conflicts") {
                table.rows.push(cells.clone());
                table.source_rows.push(source_row);
            }
            continue;
        };
        for (day, hours) in found.iter().flat_map(|(days, hours)| days.iter().map(|day| (day, *hours))) {
            let row = table.rows.len();
            check_size(row, 4 * table.columns.len())?;
            table.rows.push(cells.clone());
            table.source_rows.push(source_row);
            table.set(row, date, day.cell());
            if !matches!(hours, Hours::AllDay | Hours::At(0)) {
                for (name, text) in ["From", "To"].into_iter().zip(window_cells(diary.window(hours, &cells[date]))) {
                    let column = table.ensure_column(name);
                    table.set(row, column, text);
                }
            }
        }
    }
    spelling::standardise(&mut table, target.spec, true, reading);
    Ok(table)
}

/// What a row's Date says. A last date or a phrase such as "after 8pm" in its other cells is moved there first.
fn phrase_in(table: &mut Table, row: usize, date: usize) -> Option<Vec<When>> {
    for column in ["To", "From"].map(|name| table.column(name)).into_iter().flatten() {
        let (day, cell) = (table.cell(row, date), table.cell(row, column));
        let joined = match cell {
            _ if cell.is_empty() || cells::time(cell).is_ok() => continue,
            _ if among(&fold(cell), "|all day|allday|whole day|all") => day.into(),
            _ if SpelledDate::read(cell).is_some() => format!("{day} to {cell}"),
            _ if when::hours(cell).is_some() => format!("{day} from {cell}").replace("from from", "from"),
            _ => continue,
        };
        let joined = [format!("{day} {cell}"), joined].into_iter().rev().find(|text| when::read(text).is_some());
        if let Some(joined) = joined {
            table.set(row, date, joined);
            table.set(row, column, "");
        }
    }
    when::read(table.cell(row, date))
}
