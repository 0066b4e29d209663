//! Rust names for files and variables. They are ASCII, so that any text gives a valid one.

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct \
    trait true try type typeof unsafe unsized use virtual where while yield";

/// The names that a struct would hide from the fields beside it, or cannot have.
const TAKEN_TYPES: [&str; 6] = ["Box", "Option", "Result", "Self", "String", "Vec"];

/// Accented letters, and what each is without its accent.
const ACCENTED: [(&str, &str); 14] = [
    ("àáâãäåāą", "a"),
    ("çćč", "c"),
    ("èéêëēęě", "e"),
    ("ìíîïīı", "i"),
    ("ł", "l"),
    ("ñńň", "n"),
    ("òóôõöøő", "o"),
    ("ř", "r"),
    ("śşš", "s"),
    ("ß", "ss"),
    ("ùúûüůű", "u"),
    ("ýÿ", "y"),
    ("źżž", "z"),
    ("\u{300}\u{301}\u{302}\u{303}\u{308}\u{30a}\u{30c}\u{327}", ""),
];

/// The words of a name in any case, in lower case. Other scripts are spelled as code points.
fn words(name: &str) -> Vec<String> {
    let (mut text, mut previous) = (String::new(), ' ');
    for letter in name.chars() {
        if letter.is_uppercase() && (previous.is_lowercase() || previous.is_ascii_digit()) {
            text.push(' ');
        }
        previous = letter;
        let lower = letter.to_lowercase().next().unwrap_or(letter);
        match ACCENTED.iter().find(|(accented, _)| accented.contains(lower)) {
            Some((_, plain)) => text.push_str(plain),
            None if lower.is_ascii_alphanumeric() => text.push(lower),
            None if lower.is_alphanumeric() => text.push_str(&format!("u{:x}", u32::from(lower))),
            None => text.push(' '),
        }
    }
    text.split_whitespace().map(str::to_owned).collect()
}

/// The name of a field, method or module: `firstName` gives `first_name`, and `type` gives `r#type`.
pub fn snake_case(name: &str) -> String {
    let name = words(name).join("_");
    match name.as_str() {
        "" => "unnamed".to_owned(),
        "crate" | "self" | "super" => name + "_",
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => format!("r#{name}"),
        _ if name.starts_with(|letter: char| letter.is_ascii_digit()) => format!("_{name}"),
        _ => name,
    }
}

/// The name of a struct: `user-list` gives `UserList`, `404` gives `Page404`, `result` `ResultPage`.
pub fn pascal_case(name: &str) -> String {
    let name: String = words(name).iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect();
    if !name.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        format!("Page{name}")
    } else if TAKEN_TYPES.contains(&name.as_str()) {
        name + "Page"
    } else {
        name
    }
}

/// The attribute that a Rust name needs for templates to know it as `name`, if it needs one.
pub fn rename_attribute(rust_name: &str, name: &str) -> Option<String> {
    (rust_name.trim_start_matches("r#") != name).then(|| format!("#[ftl(rename = {name:?})]"))
}

/// A file's own name, up to its first dot.
pub fn stem(path: &str) -> &str {
    path.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or(path)
}
