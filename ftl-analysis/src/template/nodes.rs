//! Reads each tag, and nests the tags. An end tag closes whatever is still open inside it.

use super::expressions::Reader;
use super::slice;
use super::tree::{Definition, Expr, Node, NodeKind};
use ftl_syntax::ast::{Scope, Span};
use ftl_syntax::lenient::{Form, Kind, Piece, Shape, directives};
use ftl_syntax::limits::MAX_TAG_DEPTH;
use std::rc::Rc;

#[derive(Default)]
struct Nesting {
    top: Vec<Rc<Node>>,
    open: Vec<Node>,
}

pub(super) fn nest(text: &str, pieces: &[Piece]) -> Vec<Rc<Node>> {
    let mut nesting = Nesting::default();
    for (index, piece) in pieces.iter().enumerate() {
        let (mut reader, word) =
            (Reader::new(text, &piece.tokens), slice(text, piece.name()).to_ascii_lowercase());
        let has_slash = piece.closer.is_some_and(|closer| closer.end - closer.start == 2);
        let (kind, word, has_body) = match piece.form {
            Form::Comment => continue,
            Form::End | Form::CallEnd => {
                nesting.end(if word == "recover" { "attempt" } else { &word }, piece);
                continue;
            }
            Form::Interpolation => (NodeKind::Plain(vec![reader.expression()]), String::new(), false),
            Form::Call => {
                reader.is_tight = true;
                let callee = reader.operand();
                let name = slice(text, Span { start: piece.opener.end, end: reader.end() });
                reader.is_tight = false;
                (call(callee, &mut reader), format!("@{name}"), piece.closer.is_some() && !has_slash)
            }
            Form::Start => {
                let shape = directives().find(|(name, ..)| name.eq_ignore_ascii_case(&word)).map(|it| it.1);
                let kind = match shape {
                    Some(Shape::Divider) => NodeKind::Divider(reader.rest()),
                    _ => directive(&word, &mut reader, || doc(text, &pieces[..index], piece)),
                };
                let may_have_body = matches!(kind, NodeKind::Plain(_))
                    || (piece.closer.is_some() && matches!(kind_at(piece, 1), Kind::End | Kind::In));
                let is_either = shape == Some(Shape::Either) && may_have_body && !has_slash;
                (kind, word, shape == Some(Shape::Block) || is_either)
            }
        };
        let (tag, word) = (piece.span, word.into());
        nesting.add(Node { kind, word, tag, end_tag: None, end: tag.end, body: Vec::new() }, has_body);
    }
    while !nesting.open.is_empty() {
        nesting.close(text.len() as u32, None);
    }
    nesting.top
}

fn kind_at(piece: &Piece, index: usize) -> Kind {
    piece.tokens.get(index).map_or(Kind::End, |token| token.kind)
}

impl Nesting {
    fn add(&mut self, node: Node, has_body: bool) {
        if matches!(node.kind, NodeKind::Divider(_))
            && self.open.last().is_some_and(|open| &*open.word == "sep")
        {
            self.close(node.tag.start, None);
        }
        if has_body && self.open.len() < MAX_TAG_DEPTH {
            self.open.push(node);
        } else {
            self.open.last_mut().map_or(&mut self.top, |parent| &mut parent.body).push(Rc::new(node));
        }
    }

    fn end(&mut self, word: &str, piece: &Piece) {
        let is_closed = |node: &Node| match piece.form {
            Form::CallEnd => node.word.starts_with('@'),
            _ => *node.word == *word,
        };
        if let Some(at) = self.open.iter().rposition(is_closed) {
            while self.open.len() > at + 1 {
                self.close(piece.span.start, None);
            }
            self.close(piece.span.end, Some(piece.span));
        }
    }

    fn close(&mut self, end: u32, end_tag: Option<Span>) {
        if let Some(node) = self.open.pop() {
            let node = Rc::new(Node { end, end_tag, ..node });
            self.open.last_mut().map_or(&mut self.top, |parent| &mut parent.body).push(node);
        }
    }
}

/// The comment on the lines right before a piece, without its declarations.
fn doc(text: &str, before: &[Piece], piece: &Piece) -> Option<Rc<str>> {
    let comment = before.last().filter(|it| it.form == Form::Comment)?;
    let gap = slice(text, Span { start: comment.span.end, end: piece.span.start });
    let inside = slice(text, Span { start: comment.opener.end, end: comment.closer?.start });
    let lines = inside.lines().map(|line| line.trim().trim_start_matches(['*', '-']).trim_start());
    let doc = lines.filter(|line| !line.starts_with("@ftlvariable")).collect::<Vec<_>>().join("\n");
    (gap.trim().is_empty() && gap.matches('\n').count() < 2 && !doc.trim().is_empty())
        .then(|| doc.trim().into())
}

fn directive(word: &str, reader: &mut Reader<'_>, doc: impl FnOnce() -> Option<Rc<str>>) -> NodeKind {
    match word {
        "list" | "items" => {
            let source = (word == "list").then(|| reader.expression());
            NodeKind::List {
                source,
                variables: if reader.eat(Kind::As) { reader.names() } else { Vec::new() },
            }
        }
        "foreach" => {
            let variables = reader.names();
            reader.eat(Kind::In);
            NodeKind::List { source: Some(reader.expression()), variables }
        }
        "assign" => assignment(Scope::Namespace, reader),
        "local" => assignment(Scope::Local, reader),
        "global" => assignment(Scope::Global, reader),
        "macro" | "function" => match definition(word == "function", reader) {
            Some(definition) => NodeKind::Define(Definition { doc: doc(), ..definition }),
            None => NodeKind::Plain(Vec::new()),
        },
        "nested" => NodeKind::Nested(reader.rest()),
        "return" => NodeKind::Return(reader.expression()),
        "include" | "import" => {
            let name = reader.expression();
            let alias = reader.eat(Kind::As).then(|| reader.name()).flatten();
            NodeKind::Link { name, alias, options: values(reader) }
        }
        "escape" => match (reader.name(), reader.eat(Kind::As)) {
            (Some(name), true) => NodeKind::Escape(name, reader.expression()),
            _ => NodeKind::Plain(Vec::new()),
        },
        "setting" | "ftl" => NodeKind::Plain(values(reader)),
        _ => NodeKind::Plain(reader.rest()),
    }
}

/// The values of `name=value` pairs.
fn values(reader: &mut Reader<'_>) -> Vec<Expr> {
    let mut values = Vec::new();
    while let Some(token) = reader.take() {
        values.extend((token.kind == Kind::Equals).then(|| reader.expression()));
    }
    values
}

fn assignment(scope: Scope, reader: &mut Reader<'_>) -> NodeKind {
    let mut targets = Vec::new();
    while let Some(name) = reader.name() {
        let value = match reader.kind() {
            Kind::Equals => reader.take().map(|_| reader.expression()),
            Kind::Update(_) => reader.take().map(|_| {
                Expr::Operation(
                    super::tree::Operator::Sum,
                    vec![Expr::Variable(name.clone()), reader.expression()],
                )
            }),
            Kind::Step(_) => reader.take().map(|_| Expr::Number),
            _ => None,
        };
        targets.push((name, value));
        reader.eat(Kind::Comma);
    }
    NodeKind::Assign { scope, targets, namespace: reader.eat(Kind::In).then(|| reader.expression()) }
}

fn definition(is_function: bool, reader: &mut Reader<'_>) -> Option<Definition> {
    let (name, mut parameters, mut catch_all) = (reader.name()?, Vec::new(), None);
    reader.eat(Kind::OpenParen);
    while let Some(parameter) = reader.name() {
        if reader.eat(Kind::Ellipsis) {
            catch_all = Some(parameter);
        } else {
            parameters.push((parameter, reader.eat(Kind::Equals).then(|| reader.expression())));
        }
        reader.eat(Kind::Comma);
    }
    Some(Definition { name, is_function, parameters, catch_all, doc: None })
}

fn call(callee: Expr, reader: &mut Reader<'_>) -> NodeKind {
    let mut arguments = Vec::new();
    while !matches!(reader.kind(), Kind::End | Kind::Semicolon) {
        if reader.at_named_argument() {
            let name = reader.name();
            reader.take();
            let value = if reader.at_named_argument() { Expr::Missing } else { reader.expression() };
            arguments.push((name, value));
        } else if reader.at_expression() {
            arguments.push((None, reader.expression()));
        } else {
            reader.take();
        }
    }
    reader.take();
    NodeKind::Call { callee, arguments, variables: reader.names() }
}
