#[derive(ftl::Model)]
struct User {
    email: Option<String>,
}

#[derive(ftl::Template)]
#[template(strict, source = "${user.email}
${user.emial!}
<#assign either = flag?then(1, 'one')>${either}")]
struct Page {
    user: User,
    flag: bool,
}

fn main() {}
