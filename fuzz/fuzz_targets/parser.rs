//! Any bytes give a tree, or errors whose places can be shown.

#![no_main]

use ftl_syntax::source::{Lines, caret_width, decode};
use ftl_syntax::{InterpolationSyntax, Options, OutputFormat, TagSyntax, parse};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = decode(bytes, None) else { return };
    let square = Options {
        output_format: OutputFormat::HTML,
        tag_syntax: TagSyntax::Detect,
        interpolation_syntax: InterpolationSyntax::Square,
        strip_whitespace: false,
    };
    let lines = Lines::new(&source);
    for options in [Options::default(), square] {
        let spans: Vec<_> = match parse(&source, &options) {
            Ok(template) => template.body.iter().map(|node| node.span).collect(),
            Err(errors) => {
                assert!(!errors.is_empty());
                errors.iter().map(|error| error.span).collect()
            }
        };
        for span in spans {
            assert!(source.get(span.start as usize..span.end as usize).is_some(), "{span:?}");
            assert!(lines.locate(&source, span.start).line > 0 && caret_width(&source, span) > 0);
        }
    }
});
