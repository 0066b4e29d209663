//! Highlights as semantic tokens.

use super::positions::Lines;
use ftl_analysis::{Highlight, Role, Span};
use lsp_types::{Position, Range, SemanticToken, SemanticTokens, SemanticTokensLegend};

const TYPES: [&str; 12] = [
    "keyword",
    "variable",
    "parameter",
    "property",
    "method",
    "macro",
    "function",
    "namespace",
    "string",
    "number",
    "operator",
    "comment",
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(str::to_owned).into(),
        token_modifiers: vec!["defaultLibrary".to_owned()],
    }
}

fn type_name(highlight: Highlight) -> &'static str {
    match highlight {
        Highlight::Name(Role::Keyword) => "keyword",
        Highlight::Name(Role::Variable | Role::LoopVariable) => "variable",
        Highlight::Name(Role::Parameter) => "parameter",
        Highlight::Name(Role::Field) => "property",
        Highlight::Name(Role::Method) => "method",
        Highlight::Name(Role::Macro) => "macro",
        Highlight::Name(Role::Function | Role::BuiltIn) => "function",
        Highlight::Name(Role::Namespace) => "namespace",
        Highlight::Name(Role::File) | Highlight::String => "string",
        Highlight::Number => "number",
        Highlight::Operator => "operator",
        Highlight::Comment => "comment",
    }
}

/// Few editors take a token of several lines, so there is one for each line.
pub fn encode(highlights: &[(Span, Highlight)], lines: &Lines) -> SemanticTokens {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for (span, highlight) in highlights {
        for Range { start, end } in lines.line_by_line(*span).filter(|range| range.start < range.end) {
            data.push(SemanticToken {
                delta_line: start.line - last.line,
                delta_start: start.character - if start.line == last.line { last.character } else { 0 },
                length: end.character - start.character,
                token_type: TYPES.iter().position(|name| *name == type_name(*highlight)).unwrap_or(0) as u32,
                token_modifiers_bitset: u32::from(*highlight == Highlight::Name(Role::BuiltIn)),
            });
            last = start;
        }
    }
    SemanticTokens { result_id: None, data }
}
