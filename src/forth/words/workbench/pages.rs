//! Memory as pages, each of which can be looked at before the first write to it.

use crate::forth::machine::memory::{Memory, REGIONS, Witness, split};

pub const PAGE: usize = 4096;

/// The page that begins at `address`. The last of a region may be short.
pub fn page(memory: &Memory, address: i64) -> &[u8] {
    let (region, start) = split(address);
    memory.regions.bytes(region)[start..].chunks(PAGE).next().unwrap_or_default()
}

/// Gives `look` each page, with its address, before the first write to it.
pub fn witness(mut look: impl FnMut(i64, &[u8]) + 'static) -> Witness {
    let mut shown: [Vec<bool>; REGIONS] = Default::default();
    Box::new(move |region, bytes, written| {
        let (shown, end) = (&mut shown[region.0], bytes.len().min(written.end).div_ceil(PAGE));
        shown.resize(shown.len().max(end), false);
        for page in (written.start / PAGE..end).filter(|&page| !std::mem::replace(&mut shown[page], true)) {
            let bytes = &bytes[page * PAGE..];
            look(region.start() + (page * PAGE) as i64, &bytes[..bytes.len().min(PAGE)]);
        }
    })
}
