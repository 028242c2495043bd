//! Lists and matrices of numbers. They are byte strings, because rustc takes those in far more quickly
//! than arrays. `lr-core` writes them in `tables/matrix.rs`.

/// Little-endian numbers of 1, 2 or 4 bytes each.
#[derive(Clone, Copy)]
pub struct Cells {
    pub width: usize,
    pub bytes: &'static [u8],
}

impl Cells {
    /// The tables are constants, so an optimised build keeps only one arm.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index].into(),
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]),
        }
    }

    /// For direct code: the number at `key - first`, or else the last.
    #[inline(always)]
    pub fn look_up(width: usize, bytes: &'static [u8], key: u32, first: u32) -> u32 {
        Self { width, bytes }.get((key.wrapping_sub(first) as usize).min(bytes.len() / width - 1))
    }

    /// A list leaves out the zeros at its end.
    #[inline(always)]
    pub(crate) fn get_or_zero(&self, index: usize) -> u32 {
        if index * self.width < self.bytes.len() { self.get(index) } else { 0 }
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.bytes.len() / self.width).map(|index| self.get(index))
    }
}

/// A matrix that is whole if it is small, else in pages that rows can share.
pub struct Matrix {
    /// The length of a row of `cells` if it is whole, and has its defaults filled in; else 0.
    pub stride: usize,
    /// For each row, where it begins in `pages`.
    pub rows: Cells,
    /// For each page of a row, which page of `cells` it is.
    pub pages: Cells,
    pub cells: Cells,
}

impl Matrix {
    const PAGE: usize = 16;

    #[inline(always)]
    pub(crate) fn get(&self, row: usize, column: usize, default: impl FnOnce() -> u32) -> u32 {
        if self.stride > 0 {
            return self.cells.get(row * self.stride + column);
        }
        let page = self.pages.get(self.rows.get(row) as usize + column / Self::PAGE);
        let own = self.cells.get(page as usize * Self::PAGE + column % Self::PAGE);
        core::hint::select_unpredictable(own == 0, default(), own)
    }
}
