//! What this process may take, where its address space is limited as by `ulimit -v`.
//!
//! Running out of address space ends a process with no message and no report, so the threads, the
//! size of a problem and the memory of a run are all cut to fit.

use std::num::NonZero;
use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// The algorithms on terms recurse, and terms can be deep. Only the part used is ever committed.
const STACK_BYTES: usize = 128 << 20;

/// A thread reserves its stack, and the allocator an arena for it.
const THREAD_BYTES: u64 = STACK_BYTES as u64 + (64 << 20);

static ADDRESS_SPACE: LazyLock<Option<u64>> = LazyLock::new(|| {
    #[cfg(all(unix, not(target_os = "openbsd")))]
    return rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(all(unix, not(target_os = "openbsd"))))]
    None
});

/// Threads may reserve two fifths of the address space.
fn most_threads() -> usize {
    ADDRESS_SPACE.map_or(usize::MAX, |bytes| (2 * (bytes / 5) / THREAD_BYTES).max(1) as usize)
}

/// Threads with large stacks: one for each core, or `jobs` if that is more, as far as they fit.
/// `None` if not even one can be had.
pub(crate) fn pool(jobs: usize) -> Option<ThreadPool> {
    const MOST: usize = 256;
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let cores = asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let build = |threads| ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build().ok();
    build(cores.max(jobs).min(most_threads()).min(MOST)).or_else(|| build(1))
}

/// Does work on a pool, or else on this thread alone, whose stack serves for all but very deep terms.
pub(crate) fn install<T: Send>(pool: Option<&ThreadPool>, work: impl FnOnce() -> T + Send) -> T {
    let alone = || ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
    match pool {
        Some(pool) => pool.install(work),
        None => {
            // This enrols the thread for good, so a later call finds it enrolled and builds nothing.
            std::mem::forget(alone());
            work()
        }
    }
}

/// The bytes that one run may hold, if every thread has one. Half is left for what is not counted.
pub(crate) fn memory_for_one_run() -> Option<u64> {
    const PROGRAM_BYTES: u64 = 64 << 20;
    let threads = most_threads() as u64;
    ADDRESS_SPACE
        .map(|bytes| bytes.saturating_sub(PROGRAM_BYTES + threads * STACK_BYTES as u64) / (2 * threads))
}
