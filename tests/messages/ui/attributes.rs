use ftl::Template;

#[derive(Template)]
#[template(source = include_str!("page.ftl"))]
struct Included;

#[derive(Template)]
#[template(path = "mail\\welcome.ftlh")]
struct Slashes;

#[derive(Template)]
enum Mail {
    #[template(source = "Hello")]
    Welcome,
    Farewell,
}

fn main() {
    let _ = (Included.render(), Slashes.render(), Mail::Welcome.render());
}
