//! Room that is about to be filled. In small pages, each 4 KiB of them costs a trip
//! to the system, and those trips are an eighth of the time that a large table takes.

use std::ops::Range;

/// Makes room for `more` items if it can. If it cannot, filling `items` will say so.
pub fn reserve_large<T>(items: &mut Vec<T>, more: usize) {
    if super::fallibly(|| items.try_reserve_exact(more)).is_ok() {
        let room = items.spare_capacity_mut();
        advise(whole_pages(room.as_ptr().addr(), size_of_val(room)), PageWish::Large);
    }
}

/// Has the system give all the pages of `items` in one trip, which takes half as long as one trip each.
pub fn make_ready<T>(items: &[T]) {
    const PAGE: usize = 4 << 10;
    const WORTHWHILE: usize = 4 * PAGE;
    let start = items.as_ptr().addr();
    let size = size_of_val(items);
    if size >= WORTHWHILE {
        advise(start / PAGE * PAGE..start + size, PageWish::Ready);
    }
}

/// The pages of room that is about to be filled.
pub struct Room(Range<usize>);

impl Room {
    /// That of the next `expected` items.
    pub fn of<T>(items: &mut Vec<T>, expected: usize) -> Self {
        let room = items.spare_capacity_mut();
        Self(whole_pages(room.as_ptr().addr(), size_of::<T>() * expected.min(room.len())))
    }

    /// Runs `fill` while a second thread has the system clear the pages, which takes as long.
    pub fn clear_during<R>(self, fill: impl FnOnce() -> R) -> R {
        const WORTHWHILE: usize = 8 << 20;
        if self.0.len() < WORTHWHILE {
            return fill();
        }
        std::thread::scope(|scope| {
            super::start_helper(scope, || advise(self.0, PageWish::Ready));
            fill()
        })
    }
}

fn whole_pages(start: usize, length: usize) -> Range<usize> {
    const PAGE: usize = 2 << 20;
    start.next_multiple_of(PAGE)..(start + length) / PAGE * PAGE
}

enum PageWish {
    Large,
    Ready,
}

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "other advice than this may discard memory")]
fn advise(pages: Range<usize>, wish: PageWish) {
    use rustix::mm::{Advice, madvise};

    let advice = match wish {
        PageWish::Large => Advice::LinuxHugepage,
        PageWish::Ready => Advice::LinuxPopulateWrite,
    };
    if !pages.is_empty() {
        let first = std::ptr::without_provenance_mut(pages.start);
        // SAFETY: neither advice changes a byte, whatever has become of the pages.
        _ = unsafe { madvise(first, pages.len(), advice) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: Range<usize>, _: PageWish) {}
