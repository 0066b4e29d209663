#[derive(ftl::Model)]
struct User {
    first_name: String,
    active: bool,
}

#[derive(ftl::Template)]
#[template(source = "${user.getFristName()}
${user.firstName}
${user.toString()}
${user.getFirstName(1)}")]
struct Page {
    user: User,
}

fn main() {}
