//! Work shared between threads. Results come in the order of the items, so threads change nothing.

use std::cell::Cell;
use std::num::NonZero;
use std::sync::LazyLock;

pub(crate) use rayon::join;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::machine::{STACK_BYTES, most_threads};

thread_local! {
    static IS_IN_POOL: Cell<bool> = const { Cell::new(false) };
}

/// Threads with large stacks: one for each core, or `jobs` if that is more, as far as they fit.
/// `None` if not even one can be had.
fn pool(jobs: usize) -> Option<ThreadPool> {
    const MOST: usize = 256;
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let cores = asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let build = |threads| {
        let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
        builder.start_handler(|_| IS_IN_POOL.set(true)).build().ok()
    };
    build(cores.max(jobs).min(most_threads()).min(MOST)).or_else(|| build(1))
}

/// Does work on a pool, or else on this thread alone, whose stack serves for all but very deep terms.
fn install<T: Send>(pool: Option<&ThreadPool>, work: impl FnOnce() -> T + Send) -> T {
    if let Some(pool) = pool {
        return pool.install(work);
    }
    // The thread stays a pool of one for good, so that rayon does not try to start its own.
    std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    IS_IN_POOL.set(true);
    work()
}

/// Terms can be deep, so all work on them is done on threads with large stacks.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| pool(1));
    if IS_IN_POOL.get() { work() } else { install(POOL.as_ref(), work) }
}

/// The same, on a pool of its own with room for so many jobs.
pub(crate) fn with_jobs<T: Send>(jobs: usize, work: impl FnOnce() -> T + Send) -> T {
    install(pool(jobs).as_ref(), work)
}

/// Calls `work` once on every thread, with the thread's number.
pub(crate) fn broadcast(work: impl Fn(usize) + Sync) {
    rayon::broadcast(|thread| work(thread.index()));
}

/// `work` gets each item with its index.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(usize, &T) -> R + Sync) -> Vec<R> {
    items.par_iter().enumerate().map(|(index, item)| work(index, item)).collect()
}

pub(crate) fn for_each_mut<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync) {
    items.par_iter_mut().for_each(&work);
}

/// `work` gets each chunk of the items, and scratch space that it may reuse.
pub(crate) fn try_map_chunks<T: Sync, S: Default, R: Send, X: Send>(
    items: &[T],
    size: usize,
    work: impl Fn(&mut S, &[T]) -> Result<R, X> + Sync,
) -> Result<Vec<R>, X> {
    items.par_chunks(size).map_init(S::default, &work).collect()
}
