//! Lists and matrices of numbers as bytes.
//!
//! A large matrix is cut into pages of sixteen columns, and equal pages and equal rows of pages
//! are stored once. That takes linear time, where the row displacement of yacc searches for each
//! row's place, and it suits keyword-rich grammars, whose rows are long and nearly alike.

use rustc_hash::FxHashMap;

const PAGE: usize = 16;
/// A matrix of up to this many cells is stored whole, which saves two loads in each lookup.
const MAX_WHOLE: usize = 8192;

/// Little-endian numbers of equal width.
#[derive(Clone, Debug)]
pub struct PackedCells {
    /// The bytes in each number: 1, 2 or 4.
    pub width: usize,
    /// The numbers.
    pub bytes: Vec<u8>,
}

impl PackedCells {
    fn new(values: &[u32]) -> Self {
        let width = match values.iter().max() {
            None | Some(0..=0xFF) => 1,
            Some(0x100..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width);
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        Self { width, bytes }
    }

    /// As narrow as they allow.
    pub fn of(values: impl IntoIterator<Item = usize>) -> Self {
        Self::new(&values.into_iter().map(cell).collect::<Vec<_>>())
    }

    /// Without the zeros at the end.
    pub(crate) fn trimmed(values: impl Iterator<Item = usize>) -> Self {
        let mut values: Vec<_> = values.map(cell).collect();
        while values.pop_if(|last| *last == 0).is_some() {}
        Self::new(&values)
    }
}

/// An array of these fields of `$owner`, each with its name.
macro_rules! named_lists {
    ($owner:ident: $($field:ident)*) => { [$((stringify!($field), &$owner.$field)),*] };
}
pub(crate) use named_lists;

/// A matrix with a row for each state.
#[derive(Clone, Debug)]
pub struct PackedMatrix {
    /// The length of a row if the matrix is whole; else 0.
    pub stride: usize,
    /// For each state, where its row begins in `pages`.
    pub rows: PackedCells,
    /// For each page of each distinct row, which page of `cells` it is.
    pub pages: PackedCells,
    /// The distinct pages, or all the rows.
    pub cells: PackedCells,
}

fn cell(value: usize) -> u32 {
    u32::try_from(value).expect("tables of 2^32 entries do not fit in memory")
}

pub(crate) struct MatrixBuilder {
    stride: usize,
    /// The row being built, and which of its pages have been written to.
    row: Box<[u32]>,
    touched: Box<[u32]>,
    rows: Vec<u32>,
    pages: Pool<u32>,
    cells: Pool<u32>,
}

impl MatrixBuilder {
    pub fn new(rows: usize, columns: usize) -> Self {
        let stride = if rows * columns <= MAX_WHOLE { columns } else { 0 };
        let pages = columns.div_ceil(PAGE);
        let mut cells = Pool::default();
        if stride == 0 {
            cells.offset_of(&[0; PAGE]);
        }
        Self {
            stride,
            row: vec![0; pages * PAGE].into(),
            touched: vec![0; pages].into(),
            rows: Vec::new(),
            pages: Pool::default(),
            cells,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, column: usize, value: usize) {
        self.row[column] = cell(value);
        self.touched[column / PAGE] = 1;
    }

    /// `default` gives the value of a column that was not set.
    pub fn end_row(&mut self, default: impl Fn(usize) -> usize) {
        if self.stride > 0 {
            let filled = |column| match std::mem::take(&mut self.row[column]) {
                0 => cell(default(column)),
                value => value,
            };
            return self.cells.values.extend((0..self.stride).map(filled));
        }
        for (number, page) in self.touched.iter_mut().zip(self.row.as_chunks_mut::<PAGE>().0) {
            if *number != 0 {
                *number = cell(self.cells.offset_of(page) / PAGE);
                *page = [0; PAGE];
            }
        }
        self.rows.push(cell(self.pages.offset_of(&self.touched)));
        self.touched.fill(0);
    }

    pub fn finish(self) -> PackedMatrix {
        let [rows, pages, cells] = [self.rows, self.pages.values, self.cells.values]
            .map(|values| PackedCells::new(&values));
        PackedMatrix { stride: self.stride, rows, pages, cells }
    }
}

/// Runs of numbers laid end to end, each distinct run once.
#[derive(Default)]
pub struct Pool<T> {
    /// The numbers.
    pub values: Vec<T>,
    offsets: FxHashMap<Vec<T>, usize>,
}

impl<T: Copy + Eq + std::hash::Hash> Pool<T> {
    /// Where `run` begins among the values. It is added if it is new.
    pub fn offset_of(&mut self, run: &[T]) -> usize {
        if let Some(&offset) = self.offsets.get(run) {
            return offset;
        }
        let offset = self.values.len();
        self.values.extend_from_slice(run);
        self.offsets.insert(run.to_vec(), offset);
        offset
    }
}
