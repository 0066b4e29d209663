//! Reads the `.cases` format, which CONTRIBUTING.md describes.

/// A template, its data, and what it must give.
pub struct Case<'a> {
    pub name: &'a str,
    /// Paths and texts. The first file is the one to render.
    pub files: Vec<(&'a str, &'a str)>,
    pub data: Data<'a>,
    pub expected: Expected<'a>,
}

/// What the template reads.
#[derive(Clone, Copy)]
pub enum Data<'a> {
    None,
    Json(&'a str),
    /// `shop.json`, once as JSON and once as structs.
    Shop,
}

/// What the template must give.
#[derive(Clone, Copy)]
pub enum Expected<'a> {
    Output(&'a str),
    /// A failure that names this `file:line`.
    Error(&'a str),
}

/// The cases of one file.
pub fn parse(text: &str) -> Result<Vec<Case<'_>>, String> {
    let text = text.strip_suffix('\n').unwrap_or(text);
    parts(text, "=== ")?
        .into_iter()
        .map(|(name, body)| case(name, body).map_err(|problem| format!("{name}: {problem}")))
        .collect()
}

fn case<'a>(name: &'a str, body: &'a str) -> Result<Case<'a>, String> {
    let (mut files, mut data, mut expected) = (Vec::new(), Data::None, None);
    for (title, text) in parts(body, "--- ")? {
        match title {
            "data" => data = Data::Json(text),
            "model" if text == "shop" => data = Data::Shop,
            "differs" if !text.is_empty() => {}
            "output" => expected = Some(Expected::Output(text)),
            "error" if text.contains(':') => expected = Some(Expected::Error(text)),
            path if path.contains('.') => files.push((path, text)),
            _ => return Err(format!("`--- {title}` is unknown or malformed")),
        }
    }
    if files.is_empty() {
        return Err("there is no template".to_owned());
    }
    let expected = expected.ok_or("there is no `--- output` or `--- error`; run scripts/cases/record")?;
    Ok(Case { name, files, data, expected })
}

/// The title and the text of each part that starts with a line of `marker`.
fn parts<'a>(text: &'a str, marker: &str) -> Result<Vec<(&'a str, &'a str)>, String> {
    let text =
        text.strip_prefix(marker).ok_or_else(|| format!("the first line must start with `{marker}`"))?;
    Ok(text.split(&format!("\n{marker}")).map(|part| part.split_once('\n').unwrap_or((part, ""))).collect())
}
