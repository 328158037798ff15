//! The machine's memory: data space and the heap, with every access checked.

use std::ops::Range;

use super::heap::Heap;
use super::{Fault, Outcome, code};
use crate::base::text;

/// Where each region starts. Small numbers are never addresses, so a swapped `!` is caught.
const DATA: i64 = 0x1000_0000;
const HEAP: i64 = 0x1000_0000_0000;

/// The system's variables and buffers, at the foot of data space.
pub const STATE: i64 = DATA;
pub const BASE: i64 = DATA + 8;
pub const TO_IN: i64 = DATA + 16;
pub const DPL: i64 = DATA + 24;
/// Where the pictured number begins; it grows down through `PICTURE`.
pub const HELD: i64 = DATA + 32;
/// Where it ends, which is short of the end of `PICTURE` while `<<#` nests one in another.
pub const HELD_END: i64 = DATA + 40;
pub const PICTURE: Range<i64> = DATA + 64..DATA + 1088;
pub const WORD_BUFFER: i64 = PICTURE.end;
const SYSTEM_BYTES: usize = 2048;

/// Scripts use the space past `HERE` without asking, `PAD` among it.
const SLACK: usize = 1 << 20;
/// As much as gforth starts with. Untouched pages cost nothing.
const FIRST_SIZE: usize = 8 << 20;

pub struct Memory {
    data: Vec<u8>,
    heap_bytes: Vec<u8>,
    heap: Heap,
    /// The offset of `HERE`.
    used: usize,
    dictionary_size: usize,
    limit: usize,
    /// Bytes outside both regions that count against the limit.
    compiled: usize,
    hosted: usize,
}

/// Both regions, borrowed so that the VM can keep them in registers.
pub struct Regions<'a> {
    data: &'a mut [u8],
    heap: &'a mut Vec<u8>,
}

impl Regions<'_> {
    #[inline(always)]
    pub fn at<const N: usize>(&mut self, address: i64) -> Option<&mut [u8; N]> {
        let offset = address.wrapping_sub(DATA) as u64 as usize;
        if offset < self.data.len() {
            return self.data[offset..].first_chunk_mut();
        }
        // Not rare, but this keeps the usual path straight.
        std::hint::cold_path();
        self.heap.get_mut(usize::try_from(address.wrapping_sub(HEAP) as u64).ok()?..)?.first_chunk_mut()
    }
}

impl Memory {
    pub fn new(dictionary_size: usize) -> Self {
        Self {
            data: vec![0; dictionary_size.min(FIRST_SIZE) + SLACK],
            heap_bytes: Vec::new(),
            heap: Heap::default(),
            used: SYSTEM_BYTES,
            dictionary_size: dictionary_size.min((HEAP - DATA) as usize / 2) + SYSTEM_BYTES,
            limit: usize::MAX,
            compiled: 0,
            hosted: 0,
        }
    }

    pub fn regions(&mut self) -> Regions<'_> {
        Regions { data: &mut self.data, heap: &mut self.heap_bytes }
    }

    /// Whether the bytes are in the heap, and where they lie in their region.
    #[inline]
    fn locate(&self, address: i64, length: i64) -> Outcome<(bool, Range<usize>)> {
        let in_heap = address >= HEAP;
        let (base, size) = if in_heap { (HEAP, self.heap_bytes.len()) } else { (DATA, self.data.len()) };
        match (usize::try_from(address.saturating_sub(base)), usize::try_from(length)) {
            (_, Ok(0)) => Ok((false, 0..0)),
            (Ok(start), Ok(length)) if start <= size && length <= size - start => {
                Ok((in_heap, start..start + length))
            }
            (Ok(start), _) if start < size => Err(overrun(address, length)),
            _ => Err(invalid_address(address)),
        }
    }

    #[inline]
    pub fn bytes(&self, address: i64, length: i64) -> Outcome<&[u8]> {
        let (in_heap, range) = self.locate(address, length)?;
        Ok(if in_heap { &self.heap_bytes[range] } else { &self.data[range] })
    }

    pub fn bytes_mut(&mut self, address: i64, length: i64) -> Outcome<&mut [u8]> {
        let (in_heap, range) = self.locate(address, length)?;
        Ok(if in_heap { &mut self.heap_bytes[range] } else { &mut self.data[range] })
    }

    pub fn write(&mut self, address: i64, bytes: &[u8]) -> Outcome {
        self.bytes_mut(address, bytes.len() as i64)?.copy_from_slice(bytes);
        Ok(())
    }

    /// Copies as if through a buffer, so that the two may overlap.
    pub fn copy(&mut self, from: i64, to: i64, length: i64) -> Outcome {
        match (self.locate(from, length)?, self.locate(to, length)?) {
            ((false, from), (false, to)) => self.data.copy_within(from, to.start),
            ((true, from), (true, to)) => self.heap_bytes.copy_within(from, to.start),
            ((false, from), (true, to)) => self.heap_bytes[to].copy_from_slice(&self.data[from]),
            ((true, from), (false, to)) => self.data[to].copy_from_slice(&self.heap_bytes[from]),
        }
        Ok(())
    }

    #[inline]
    pub fn cell(&self, address: i64) -> Outcome<i64> {
        Ok(self.bytes(address, 8)?.first_chunk().map_or(0, |bytes| i64::from_le_bytes(*bytes)))
    }

    #[inline]
    pub fn set_cell(&mut self, address: i64, value: i64) -> Outcome {
        self.write(address, &value.to_le_bytes())
    }

    /// One of the system's own variables, which are always there.
    pub fn get(&self, variable: i64) -> i64 {
        self.data[(variable - DATA) as usize..].first_chunk().map_or(0, |bytes| i64::from_le_bytes(*bytes))
    }

    pub fn set(&mut self, variable: i64, value: i64) {
        self.data[(variable - DATA) as usize..][..8].copy_from_slice(&value.to_le_bytes());
    }

    /// Drops any pictured numbers.
    pub fn empty_picture(&mut self) {
        self.set(HELD, PICTURE.end);
        self.set(HELD_END, PICTURE.end);
    }

    pub fn here(&self) -> i64 {
        DATA + self.used as i64
    }

    pub fn unused(&self) -> usize {
        (self.dictionary_size - self.used).min(self.spare())
    }

    pub fn allot(&mut self, bytes: i64) -> Outcome {
        let used = (self.used as i64).saturating_add(bytes);
        if used < SYSTEM_BYTES as i64 {
            return Err(Fault::new(code::DICTIONARY_OVERFLOW, "ALLOT gives back more space than was taken"));
        }
        if used > self.dictionary_size as i64 {
            let limit = text::size(self.dictionary_size - SYSTEM_BYTES);
            let message =
                format!("dictionary overflow: {bytes} more bytes pass the data space limit of {limit}");
            return Err(
                Fault::new(code::DICTIONARY_OVERFLOW, message).help("--dictionary-size raises the limit")
            );
        }
        let used = used as usize;
        self.afford(used.saturating_sub(self.used))?;
        if used + SLACK > self.data.len() {
            grow(&mut self.data, used + 2 * SLACK)?;
        }
        self.used = used;
        Ok(())
    }

    pub fn align(&mut self) -> Outcome {
        self.allot(-self.here() & 7)
    }

    /// Appends to data space.
    pub fn comma(&mut self, bytes: &[u8]) -> Outcome {
        let address = self.here();
        self.allot(bytes.len() as i64)?;
        self.write(address, bytes)
    }

    pub fn allocate(&mut self, bytes: i64) -> Outcome<i64> {
        let size = Heap::block_size(bytes as u64);
        self.afford(self.heap.cost(size))?;
        grow(&mut self.heap_bytes, self.heap.end_after(size))?;
        Ok(HEAP + self.heap.take(size) as i64)
    }

    /// Copies `bytes` to a new heap block.
    pub fn keep(&mut self, bytes: &[u8]) -> Outcome<i64> {
        let address = self.allocate(bytes.len() as i64)?;
        self.write(address, bytes)?;
        Ok(address)
    }

    pub fn free(&mut self, address: i64) -> Outcome {
        self.heap.give_back(address.wrapping_sub(HEAP) as usize).ok_or_else(|| not_a_block(address))
    }

    pub fn resize(&mut self, address: i64, bytes: i64) -> Outcome<i64> {
        let held =
            self.heap.size_of(address.wrapping_sub(HEAP) as usize).ok_or_else(|| not_a_block(address))?
                as i64;
        if (held / 4..=held).contains(&bytes) {
            return Ok(address);
        }
        // Room to spare keeps a block that grows by small steps from being copied each time.
        let roomy = if bytes > held { bytes.max(held + held / 2) } else { bytes };
        let moved = self.allocate(roomy).or_else(|_| self.allocate(bytes))?;
        self.copy(address, moved, held.min(bytes))?;
        self.free(address)?;
        Ok(moved)
    }

    /// Sets the memory limit, on top of what the system itself has used.
    pub fn set_limit(&mut self, limit: usize) {
        self.compiled = 0;
        self.limit = limit;
    }

    pub fn spare(&self) -> usize {
        self.limit.saturating_sub(self.used + self.heap.footprint() + self.compiled + self.hosted)
    }

    pub fn afford(&self, bytes: usize) -> Outcome {
        if bytes <= self.spare() {
            return Ok(());
        }
        let message = format!("out of memory: the limit is {}", text::size(self.limit));
        Err(Fault::new(code::DICTIONARY_OVERFLOW, message).help("--max-memory raises the limit"))
    }

    /// Counts memory that words and their code take for good.
    pub fn charge(&mut self, bytes: usize) -> Outcome {
        self.afford(bytes)?;
        self.compiled += bytes;
        Ok(())
    }

    #[inline]
    pub fn host_holds(&mut self, bytes: usize) -> Outcome {
        self.afford(bytes.saturating_sub(self.hosted))?;
        self.hosted = bytes;
        Ok(())
    }
}

fn grow(region: &mut Vec<u8>, size: usize) -> Outcome {
    if size > region.capacity() {
        let extra = size - region.len() + (size / 8).min(64 << 20);
        region.try_reserve_exact(extra).map_err(|_| {
            Fault::new(code::DICTIONARY_OVERFLOW, "out of memory: the system has no more to give")
        })?;
    }
    region.resize(size.max(region.len()), 0);
    Ok(())
}

#[cold]
fn overrun(address: i64, length: i64) -> Fault {
    Fault::new(
        code::INVALID_ADDRESS,
        format!("invalid memory address: {length} bytes from {address} run past the end of memory"),
    )
}

#[cold]
pub fn invalid_address(address: i64) -> Fault {
    Fault::new(code::INVALID_ADDRESS, format!("invalid memory address {address}"))
        .help("addresses come from VARIABLE, CREATE, HERE and ALLOCATE; check the index and the order of the arguments")
}

fn not_a_block(address: i64) -> Fault {
    Fault::new(code::FREE, format!("the address {address} did not come from ALLOCATE, or was freed before"))
}
