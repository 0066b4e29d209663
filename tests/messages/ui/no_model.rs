struct User {
    name: String,
}

#[derive(ftl::Template)]
#[template(source = "${user.name}")]
struct Page {
    user: User,
}

fn main() {}
