//! What the compiler and the interpreter both conclude from a built-in's row.

use super::BuiltIn;
use ftl_formats::OutputFormat;

impl BuiltIn {
    /// For `?html` and its kin, the format whose escaping they apply.
    pub fn escapes_for(&self) -> Option<OutputFormat> {
        match self.name {
            "html" | "web_safe" => Some(OutputFormat::HTML),
            "xhtml" => Some(OutputFormat::XHTML),
            "xml" => Some(OutputFormat::XML),
            "rtf" => Some(OutputFormat::RTF),
            _ => None,
        }
    }

    /// What is wrong with this many arguments, where `None` stands for no parentheses.
    pub fn arity_problem(&self, given: Option<usize>) -> Option<String> {
        let Self { name, required, optional, variadic, .. } = self;
        let is_empty_call = given == Some(0) && matches!(*name, "string" | "url" | "url_path");
        let (least, given) = (required.len(), given.unwrap_or(0));
        let most = if *variadic { usize::MAX } else { least + optional.len() };
        if (least..=most).contains(&given) && !is_empty_call {
            return None;
        }
        let count = match most {
            usize::MAX => format!("at least {least}"),
            _ if least == most => least.to_string(),
            _ => format!("{} to {most}", least.max(usize::from(is_empty_call))),
        };
        let plural = if most == 1 { "" } else { "s" };
        Some(format!("`?{name}` takes {count} argument{plural}, but was given {given}"))
    }

    /// If it can wait for its arguments, a template with one function that takes the operand and them.
    pub fn as_function(&self) -> Option<String> {
        let Self { name, required, optional, variadic, .. } = self;
        if required.is_empty() || *variadic {
            return None;
        }
        let call = |count: usize| {
            let arguments: Vec<String> = (0..count).map(|index| format!("arguments[{index}]")).collect();
            format!("<#on {count}><#return operand?{name}({})>", arguments.join(", "))
        };
        let calls: String = (required.len()..=required.len() + optional.len()).map(call).collect();
        let stop = format!("<#stop \"wrong number of arguments for `?{name}`\">");
        Some(format!(
            "<#ftl><#function f operand arguments...><#switch arguments?size>{calls}</#switch>{stop}</#function>"
        ))
    }
}
