//! Writes the interpreter's calls of the runtime's built-ins, from the table that declares them.

use ftl_syntax::builtins::{self, BuiltIn, Feature, Type};
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut operations, mut writers) = (String::new(), String::new());
    for built_in in builtins::all().filter(|built_in| has_function(built_in)) {
        operations += &arm(built_in, built_in.name, false);
        if built_in.name == "matches" {
            operations += &arm(built_in, "matches_entirely", false);
        }
        if built_in.has_writer {
            writers += &arm(built_in, built_in.name, true);
        }
    }
    for (file, arms) in [("operations.rs", operations), ("writers.rs", writers)] {
        let path = PathBuf::from(std::env::var("OUT_DIR")?).join(file);
        std::fs::write(path, format!("match name {{\n{arms}_ => return None,\n}}\n"))?;
    }
    Ok(())
}

/// Whether a function in `ftl_runtime::builtins` does all of its work.
fn has_function(BuiltIn { name, operand, .. }: &BuiltIn) -> bool {
    match *name {
        "groups" => true,
        // These also take an operand of a second type.
        "long" | "number" => false,
        _ => matches!(operand, Type::Text | Type::Number | Type::Date | Type::Node),
    }
}

fn arm(built_in: &BuiltIn, function: &str, writes: bool) -> String {
    let BuiltIn { operand, required, optional, variadic, feature, .. } = built_in;
    let mut code = format!("let operand = machine.{}(frame, &used.target)?;\n", reader(*operand));
    let mut passed = vec![passing(*operand, "operand")];
    for (index, (_, ty)) in required.iter().chain(*optional).enumerate() {
        let (name, read) = (format!("argument{index}"), format!("machine.{}", reader(*ty)));
        let each = format!("map(|argument| {read}(frame, argument))");
        let (value, pass) = if *variadic && index + 1 == required.len() + optional.len() {
            let all = format!("used.arguments.iter().skip({index}).{each}.collect::<Outcome<Vec<_>>>()");
            (all, format!("&{name}.iter().collect::<Vec<_>>()"))
        } else if index < required.len() {
            (format!("{read}(frame, &used.arguments[{index}])"), passing(*ty, &name))
        } else {
            let pass = if passing(*ty, &name) == name { name.clone() } else { format!("{name}.as_ref()") };
            (format!("used.arguments.get({index}).{each}.transpose()"), pass)
        };
        code += &format!("let {name} = {value}?;\n");
        passed.push(pass);
    }
    if *operand == Type::Text {
        code += "count_bytes(operand.len()).at(used.span)?;\n";
    }
    let gate = match feature {
        Some(Feature::Dates) => "#[cfg(feature = \"dates\")]\n",
        Some(Feature::Regex) => "#[cfg(feature = \"regex\")]\n",
        Some(Feature::Locales) => "#[cfg(feature = \"locales\")]\n",
        None => "",
    };
    let passed = format!("&machine.settings, {}", passed.join(", "));
    let (sink, call) = match writes {
        true => {
            (", sink", format!("writers::{function}({passed}, &mut sink.out(), used.escaping).at(used.span)"))
        }
        false => ("", format!("finish(builtins::{function}({passed}), used.span)")),
    };
    format!("{gate}{function:?} => |machine, frame, used{sink}| {{\n{code}{call}\n}},\n")
}

/// The method of the machine that evaluates an expression as this type.
fn reader(ty: Type) -> &'static str {
    match ty {
        Type::Text => "text",
        Type::String | Type::Search | Type::Flags => "string",
        Type::Number => "number",
        Type::Integer => "integer",
        Type::Boolean => "condition",
        Type::Date => "date",
        Type::Node => "owner",
        _ => "required",
    }
}

fn passing(ty: Type, name: &str) -> String {
    match ty {
        Type::Search => format!("Search::new(&{name}, used.search_cache())"),
        Type::Integer | Type::Boolean | Type::Date => name.to_owned(),
        _ => format!("&{name}"),
    }
}
