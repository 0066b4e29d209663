#![deny(warnings, deprecated)]
#![allow(dead_code)]

#[derive(ftl::Model)]
enum Status {
    Active,
    Banned,
}

#[derive(ftl::Model)]
struct User {
    id: u64,
    name: String,
    status: Status,
}

#[derive(ftl::Template)]
#[template(
    ext = "ftlh",
    source = "<#list users + [owner] as user>${user.nmae}</#list>
<#if owner.status == 'Baned' || owner.status == 'Gone'></#if>
<a href='/users/${owner.id}?name=${owner.name}'>
<script>greet(${owner.name?c})</script>"
)]
struct Loud {
    owner: User,
    users: Vec<User>,
}

#[derive(ftl::Template)]
#[template(
    ext = "ftlh",
    source = "<#if owner.status == 'Banned' || owner.name == 'Baned'></#if>
<a class=${owner.status} href='/${owner.name}?id=${owner.id?c}&s=${owner.status}&t=${absent!}' title='${owner.id}'>
<script>greet(${owner.id?c}, '${status!}')</script>"
)]
struct Quiet {
    owner: User,
    status: Option<Status>,
}

#[derive(ftl::Template)]
#[template(
    source = "<#assign shown = users><#if users?size gt 3><#assign shown = users[0..2]></#if>
<#list shown as user>${user.nmae}</#list>"
)]
struct Sliced {
    users: Vec<User>,
}

// Only a build that fails has its messages compared.
fn main() -> u8 {}
