//! From syn's types to `Written`.

use super::items::{Parameter, Syntax, Written};
use ftl_syntax::ast::Span;
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericArgument, Generics, PathArguments, ReturnType, Type, TypeParamBound, WherePredicate};

/// Bounds how deep later stages recurse.
const MAX_DEPTH: usize = 16;

/// The source that syn's spans point into.
#[derive(Clone, Copy)]
pub(super) struct Text<'t>(pub &'t str);

pub(super) fn span(of: &impl Spanned) -> Span {
    let range = of.span().byte_range();
    Span { start: range.start as u32, end: range.end as u32 }
}

fn unknown(text: &str) -> Written {
    Written { text: text.into(), syntax: Syntax::Unknown }
}

impl Text<'_> {
    /// The source of a piece of syntax, on one line.
    pub fn of(self, syntax: &impl Spanned) -> Rc<str> {
        let text = self.0.get(syntax.span().byte_range()).unwrap_or_default();
        text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(", )", ")").into()
    }

    pub fn ty(self, ty: &Type) -> Written {
        self.nested(ty, 0)
    }

    pub fn result(self, result: &ReturnType) -> Written {
        self.nested_result(result, 0)
    }

    fn nested_result(self, result: &ReturnType, depth: usize) -> Written {
        match result {
            ReturnType::Type(_, ty) => self.nested(ty, depth),
            ReturnType::Default => unknown("()"),
        }
    }

    fn nested(self, ty: &Type, depth: usize) -> Written {
        let inner = |ty| self.nested(ty, depth + 1);
        let syntax = match ty {
            _ if depth > MAX_DEPTH => return unknown("_"),
            Type::Reference(reference) => inner(&reference.elem).syntax,
            Type::Paren(paren) => inner(&paren.elem).syntax,
            Type::Slice(slice) => Syntax::Sequence(inner(&slice.elem).into()),
            Type::Array(array) => Syntax::Sequence(inner(&array.elem).into()),
            Type::Tuple(tuple) if !tuple.elems.is_empty() => Syntax::Sequence(unknown("_").into()),
            Type::FnPtr(function) => Syntax::Function(self.nested_result(&function.output, depth + 1).into()),
            Type::Path(path) if path.qself.is_none() => self.path(&path.path, depth),
            Type::ImplTrait(bounded) => self.bounds(&bounded.bounds, depth).unwrap_or(Syntax::Unknown),
            Type::TraitObject(object) => self.bounds(&object.bounds, depth).unwrap_or_else(|| {
                traits(&object.bounds).next().map_or(Syntax::Unknown, |path| self.path(path, depth))
            }),
            _ => Syntax::Unknown,
        };
        Written { text: self.of(ty), syntax }
    }

    fn path(self, path: &syn::Path, depth: usize) -> Syntax {
        let steps = path.segments.iter().map(|segment| segment.ident.unraw().to_string());
        let types = arguments(path).filter_map(|argument| match argument {
            GenericArgument::Type(ty) => Some(self.nested(ty, depth + 1)),
            GenericArgument::Const(_) => Some(unknown("_")),
            _ => None,
        });
        Syntax::Path(path.leading_colon.iter().map(|_| String::new()).chain(steps).collect(), types.collect())
    }

    /// What templates see of a type with these bounds, if one of them tells.
    fn bounds<'b>(
        self,
        bounds: impl IntoIterator<Item = &'b TypeParamBound>,
        depth: usize,
    ) -> Option<Syntax> {
        traits(bounds).find_map(|path| {
            let last = path.segments.last()?;
            if let PathArguments::Parenthesized(call) = &last.arguments {
                return Some(Syntax::Function(self.nested_result(&call.output, depth + 1).into()));
            }
            arguments(path).find_map(|argument| match argument {
                GenericArgument::AssocType(item) if last.ident.to_string().ends_with("Iterator") => {
                    Some(Syntax::Sequence(self.nested(&item.ty, depth + 1).into()))
                }
                _ => None,
            })
        })
    }

    /// The type and constant parameters, in order.
    pub fn parameters(self, generics: &Generics) -> Vec<Parameter> {
        let predicates = || generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let parameters = generics.params.iter().filter_map(|parameter| match parameter {
            syn::GenericParam::Type(parameter) => {
                let name = parameter.ident.to_string();
                let later = predicates().filter_map(|predicate| match predicate {
                    WherePredicate::Type(bound) if *self.of(&bound.bounded_ty) == name => Some(&bound.bounds),
                    _ => None,
                });
                let syntax = self.bounds(parameter.bounds.iter().chain(later.flatten()), 0);
                Some((name.clone(), syntax.map(|syntax| Written { text: name.as_str().into(), syntax })))
            }
            syn::GenericParam::Const(constant) => Some((constant.ident.to_string(), None)),
            _ => None,
        });
        parameters.collect()
    }
}

fn traits<'b>(bounds: impl IntoIterator<Item = &'b TypeParamBound>) -> impl Iterator<Item = &'b syn::Path> {
    bounds
        .into_iter()
        .filter_map(|bound| if let TypeParamBound::Trait(bound) = bound { Some(&bound.path) } else { None })
}

fn arguments(path: &syn::Path) -> impl Iterator<Item = &GenericArgument> {
    let list = path.segments.last().and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(list) => Some(&list.args),
        _ => None,
    });
    list.into_iter().flatten()
}

/// The type in an `@ftlvariable` comment. Java's dots and arrays are read too.
pub(super) fn declared(text: &str) -> Written {
    const MAX_LENGTH: usize = 500;
    let rust = match text.strip_suffix("[]") {
        Some(item) => format!("[{item}]"),
        None => text.to_owned(),
    };
    let rust = rust.replace('.', "::");
    let ty = (text.len() <= MAX_LENGTH).then(|| syn::parse_str::<Type>(&rust).ok()).flatten();
    let syntax = ty.map_or(Syntax::Unknown, |ty| Text(&rust).ty(&ty).syntax);
    proc_macro2::extra::invalidate_current_thread_spans();
    let mut written = Written { text: text.into(), syntax };
    if text.contains('.') {
        restore_dots(&mut written);
    }
    written
}

fn restore_dots(written: &mut Written) {
    written.text = written.text.replace("::", ".").into();
    match &mut written.syntax {
        Syntax::Path(_, arguments) => arguments.iter_mut().for_each(restore_dots),
        Syntax::Sequence(inner) | Syntax::Function(inner) => restore_dots(inner),
        Syntax::Unknown => {}
    }
}
