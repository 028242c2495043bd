//! Rows of cells, lined up in columns.

use crate::shown::printable;
use std::io::{self, Write};

/// All the `rows` must be equally long.
pub fn write_grid(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.extend([cell, &*" ".repeat(width + 2 - cell.chars().count())]);
        }
        writeln!(out, "  {}", printable(line.trim_end()))?;
    }
    Ok(())
}
