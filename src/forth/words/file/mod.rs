//! The File-Access words.

use std::fs::{self, OpenOptions};
use std::io::{self, BufRead, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::{Word, word};
use crate::base::text;
use crate::forth::files::{STDERR, STDIN, STDOUT};
use crate::forth::loader::path_of;
use crate::forth::stacks::{double, halves};
use crate::forth::{Forth, Outcome, code};

pub const WORDS: &[Word] = &[
    word("OPEN-FILE", "( addr u fam -- fileid ior )", "Open a file that exists.", |forth| open(forth, false)),
    word("CREATE-FILE", "( addr u fam -- fileid ior )", "Make an empty file and open it.", |forth| {
        open(forth, true)
    }),
    word("CLOSE-FILE", "( fileid -- ior )", "Close a file.", |forth| {
        let id = forth.pop()?;
        let standard = (STDIN..=STDERR).contains(&id);
        let closed = if standard { Ok(()) } else { forth.files.remove(id).and_then(|mut file| file.flush()) };
        answer(forth, "close the file", closed.map(|()| []))
    }),
    word("READ-FILE", "( addr u1 fileid -- u2 ior )", "Read up to u1 bytes.", |forth| {
        read(forth, |reader, room, bytes| Ok([reader.take(room as u64).read_to_end(bytes)? as i64]))
    }),
    word(
        "READ-LINE",
        "( addr u1 fileid -- u2 flag ior )",
        "Read a line of up to u1 bytes; false at the end.",
        |forth| read(forth, read_line),
    ),
    word("FILE-EOF?", "( fileid -- flag )", "Is there nothing left to read?", |forth| {
        let id = forth.pop()?;
        let more = forth.reader(id).and_then(|reader| Ok(!reader.fill_buf()?.is_empty()));
        forth.push_flag(!more.unwrap_or(false))
    }),
    word("WRITE-FILE", "( addr u fileid -- ior )", "Write a string.", |forth| {
        let [address, length, id] = forth.take()?;
        let written = match id {
            STDOUT => Ok(forth.print_memory(address, length)?),
            STDERR => Ok(forth.print_error(&forth.string(address, length).map(<[u8]>::to_vec)?)?),
            _ => {
                let bytes = forth.memory.bytes(address, length)?;
                forth.files.get(id).and_then(|file| file.write(bytes))
            }
        };
        answer(forth, "write the file", written.map(|()| []))
    }),
    word("FLUSH-FILE", "( fileid -- ior )", "Write out what is buffered.", |forth| {
        let flushed = match forth.pop()? {
            STDOUT | STDERR => Ok(forth.flush()?),
            id => forth.files.get(id).and_then(|file| file.flush()),
        };
        answer(forth, "write the file", flushed.map(|()| []))
    }),
    word("FILE-POSITION", "( fileid -- ud ior )", "Where the next byte is read or written.", |forth| {
        let id = forth.pop()?;
        on_file(forth, id, |file| Ok(halves(file.stream_position()?.into())))
    }),
    word("FILE-SIZE", "( fileid -- ud ior )", "The length of a file.", |forth| {
        let id = forth.pop()?;
        on_file(forth, id, |file| Ok(halves(file.get_ref().metadata()?.len().into())))
    }),
    word("REPOSITION-FILE", "( ud fileid -- ior )", "Move to a place in a file.", |forth| {
        let [low, high, id] = forth.take()?;
        on_file(forth, id, |file| file.seek(SeekFrom::Start(offset(low, high)?)).map(|_| []))
    }),
    word("RESIZE-FILE", "( ud fileid -- ior )", "Cut or extend a file.", |forth| {
        let [low, high, id] = forth.take()?;
        on_file(forth, id, |file| {
            file.get_ref().set_len(offset(low, high)?)?;
            let position = file.stream_position()?;
            file.seek(SeekFrom::Start(position)).map(|_| [])
        })
    }),
    word("DELETE-FILE", "( addr u -- ior )", "Delete a file.", |forth| {
        let path = pop_path(forth)?;
        answer(forth, &doing("delete", &path), fs::remove_file(&path).map(|()| []))
    }),
    word("RENAME-FILE", "( addr1 u1 addr2 u2 -- ior )", "Give a file the second name.", |forth| {
        let (new, old) = (pop_path(forth)?, pop_path(forth)?);
        answer(forth, &doing("rename", &old), fs::rename(&old, new).map(|()| []))
    }),
    word("FILE-STATUS", "( addr u -- fam ior )", "How a file can be opened, if it exists.", |forth| {
        let path = pop_path(forth)?;
        let access = fs::metadata(&path).map(|file| [if file.permissions().readonly() { 0 } else { 2 }]);
        answer(forth, &doing("find", &path), access)
    }),
    word("INCLUDED", "( addr u -- )", "Interpret a file.", |forth| {
        let path = pop_path(forth)?;
        forth.include(&path, false)
    }),
    word("REQUIRED", "( addr u -- )", "Interpret a file, unless that has been done.", |forth| {
        let path = pop_path(forth)?;
        forth.include(&path, true)
    }),
    word("INCLUDE-FILE", "( fileid -- )", "Interpret the rest of an open file, and close it.", |forth| {
        let id = forth.pop()?;
        match forth.files.remove(id) {
            Ok(mut file) => forth.include_reader(&file.path.clone(), file.settled()),
            Err(error) => forth.include_reader(Path::new("the file"), Err::<io::Empty, _>(error)),
        }
    }),
    word("(ALSO-PATH)", "( addr u -- )", "", |forth| {
        let folder = pop_path(forth)?;
        forth.memory.charge(folder.as_os_str().len() + 64)?;
        forth.loader.path.push(folder);
        Ok(())
    }),
];

fn pop_path(forth: &mut Forth) -> Outcome<PathBuf> {
    Ok(path_of(&forth.pop_bytes()?))
}

fn doing(verb: &str, path: &Path) -> String {
    format!("{verb} {}", path.display())
}

fn offset(low: i64, high: i64) -> io::Result<u64> {
    u64::try_from(double(low, high)).map_err(|_| io::ErrorKind::InvalidInput.into())
}

/// Pushes the results and an I/O result, numbered as gforth numbers them. The reason for a failure
/// is kept, in case the script throws it.
fn answer<const N: usize>(forth: &mut Forth, action: &str, result: io::Result<[i64; N]>) -> Outcome {
    forth.watch.check()?;
    let status = result.as_ref().err().map_or(0, |error| {
        let status = error.raw_os_error().map_or(code::FILE_IO, |number| -512 - i64::from(number));
        forth.exceptions.last = Some((status, format!("cannot {action}: {}", text::cause(error))));
        status
    });
    forth.push_all(result.unwrap_or([0; N]))?;
    forth.push(status)
}

fn open(forth: &mut Forth, create: bool) -> Outcome {
    let access = forth.pop()? & !1;
    let path = pop_path(forth)?;
    let writable = access != 0;
    let mut options = OpenOptions::new();
    options.read(access != 4).write(writable || create).create(create).truncate(create);
    let action = doing("open", &path);
    let id = forth.files.open(path, &options, writable);
    answer(forth, &action, id.map(|id| [id]))
}

fn on_file<const N: usize>(
    forth: &mut Forth,
    id: i64,
    work: impl FnOnce(&mut io::BufReader<fs::File>) -> io::Result<[i64; N]>,
) -> Outcome {
    let result = forth.files.get(id).and_then(|file| work(file.settled()?));
    answer(forth, "use the file", result)
}

fn read<const N: usize>(
    forth: &mut Forth,
    fill: impl FnOnce(&mut dyn BufRead, usize, &mut Vec<u8>) -> io::Result<[i64; N]>,
) -> Outcome {
    let [address, room, id] = forth.take()?;
    let (room, mut bytes) = (forth.string(address, room)?.len(), Vec::new());
    let result = forth.reader(id).and_then(|reader| fill(reader, room, &mut bytes));
    forth.memory.write(address, &bytes)?;
    answer(forth, "read the file", result)
}

/// A line that fills the room keeps its end for the next read, as the standard asks.
fn read_line(reader: &mut dyn BufRead, room: usize, line: &mut Vec<u8>) -> io::Result<[i64; 2]> {
    loop {
        let bytes = reader.fill_buf()?;
        if bytes.is_empty() {
            return Ok([line.len() as i64, -i64::from(!line.is_empty())]);
        }
        let bytes = &bytes[..bytes.len().min(room - line.len())];
        let end = memchr::memchr2(b'\n', b'\r', bytes);
        line.extend_from_slice(&bytes[..end.unwrap_or(bytes.len())]);
        let (used, at_cr) = end.map_or((bytes.len(), false), |end| (end + 1, bytes[end] == b'\r'));
        reader.consume(used);
        if at_cr && reader.fill_buf()?.first() == Some(&b'\n') {
            reader.consume(1);
        }
        if end.is_some() || line.len() == room {
            return Ok([line.len() as i64, -1]);
        }
    }
}
