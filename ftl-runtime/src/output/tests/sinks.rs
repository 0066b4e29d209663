use std::error::Error as _;
use std::io;
use std::panic::{self, AssertUnwindSafe};

use super::super::{Out, Sink, SizeHint};
use super::{Dice, check_each_limit};
use crate::{Error, ErrorKind, OutputFormat, Result};

/// A writer that does what its closure does.
struct Writer<F>(F);

impl<F: FnMut(&[u8]) -> io::Result<usize>> io::Write for Writer<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn run(mut sink: Sink<'_>, body: impl FnOnce(&mut Out<'_>) -> Result<()>) -> Result<()> {
    let result = body(&mut sink.out());
    sink.finish(result)
}

/// Writes until the sink fails, as a loop without end does.
fn flood(out: &mut Out<'_>) -> Result<()> {
    while !out.failed() {
        out.escaped(OutputFormat::HTML, "é & a line that is longer than one block\n");
    }
    Err(out.failure())
}

/// Does random writes and marks, and returns what a plain string makes of them.
fn random_steps(out: &mut Out<'_>, seed: u64) -> String {
    let (mut dice, mut model, mut marks) = (Dice(seed), String::new(), Vec::new());
    for _ in 0..400 {
        let step = dice.below(12);
        if step < 7 {
            let longest = if dice.below(200) == 0 { 40_000 } else { 200 };
            let len = dice.below(longest);
            let text = dice.text(len, 9);
            if step < 4 {
                out.text(&text)
            } else {
                out.with_sink(|sink| sink.out().raw(&text))
            }
            model += &text;
        } else if step == 7 {
            out.flush();
        } else if step < 10 || marks.is_empty() {
            marks.push((out.mark(), model.len()));
        } else {
            let (mark, at) = marks.drain(dice.below(marks.len())..).next().unwrap();
            match dice.below(3) {
                0 => out.commit(mark),
                1 => assert_eq!(out.take(mark), model.split_off(at)),
                _ => {
                    out.rollback(mark);
                    model.truncate(at);
                }
            }
        }
    }
    model
}

#[test]
fn strings_and_streams_with_short_writes_agree_with_a_model() {
    for seed in 1..=20 {
        let (mut string, mut received, mut dice) = (String::new(), Vec::new(), Dice(seed));
        let mut writer = Writer(|bytes: &[u8]| match dice.below(500) {
            0..50 => Err(io::ErrorKind::Interrupted.into()),
            len => io::Write::write(&mut received, &bytes[..bytes.len().min(len - 49)]),
        });
        let [for_string, for_stream] =
            [Sink::string(&mut string, usize::MAX), Sink::stream(&mut writer, usize::MAX)].map(|mut sink| {
                let model = random_steps(&mut sink.out(), seed);
                sink.finish(Ok(())).unwrap();
                model
            });
        assert_eq!(string, for_string);
        assert_eq!(received, for_stream.as_bytes());
    }
}

#[test]
fn an_error_restores_the_string() {
    let mut text = String::from("before é");
    let result = run(Sink::string(&mut text, usize::MAX), |out| {
        random_steps(out, 1);
        Err(Error::invalid("stopped"))
    });
    assert_eq!(result.unwrap_err().to_string(), "stopped");
    assert_eq!(text, "before é");

    assert_eq!(run(Sink::string(&mut text, 5000), flood).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(text, "before é");
    assert!(text.capacity() < 1 << 20);
}

#[test]
fn a_panic_leaves_valid_text_even_if_the_buffer_moved() {
    let (mut text, long) = (String::from("before "), "é".repeat(5000));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        run(Sink::string(&mut text, usize::MAX), |out| {
            out.text("€");
            out.with_sink(|sink| {
                let mut inner = sink.out();
                inner.raw(&long);
                panic::resume_unwind(Box::new(()))
            })
        })
    }));
    assert!(outcome.is_err());
    assert_eq!(text, format!("before €{long}"));
}

#[test]
fn the_limit_fails_a_render_that_never_asks() {
    let result = Sink::collect(&SizeHint::new(), 3, |sink| {
        sink.out().text("four");
        Ok(())
    });
    let message = "the output is larger than 3 bytes (see `Settings::max_output_size`)";
    assert_eq!(result.unwrap_err().to_string(), message);
}

#[test]
fn a_stream_holds_little_and_is_written_in_large_chunks() {
    let mut sizes = Vec::new();
    let mut writer = Writer(|bytes: &[u8]| {
        sizes.push(bytes.len());
        Ok(bytes.len())
    });
    let result = run(Sink::stream(&mut writer, 100_000), |out| {
        (0..50_000).for_each(|_| out.text("ten bytes\n"));
        Ok(())
    });
    result.unwrap();
    assert_eq!(sizes.iter().sum::<usize>(), 500_000);
    assert!(sizes.len() < 20 && sizes.iter().all(|&size| size <= 64 << 10), "{sizes:?}");
}

#[test]
fn what_a_mark_holds_back_from_a_stream_is_limited() {
    let mut received = Vec::new();
    let result = run(Sink::stream(&mut received, 5000), |out| {
        out.text("head");
        out.mark();
        flood(out)
    });
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(received, b"head");
}

#[test]
fn a_writers_error_is_the_source_and_ends_the_writing() {
    let mut calls = 0;
    let mut writer = Writer(|_: &[u8]| {
        calls += 1;
        Err(io::ErrorKind::BrokenPipe.into())
    });
    let error = run(Sink::stream(&mut writer, usize::MAX), flood).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert_eq!(
        error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(),
        io::ErrorKind::BrokenPipe
    );
    assert_eq!(calls, 1);
}

#[test]
fn a_failure_cannot_be_swallowed() {
    let result = run(Sink::stream(&mut Writer(|_: &[u8]| Ok(0)), usize::MAX), |out| {
        flood(out).unwrap_err();
        let mark = out.mark();
        out.rollback(mark);
        Ok(())
    });
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn a_writers_panic_reaches_the_caller() {
    let outcome = panic::catch_unwind(|| {
        let mut writer = Writer(|_: &[u8]| panic::resume_unwind(Box::new(7_u8)));
        run(Sink::stream(&mut writer, usize::MAX), flood)
    });
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&7_u8));
}

#[test]
fn flush_reaches_the_writers_own_buffer() {
    let mut writer = io::BufWriter::new(Vec::new());
    let result = run(Sink::stream(&mut writer, usize::MAX), |out| {
        out.text("sent");
        out.flush();
        out.text("held");
        Err(Error::invalid("stopped"))
    });
    assert!(result.is_err());
    assert_eq!((writer.get_ref().as_slice(), writer.buffer()), (&b"sent"[..], &b""[..]));
}

#[test]
fn a_stale_mark_cannot_cut_a_character() {
    check_each_limit("éé", |out| {
        let outer = out.mark();
        out.text("x");
        let stale = out.mark();
        out.rollback(outer);
        assert_eq!(out.take(stale), "");
        out.mark();
        out.mark();
        out.text("éé");
        out.rollback(stale);
    });
}
