//! The methods of Java's strings, numbers and collections that templates call with `java_methods`.

use JavaResult as R;
use JavaType::{Any, Boolean, Date, List, Map, Number, Text};

/// What a Java method is called on, or takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JavaType {
    /// `String`
    Text,
    /// `Integer`, `Double`, `BigDecimal` and their kin.
    Number,
    /// `Boolean`
    Boolean,
    /// `Date`
    Date,
    /// `List` and `Set`
    List,
    /// `Map`
    Map,
    /// `Object`, which as an argument may be missing.
    Any,
}

/// What a Java method gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JavaResult {
    /// A string.
    Text,
    /// A sequence of strings.
    Texts,
    /// A whole number.
    Int,
    /// Any number.
    Number,
    /// A boolean.
    Boolean,
    /// An item or value of the receiver, which may be missing.
    Item,
    /// A slice of the receiver.
    Part,
    /// A sequence of the receiver's items or values.
    Items,
    /// A sequence of the receiver's keys.
    Keys,
    /// A sequence of the receiver's entries.
    Entries,
    /// A value of any type, which may be missing.
    Dynamic,
}

/// One method of one type. Those of one name have one kind of result.
#[derive(Debug)]
pub struct JavaMethod {
    /// What it is called on.
    pub receiver: JavaType,
    /// As in Java. The runtime's function has this name in snake case.
    pub name: &'static str,
    /// What it takes.
    pub parameters: &'static [JavaType],
    /// How many of those must be given.
    pub required: usize,
    /// What it gives.
    pub result: JavaResult,
    /// How FTL says the same, for a receiver `x` and the arguments `a` and `b`.
    pub in_ftl: &'static str,
}

const fn row(
    receiver: JavaType,
    name: &'static str,
    parameters: &'static [JavaType],
    result: JavaResult,
    in_ftl: &'static str,
) -> JavaMethod {
    JavaMethod { receiver, name, parameters, required: parameters.len(), result, in_ftl }
}

impl JavaMethod {
    const fn last_optional(self) -> Self {
        Self { required: self.required - 1, ..self }
    }

    /// The methods of this name.
    pub fn named(name: &str) -> impl Iterator<Item = &'static Self> + Clone {
        JAVA_METHODS.iter().filter(move |method| method.name == name)
    }

    /// Whether it takes this many arguments.
    pub fn takes(&self, count: usize) -> bool {
        (self.required..=self.parameters.len()).contains(&count)
    }
}

/// Every method, by receiver.
pub static JAVA_METHODS: &[JavaMethod] = &[
    row(Any, "equals", &[Any], R::Boolean, "x == a"),
    row(Any, "toString", &[], R::Text, "x?string"),
    row(Text, "charAt", &[Number], R::Text, "x[a]"),
    row(Text, "compareTo", &[Text], R::Int, ""),
    row(Text, "compareToIgnoreCase", &[Text], R::Int, ""),
    row(Text, "concat", &[Text], R::Text, "x + a"),
    row(Text, "contains", &[Text], R::Boolean, "x?contains(a)"),
    row(Text, "endsWith", &[Text], R::Boolean, "x?ends_with(a)"),
    row(Text, "equalsIgnoreCase", &[Any], R::Boolean, "x?lower_case == a?lower_case"),
    row(Text, "hashCode", &[], R::Int, ""),
    row(Text, "indexOf", &[Text, Number], R::Int, "x?index_of(a)").last_optional(),
    row(Text, "isBlank", &[], R::Boolean, "!x?blank_to_null??"),
    row(Text, "isEmpty", &[], R::Boolean, "!x?has_content"),
    row(Text, "lastIndexOf", &[Text, Number], R::Int, "x?last_index_of(a)").last_optional(),
    row(Text, "length", &[], R::Int, "x?length"),
    row(Text, "matches", &[Text], R::Boolean, "x?matches(a)"),
    row(Text, "repeat", &[Number], R::Text, ""),
    row(Text, "replace", &[Text, Text], R::Text, "x?replace(a, b)"),
    row(Text, "replaceAll", &[Text, Text], R::Text, "x?replace(a, b, 'r')"),
    row(Text, "replaceFirst", &[Text, Text], R::Text, "x?replace(a, b, 'rf')"),
    row(Text, "split", &[Text, Number], R::Texts, "x?split(a, 'r')").last_optional(),
    row(Text, "startsWith", &[Text, Number], R::Boolean, "x?starts_with(a)").last_optional(),
    row(Text, "strip", &[], R::Text, "x?trim"),
    row(Text, "stripLeading", &[], R::Text, ""),
    row(Text, "stripTrailing", &[], R::Text, ""),
    row(Text, "subSequence", &[Number, Number], R::Text, "x[a..<b]"),
    row(Text, "substring", &[Number, Number], R::Text, "x?substring(a, b)").last_optional(),
    row(Text, "toCharArray", &[], R::Texts, "x?split('')"),
    row(Text, "toLowerCase", &[], R::Text, "x?lower_case"),
    row(Text, "toUpperCase", &[], R::Text, "x?upper_case"),
    row(Text, "trim", &[], R::Text, "x?trim"),
    row(Number, "abs", &[], R::Number, "x?abs"),
    row(Number, "add", &[Number], R::Number, "x + a"),
    row(Number, "byteValue", &[], R::Int, "x?byte"),
    row(Number, "compareTo", &[Number], R::Int, ""),
    row(Number, "doubleValue", &[], R::Number, "x?double"),
    row(Number, "floatValue", &[], R::Number, "x?float"),
    row(Number, "intValue", &[], R::Int, "x?int"),
    row(Number, "isInfinite", &[], R::Boolean, "x?is_infinite"),
    row(Number, "isNaN", &[], R::Boolean, "x?is_nan"),
    row(Number, "longValue", &[], R::Int, "x?long"),
    row(Number, "multiply", &[Number], R::Number, "x * a"),
    row(Number, "negate", &[], R::Number, "-x"),
    row(Number, "shortValue", &[], R::Int, "x?short"),
    row(Number, "signum", &[], R::Int, ""),
    row(Number, "subtract", &[Number], R::Number, "x - a"),
    row(Boolean, "booleanValue", &[], R::Boolean, "x"),
    row(Date, "after", &[Date], R::Boolean, "x gt a"),
    row(Date, "before", &[Date], R::Boolean, "x lt a"),
    row(Date, "compareTo", &[Date], R::Int, ""),
    row(Date, "getTime", &[], R::Int, "x?long"),
    row(List, "contains", &[Any], R::Boolean, "x?seq_contains(a)"),
    row(List, "containsAll", &[List], R::Boolean, ""),
    row(List, "get", &[Number], R::Item, "x[a]"),
    row(List, "getFirst", &[], R::Item, "x?first"),
    row(List, "getLast", &[], R::Item, "x?last"),
    row(List, "indexOf", &[Any], R::Int, "x?seq_index_of(a)"),
    row(List, "isEmpty", &[], R::Boolean, "!x?has_content"),
    row(List, "iterator", &[], R::Dynamic, ""),
    row(List, "lastIndexOf", &[Any], R::Int, "x?seq_last_index_of(a)"),
    row(List, "size", &[], R::Int, "x?size"),
    row(List, "subList", &[Number, Number], R::Part, "x[a..<b]"),
    row(List, "toArray", &[], R::Items, "x"),
    row(Map, "containsKey", &[Any], R::Boolean, "x[a]??"),
    row(Map, "containsValue", &[Any], R::Boolean, "x?values?seq_contains(a)"),
    row(Map, "entrySet", &[], R::Entries, "<#list x as key, value>"),
    row(Map, "get", &[Any], R::Item, "x[a]"),
    row(Map, "getOrDefault", &[Any, Any], R::Dynamic, "x[a]!b"),
    row(Map, "isEmpty", &[], R::Boolean, "!x?has_content"),
    row(Map, "keySet", &[], R::Keys, "x?keys"),
    row(Map, "size", &[], R::Int, "x?size"),
    row(Map, "values", &[], R::Items, "x?values"),
];

/// The two ways on for a call of one of these methods without the option.
pub fn advice(name: &str) -> Option<String> {
    JavaMethod::named(name).next()?;
    let mut ways: Vec<_> =
        JavaMethod::named(name).map(|method| method.in_ftl).filter(|way| !way.is_empty()).collect();
    ways.dedup();
    let in_ftl: String = ways.iter().map(|way| format!("write `{way}`, or ")).collect();
    Some(format!(
        "{in_ftl}allow Java's `{name}` with the option `java_methods`, in `#[template(…)]` or `ftl.toml`"
    ))
}

/// The keys that a hash may have for the getter `name`, best first. None if it is no getter.
pub fn getter_keys(name: &str) -> Vec<String> {
    let rest = name.strip_prefix("get").or_else(|| name.strip_prefix("is")).unwrap_or_default();
    let mut letters = rest.chars();
    // A hash is a `Map` too, and this is the one method of a map that looks like a getter.
    let Some(first) = letters.next().filter(|first| first.is_uppercase() && name != "isEmpty") else {
        return Vec::new();
    };
    let lowered: String = first.to_lowercase().chain(letters.clone()).collect();
    // As for a Java bean, `getURL` reads `URL`.
    let mut keys =
        if letters.next().is_some_and(char::is_uppercase) { vec![rest.to_owned()] } else { vec![] };
    let whole = name.starts_with("is").then(|| [name.to_owned(), snake_case(name)]);
    for key in [lowered, snake_case(rest)].into_iter().chain(whole.into_iter().flatten()) {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    keys
}

/// `firstName` as `first_name`, and `homeURL` as `home_url`.
pub fn snake_case(name: &str) -> String {
    let (mut snake, mut previous) = (String::new(), '_');
    for letter in name.chars() {
        if letter.is_uppercase() && (previous.is_lowercase() || previous.is_ascii_digit()) {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
        previous = letter;
    }
    snake
}

/// The text that a regular expression matches, if it is so plain that no engine is needed.
pub fn plain_pattern(pattern: &str) -> Option<&str> {
    match pattern.as_bytes() {
        [b'\\', escaped] if escaped.is_ascii_punctuation() => Some(&pattern[1..]),
        _ => (!pattern.contains(|letter| "\\.[]{}()*+?^$|".contains(letter))).then_some(pattern),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_getter_has_a_key_in_each_style() {
        assert_eq!(getter_keys("getFirstName"), ["firstName", "first_name"]);
        assert_eq!(getter_keys("getURL"), ["URL", "uRL", "url"]);
        assert_eq!(getter_keys("isActive"), ["active", "isActive", "is_active"]);
        assert!(["get", "getaway", "issue", "isEmpty"].iter().all(|name| getter_keys(name).is_empty()));
    }

    #[test]
    fn methods_of_one_name_have_one_result() {
        for method in JAVA_METHODS {
            assert!(JavaMethod::named(method.name).all(|other| other.result == method.result), "{method:?}");
        }
    }
}
