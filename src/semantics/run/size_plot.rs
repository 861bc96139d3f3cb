//! The size of the term over a whole run, in bounded memory.

const MOST_COLUMNS: usize = 512;

/// Each column holds the largest size among `lines_per_column` successive lines.
#[derive(Clone, Debug)]
pub struct SizePlot {
    /// Those after `last` are 0.
    columns: Box<[usize; MOST_COLUMNS]>,
    last: usize,
    lines_per_column: u64,
    /// How many more lines fit in the last column.
    room: u64,
}

impl SizePlot {
    pub(super) fn new(first: usize) -> SizePlot {
        let mut columns = Box::new([0; MOST_COLUMNS]);
        columns[0] = first;
        SizePlot { columns, last: 0, lines_per_column: 1, room: 0 }
    }

    pub fn columns(&self) -> &[usize] {
        &self.columns[..=self.last]
    }

    pub fn lines_per_column(&self) -> u64 {
        self.lines_per_column
    }

    #[inline]
    pub(super) fn add(&mut self, size: usize) {
        if self.room == 0 {
            if self.last + 1 == MOST_COLUMNS {
                self.merge_pairs();
            }
            (self.last, self.room) = (self.last + 1, self.lines_per_column);
        }
        self.room -= 1;
        if size > self.columns[self.last] {
            self.columns[self.last] = size;
        }
    }

    /// No line may be added afterwards.
    pub(super) fn truncate(&mut self, last_line: u64) {
        self.last = self.last.min((last_line / self.lines_per_column) as usize);
    }

    #[inline(never)]
    fn merge_pairs(&mut self) {
        let half = MOST_COLUMNS / 2;
        for column in 0..half {
            self.columns[column] = self.columns[2 * column].max(self.columns[2 * column + 1]);
        }
        self.columns[half..].fill(0);
        (self.last, self.lines_per_column) = (half - 1, 2 * self.lines_per_column);
    }
}
