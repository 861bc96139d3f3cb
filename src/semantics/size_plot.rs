//! The size of the term over a whole run, in bounded memory.

const MOST_COLUMNS: usize = 512;

/// Each column holds the largest size among `lines_per_column` successive lines.
#[derive(Clone, Debug)]
pub struct SizePlot {
    columns: Vec<usize>,
    lines_per_column: u64,
    /// How many more lines fit in the last column.
    room: u64,
}

impl SizePlot {
    pub(super) fn new(first: usize) -> SizePlot {
        SizePlot { columns: vec![first], lines_per_column: 1, room: 0 }
    }

    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    pub fn lines_per_column(&self) -> u64 {
        self.lines_per_column
    }

    #[inline(always)]
    pub(super) fn add(&mut self, size: usize) {
        if self.room == 0 {
            self.add_column();
        }
        self.room -= 1;
        if let [.., column] = self.columns.as_mut_slice()
            && size > *column
        {
            *column = size;
        }
    }

    pub(super) fn truncate(&mut self, last_line: u64) {
        self.columns.truncate((last_line / self.lines_per_column) as usize + 1);
    }

    fn add_column(&mut self) {
        if self.columns.len() == MOST_COLUMNS {
            let columns = self.columns.as_mut_slice();
            for index in 0..MOST_COLUMNS / 2 {
                columns[index] = columns[2 * index].max(columns[2 * index + 1]);
            }
            self.columns.truncate(MOST_COLUMNS / 2);
            self.lines_per_column *= 2;
        }
        self.columns.push(0);
        self.room = self.lines_per_column;
    }
}
