// "order-page.ftlh" reads:
//   pageTitle           string
//   customer            hash
//   customer.firstName  string
//   customer.email      string, optional
//   customer.isMember   boolean
//   customer.visits     number
//   placed              date
//   type                string
//   labels              hash
//   labels[]            hash
//   labels[].text       string
//   language            string
//   lines               sequence
//   lines[]             hash
//   lines[].inStock     boolean
//   lines[].price       number
//   lines[].count       number
//   lines[].tags        sequence
//   lines[].tags[]      string
//   lines[].maker       hash
//   lines[].maker.name  string, optional
//   currency            string, optional
//   notes               hash
//   notes[]             string
//   greet()             string

#[derive(ftl::Template)]
#[template(path = "order-page.ftlh", dir = "tests/shop")]
struct OrderPage {
    #[ftl(rename = "pageTitle")]
    page_title: String,
    customer: Customer,
    placed: std::time::SystemTime,
    r#type: String,
    labels: std::collections::BTreeMap<String, Label>,
    language: String,
    lines: Vec<Line>,
    currency: Option<String>,
    notes: std::collections::BTreeMap<String, String>,
}

#[ftl::methods]
impl OrderPage {
    fn greet(&self, _argument1: &Customer, _argument2: f64) -> String {
        unimplemented!()
    }
}

#[derive(ftl::Model)]
struct Customer {
    #[ftl(rename = "firstName")]
    first_name: String,
    email: Option<String>,
    #[ftl(rename = "isMember")]
    is_member: bool,
    visits: f64,
}

#[derive(ftl::Model)]
struct Label {
    text: String,
}

#[derive(ftl::Model)]
struct Line {
    #[ftl(rename = "inStock")]
    in_stock: bool,
    price: f64,
    count: f64,
    tags: Vec<String>,
    maker: Maker,
}

#[derive(ftl::Model)]
struct Maker {
    name: Option<String>,
}
