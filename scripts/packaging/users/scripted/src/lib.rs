#[derive(views::Template)]
#[cfg_attr(not(feature = "mistake"), template(source = "no dates"))]
#[cfg_attr(feature = "mistake", template(source = "${.now}"))]
pub struct Page;
