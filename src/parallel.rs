//! Parallel loops on the threads of the current context.
//!
//! Work is handed to the thread pool through one `dyn` call for each piece, so the pool's generic
//! machinery is compiled once, and not again for every loop and every field.

use std::sync::Mutex;

use rayon::prelude::*;

use crate::Result;

pub fn threads() -> usize {
    rayon::current_num_threads()
}

fn for_each(pieces: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..pieces).into_par_iter().with_max_len(1).for_each(work);
}

/// `work` of each index below `count`, in order. A thread takes `grain` indices at a time.
pub fn tabulate<T: Send>(count: usize, grain: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let piece = |from: usize, to: usize| (from..to).map(&work).collect::<Vec<T>>();
    if count <= grain || threads() == 1 {
        return piece(0, count);
    }
    let pieces: Vec<Mutex<Vec<T>>> = (0..count.div_ceil(grain)).map(|_| Mutex::default()).collect();
    for_each(pieces.len(), &|index| {
        let done = piece(index * grain, count.min((index + 1) * grain));
        *pieces[index].lock().expect("no holder panics") = done;
    });
    let mut all = Vec::with_capacity(count);
    pieces
        .into_iter()
        .for_each(|piece| all.append(&mut piece.into_inner().expect("no holder panics")));
    all
}

/// `work` of each item, in order, or the first error in that order.
pub fn try_map<A: Sync, T: Send>(
    items: &[A],
    work: impl Fn(&A) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    tabulate(items.len(), 1, |index| work(&items[index])).into_iter().collect()
}
