//! What a run did, and where its time went.

use std::fmt;
use std::time::Duration;

/// The times are summed over the matrices, which may have run side by side.
#[derive(Clone, Default)]
pub struct Statistics {
    pub matrices: usize,
    /// The matrices that several threads shared.
    pub shared: usize,
    pub rows: usize,
    pub zero_rows: usize,
    /// The pivots, and the entries, in all sweeps. They do not depend on the machine.
    pub pivots: usize,
    pub entries: usize,
    pub evicted: usize,
    pub overflows: usize,
    pub pair_time: Duration,
    pub sweep_time: Duration,
    pub echelon_time: Duration,
}

/// Making a pivot takes about as long as so many entries.
const ENTRIES_PER_PIVOT: usize = 32;

impl Statistics {
    /// A measure of time, in entries, that does not depend on the machine.
    pub fn work(&self) -> usize {
        self.entries + ENTRIES_PER_PIVOT * self.pivots
    }

    pub fn add(&mut self, other: &Self) {
        self.matrices += other.matrices;
        self.shared += other.shared;
        self.rows += other.rows;
        self.zero_rows += other.zero_rows;
        self.pivots += other.pivots;
        self.entries += other.entries;
        self.evicted += other.evicted;
        self.overflows += other.overflows;
        self.pair_time += other.pair_time;
        self.sweep_time += other.sweep_time;
        self.echelon_time += other.echelon_time;
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { matrices, shared, rows, zero_rows, pivots, entries, .. } = self;
        let [pairs, sweeps, echelon] =
            [self.pair_time, self.sweep_time, self.echelon_time].map(|time| time.as_secs_f64());
        write!(
            out,
            "pairs {pairs:.3} s, sweeps {sweeps:.3} s, echelon forms {echelon:.3} s; \
             {matrices} matrices ({shared} shared, {} overflowed), {rows} rows ({zero_rows} to \
             zero), {pivots} pivots, {entries} entries, {} derivatives evicted",
            self.overflows, self.evicted
        )
    }
}
