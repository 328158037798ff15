//! Asking for memory that the system may refuse.

use std::cell::Cell;

thread_local! {
    static REFUSAL_IS_HANDLED: Cell<bool> = const { Cell::new(false) };
}

/// Runs a `try_reserve`. Anywhere else, the binary's allocator ends the run when memory is refused.
pub fn fallibly<T>(reserve: impl FnOnce() -> T) -> T {
    let before = REFUSAL_IS_HANDLED.replace(true);
    let outcome = reserve();
    REFUSAL_IS_HANDLED.set(before);
    outcome
}

pub fn refusal_is_handled() -> bool {
    REFUSAL_IS_HANDLED.get()
}
