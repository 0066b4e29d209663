//! The named classes: `\d` and its kin, and `\p{…}`. Each is given as the members of a class.

use super::reader::Mode;

pub(super) const VERTICAL_SPACE: &str = r"\n-\r\x{85}\x{2028}\x{2029}";
const HORIZONTAL_SPACE: &str = r" \t\x{A0}\x{1680}\x{180E}\x{2000}-\x{200A}\x{202F}\x{205F}\x{3000}";
const WORD: &str = r"\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}";
const HEX_DIGIT: &str = r"\p{Nd}\p{Hex_Digit}";
/// What a class of one case stands for when case is ignored.
const ANY_CASE: &str = r"\p{Lowercase}\p{Uppercase}\p{Lt}";

/// Each name with its ASCII members, and those after `(?U)` or with `Is` before the name.
const POSIX: [(&str, &str, &str); 13] = [
    ("ASCII", r"\x{0}-\x{7F}", r"\x{0}-\x{7F}"),
    ("Alnum", "0-9A-Za-z", r"\p{Alphabetic}\p{Nd}"),
    ("Alpha", "A-Za-z", r"\p{Alphabetic}"),
    ("Blank", r" \t", r"\p{Zs}\t"),
    ("Cntrl", r"\x{0}-\x{1F}\x{7F}", r"\p{Cc}"),
    ("Digit", "0-9", r"\p{Nd}"),
    ("Graph", "!-~", r"[^\p{Z}\p{Cc}\p{Cn}]"),
    ("Lower", "a-z", r"\p{Lowercase}"),
    ("Print", " -~", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("Punct", r"!-/:-@\[-`{-~", r"\p{P}"),
    ("Space", r" \t-\r", r"\p{White_Space}"),
    ("Upper", "A-Z", r"\p{Uppercase}"),
    ("XDigit", "0-9A-Fa-f", HEX_DIGIT),
];

/// The names that follow `Is`, in any case and with or without underscores.
const BINARY: [(&str, &str); 14] = [
    ("alphabetic", r"\p{Alphabetic}"),
    ("assigned", r"[^\p{Cn}]"),
    ("control", r"\p{Cc}"),
    ("hexdigit", HEX_DIGIT),
    ("ideographic", r"\p{Ideographic}"),
    ("joincontrol", r"\p{Join_Control}"),
    ("letter", r"\p{L}"),
    ("lowercase", r"\p{Lowercase}"),
    ("noncharactercodepoint", r"\p{Noncharacter_Code_Point}"),
    ("punctuation", r"\p{P}"),
    ("titlecase", r"\p{Lt}"),
    ("uppercase", r"\p{Uppercase}"),
    ("whitespace", r"\p{White_Space}"),
    ("word", WORD),
];

/// The names that only Java has.
const JAVA: [(&str, &str); 22] = [
    ("Cs", super::class::NOTHING),
    ("L1", r"\x{0}-\x{FF}"),
    ("LD", r"\p{L}\p{Nd}"),
    ("all", r"\x{0}-\x{10FFFF}"),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaDefined", r"[^\p{Cn}]"),
    ("javaDigit", r"\p{Nd}"),
    ("javaISOControl", r"\p{Cc}"),
    ("javaIdentifierIgnorable", r"\p{Cf}[\p{Cc}&&[^\t-\r\x{1C}-\x{1F}]]"),
    ("javaIdeographic", r"\p{Ideographic}"),
    (
        "javaJavaIdentifierPart",
        r"\p{L}\p{Nl}\p{Nd}\p{Sc}\p{Pc}\p{Mn}\p{Mc}\p{Cf}[\p{Cc}&&[^\t-\r\x{1C}-\x{1F}]]",
    ),
    ("javaJavaIdentifierStart", r"\p{L}\p{Nl}\p{Sc}\p{Pc}"),
    ("javaLetter", r"\p{L}"),
    ("javaLetterOrDigit", r"\p{L}\p{Nd}"),
    ("javaLowerCase", r"\p{Lowercase}"),
    ("javaMirrored", r"\p{Bidi_Mirrored}"),
    ("javaSpaceChar", r"\p{Z}"),
    ("javaTitleCase", r"\p{Lt}"),
    ("javaUnicodeIdentifierPart", r"\p{ID_Continue}\x{2E2F}\p{Cf}[\p{Cc}&&[^\t-\r\x{1C}-\x{1F}]]"),
    ("javaUnicodeIdentifierStart", r"\p{ID_Start}\x{2E2F}"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaWhitespace", r"\t-\r\x{1C}-\x{1F}[\p{Z}&&[^\x{A0}\x{2007}\x{202F}]]"),
];

const CATEGORIES: &str = "C Cc Cf Cn Co L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps \
    S Sc Sk Sm So Z Zl Zp Zs";

/// The names of scripts and blocks. The engine knows no blocks.
const NAMES: &str = include_str!("names.txt");

/// `\d`, `\s`, `\w`, `\h` or `\v`.
pub(super) fn shorthand(letter: char, mode: Mode) -> Option<&'static str> {
    match letter {
        'd' => posix("Digit", mode.unicode_classes),
        's' => posix("Space", mode.unicode_classes),
        'w' => Some(if mode.unicode_classes { WORD } else { "0-9A-Z_a-z" }),
        'h' => Some(HORIZONTAL_SPACE),
        'v' => Some(VERTICAL_SPACE),
        _ => None,
    }
}

/// `\p{name}`
pub(super) fn members(name: &str, mode: Mode) -> Option<String> {
    let members = if let Some((key, value)) = name.split_once('=') {
        match key.to_ascii_lowercase().as_str() {
            "sc" | "script" => script(value),
            "blk" | "block" => block(value),
            "gc" | "general_category" => category(value, false),
            _ => None,
        }
    } else if let Some(name) = name.strip_prefix("In") {
        block(name)
    } else if let Some(name) = name.strip_prefix("Is") {
        let binary = look_up(&BINARY, &loose(name));
        binary.or_else(|| category(name, true)).or_else(|| script(name))
    } else {
        category(name, mode.unicode_classes)
    }?;
    Some(match members.as_str() {
        "a-z" | "A-Z" if mode.ignore_case => "A-Za-z".to_owned(),
        r"\p{Ll}" | r"\p{Lu}" | r"\p{Lt}" if mode.ignore_case => r"\p{LC}".to_owned(),
        r"\p{Lowercase}" | r"\p{Uppercase}" if mode.ignore_case => ANY_CASE.to_owned(),
        _ => members,
    })
}

fn posix(name: &str, unicode: bool) -> Option<&'static str> {
    POSIX.iter().find_map(|&(other, ascii, wide)| match unicode {
        true => other.eq_ignore_ascii_case(name).then_some(wide),
        false => (other == name).then_some(ascii),
    })
}

fn category(name: &str, unicode: bool) -> Option<String> {
    if CATEGORIES.split(' ').any(|category| category == name) {
        return Some(format!(r"\p{{{name}}}"));
    }
    posix(name, unicode).map(str::to_owned).or_else(|| look_up(&JAVA, name))
}

/// The words of the lines of `NAMES` that start with `kind`.
fn rows(kind: &'static str) -> impl Iterator<Item = std::str::Split<'static, char>> {
    NAMES.lines().filter_map(move |line| Some(line.strip_prefix(kind)?.split(' ')))
}

fn script(name: &str) -> Option<String> {
    let mut names =
        rows("script ").find(|names| names.clone().any(|known| known.eq_ignore_ascii_case(name)))?;
    Some(format!(r"\p{{sc={}}}", names.next()?))
}

fn block(name: &str) -> Option<String> {
    let name = loose(name);
    if matches!(&*name, "highsurrogates" | "highprivateusesurrogates" | "lowsurrogates") {
        return Some(super::class::NOTHING.to_owned());
    }
    let mut row = rows("block ").find(|row| row.clone().skip(2).any(|known| known == name))?;
    Some(format!(r"\x{{{}}}-\x{{{}}}", row.next()?, row.next()?))
}

fn loose(name: &str) -> String {
    name.replace(['_', '-', ' '], "").to_ascii_lowercase()
}

fn look_up(table: &[(&str, &str)], name: &str) -> Option<String> {
    table.iter().find(|(other, _)| *other == name).map(|&(_, members)| members.to_owned())
}
