//! Renders an order confirmation as an HTML page: `cargo run --example page > order.html`.
//!
//! Misspell a name in the template, and the build fails with its line and column.

use ftl::{Model, Template};

#[derive(Template)]
#[template(
    ext = "ftlh",
    source = r#"<#macro row label amount>
      <tr><td>${label}</td><td class="amount">${amount?string.currency}</td></tr>
</#macro>
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title>Order ${number?c}</title>
  <style>
    body { font-family: system-ui, sans-serif; max-width: 32rem; margin: 3rem auto }
    table { width: 100% }
    tfoot { font-weight: bold }
    .amount { text-align: right }
  </style>
</head>
<body>
  <h1>Thank you, ${customer.name}</h1>
  <p>We will send order ${number?c} to ${customer.address!"your nearest pickup point"}.</p>
  <table>
    <tbody>
    <#assign total = 0>
    <#list items?sort_by("name") as item>
      <@row label="${item.quantity} × ${item.name}" amount=item.quantity * item.price/>
      <#assign total += item.quantity * item.price>
    </#list>
    </tbody>
    <tfoot>
      <@row label="Total" amount=total/>
    </tfoot>
  </table>
</body>
</html>
"#
)]
struct Confirmation<'a> {
    number: u32,
    customer: Customer<'a>,
    items: &'a [Item<'a>],
}

#[derive(Model)]
struct Customer<'a> {
    name: &'a str,
    address: Option<&'a str>,
}

#[derive(Model)]
struct Item<'a> {
    name: &'a str,
    quantity: u32,
    price: f64,
}

const ORDER: Confirmation = Confirmation {
    number: 10482,
    customer: Customer { name: "Ada", address: None },
    items: &[
        Item { name: "Salt & pepper mills", quantity: 2, price: 24.5 },
        Item { name: "Espresso machine", quantity: 1, price: 1249.0 },
        Item { name: "Cup <small>", quantity: 6, price: 4.2 },
    ],
};

fn main() -> ftl::Result<()> {
    print!("{}", ORDER.render()?);
    Ok(())
}

#[test]
fn the_page_is_sorted_escaped_and_summed() {
    let page = ORDER.render().unwrap();
    let rows: Vec<&str> = page.lines().filter_map(|line| line.trim().strip_prefix("<tr><td>")).collect();
    assert!(page.starts_with("<!doctype html>"), "{page}");
    assert!(page.contains("order 10482 to your nearest pickup point."), "{page}");
    assert_eq!(
        rows,
        [
            r#"6 × Cup &lt;small&gt;</td><td class="amount">$25.20</td></tr>"#,
            r#"1 × Espresso machine</td><td class="amount">$1,249.00</td></tr>"#,
            r#"2 × Salt &amp; pepper mills</td><td class="amount">$49.00</td></tr>"#,
            r#"Total</td><td class="amount">$1,323.20</td></tr>"#,
        ]
    );
}
