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
const JAVA: [(&str, &str); 20] = [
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
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaWhitespace", r"\t-\r\x{1C}-\x{1F}[\p{Z}&&[^\x{A0}\x{2007}\x{202F}]]"),
];

const CATEGORIES: &str = "C Cc Cf Cn Co L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps \
    S Sc Sk Sm So Z Zl Zp Zs";

/// The scripts of Unicode 13.
const SCRIPTS: &str = "\
    adlam ahom anatolian_hieroglyphs arabic armenian avestan balinese bamum bassa_vah batak bengali \
    bhaiksuki bopomofo brahmi braille buginese buhid canadian_aboriginal carian caucasian_albanian chakma \
    cham cherokee chorasmian common coptic cuneiform cypriot cyrillic deseret devanagari dives_akuru dogra \
    duployan egyptian_hieroglyphs elbasan elymaic ethiopic georgian glagolitic gothic grantha greek \
    gujarati gunjala_gondi gurmukhi han hangul hanifi_rohingya hanunoo hatran hebrew hiragana \
    imperial_aramaic inherited inscriptional_pahlavi inscriptional_parthian javanese kaithi kannada \
    katakana kayah_li kharoshthi khitan_small_script khmer khojki khudawadi lao latin lepcha limbu \
    linear_a linear_b lisu lycian lydian mahajani makasar malayalam mandaic manichaean marchen \
    masaram_gondi medefaidrin meetei_mayek mende_kikakui meroitic_cursive meroitic_hieroglyphs miao modi \
    mongolian mro multani myanmar nabataean nandinagari new_tai_lue newa nko nushu nyiakeng_puachue_hmong \
    ogham ol_chiki old_hungarian old_italic old_north_arabian old_permic old_persian old_sogdian \
    old_south_arabian old_turkic oriya osage osmanya pahawh_hmong palmyrene pau_cin_hau phags_pa \
    phoenician psalter_pahlavi rejang runic samaritan saurashtra sharada shavian siddham signwriting \
    sinhala sogdian sora_sompeng soyombo sundanese syloti_nagri syriac tagalog tagbanwa tai_le tai_tham \
    tai_viet takri tamil tangut telugu thaana thai tibetan tifinagh tirhuta ugaritic vai wancho \
    warang_citi yezidi yi zanabazar_square";

/// The blocks that patterns name most. The engine knows none.
const BLOCKS: [(&str, u32, u32); 26] = [
    ("arabic", 0x600, 0x6FF),
    ("armenian", 0x530, 0x58F),
    ("basiclatin", 0, 0x7F),
    ("cjksymbolsandpunctuation", 0x3000, 0x303F),
    ("cjkunifiedideographs", 0x4E00, 0x9FFF),
    ("combiningdiacriticalmarks", 0x300, 0x36F),
    ("currencysymbols", 0x20A0, 0x20CF),
    ("cyrillic", 0x400, 0x4FF),
    ("devanagari", 0x900, 0x97F),
    ("dingbats", 0x2700, 0x27BF),
    ("emoticons", 0x1F600, 0x1F64F),
    ("generalpunctuation", 0x2000, 0x206F),
    ("greek", 0x370, 0x3FF),
    ("greekandcoptic", 0x370, 0x3FF),
    ("halfwidthandfullwidthforms", 0xFF00, 0xFFEF),
    ("hangulsyllables", 0xAC00, 0xD7AF),
    ("hebrew", 0x590, 0x5FF),
    ("hiragana", 0x3040, 0x309F),
    ("katakana", 0x30A0, 0x30FF),
    ("latin1supplement", 0x80, 0xFF),
    ("latinextendeda", 0x100, 0x17F),
    ("latinextendedadditional", 0x1E00, 0x1EFF),
    ("latinextendedb", 0x180, 0x24F),
    ("miscellaneoussymbols", 0x2600, 0x26FF),
    ("miscellaneoussymbolsandpictographs", 0x1F300, 0x1F5FF),
    ("thai", 0xE00, 0xE7F),
];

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

fn script(name: &str) -> Option<String> {
    let script = SCRIPTS.split(' ').find(|script| script.eq_ignore_ascii_case(name))?;
    Some(format!(r"\p{{sc={script}}}"))
}

fn block(name: &str) -> Option<String> {
    let name = loose(name);
    let (_, first, last) = BLOCKS.iter().find(|(other, ..)| *other == name)?;
    Some(format!(r"\x{{{first:X}}}-\x{{{last:X}}}"))
}

fn loose(name: &str) -> String {
    name.replace(['_', '-', ' '], "").to_ascii_lowercase()
}

fn look_up(table: &[(&str, &str)], name: &str) -> Option<String> {
    table.iter().find(|(other, _)| *other == name).map(|&(_, members)| members.to_owned())
}
