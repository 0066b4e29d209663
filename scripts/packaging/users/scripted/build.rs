use views::Template;

#[derive(Template)]
#[template(source = "${0?number_to_date?string('yyyy')}")]
struct Epoch;

fn main() {
    assert_eq!(Epoch.render().unwrap(), "1970");
}
