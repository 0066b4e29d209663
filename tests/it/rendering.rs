//! The methods of `Template`, and the options of its derive.

use crate::inline::assert_fails;
use ftl::{ErrorKind, Settings, Template};
use std::error::Error;
use std::io;

#[derive(Template)]
#[template(source = "a${12 / divisor}")]
struct Quotient {
    divisor: u8,
}

#[test]
fn a_string_is_appended_to_or_left_alone() {
    let mut text = String::from(">");
    Quotient { divisor: 4 }.render_into(&mut text).unwrap();
    assert_eq!(text, ">a3");
    assert_eq!(Quotient { divisor: 0 }.render_into(&mut text).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(text, ">a3");
}

#[test]
fn the_error_of_a_writer_is_the_source() {
    let mut room = [0; 2];
    Quotient { divisor: 4 }.write_to(&mut room[..]).unwrap();
    assert_eq!(&room, b"a3");
    let error = Quotient { divisor: 1 }.write_to(&mut room[..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert!(error.source().unwrap().is::<io::Error>());
}

#[test]
fn settings_apply_to_one_render() {
    let (page, small) = (Quotient { divisor: 1 }, Settings::new().max_output_size(2));
    assert_fails(page.render_with(&small), ErrorKind::Limit, "max_output_size");
    assert_eq!(page.render_into_with(&mut String::new(), &small).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(page.render().unwrap(), "a12");
}

mod reexported {
    pub use ftl as engine;
}

#[test]
fn the_library_may_have_another_path() {
    #[derive(Template)]
    #[template(source = "${twice(firstNumber)}")]
    #[ftl(crate = "reexported::engine", rename_all = "camelCase")]
    struct Page {
        first_number: u8,
    }
    #[ftl::methods(crate = "reexported::engine")]
    impl Page {
        fn twice(number: u8) -> u8 {
            number * 2
        }
    }
    assert_eq!(Page { first_number: 2 }.render().unwrap(), "4");
}
