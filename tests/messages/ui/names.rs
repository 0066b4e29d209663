#[derive(ftl::Model)]
struct User {
    name: String,
    email: Option<String>,
}

#[derive(ftl::Template)]
#[template(source = "${titel}
<#macro card who>${who.nmae}</#macro>
<#list users as user><@card who=user/></#list>
<@crad/>
<#if owner.name??></#if>
${users.size} ${title.toUpperCase()}")]
struct Page {
    title: String,
    users: Vec<User>,
}

#[derive(ftl::Template)]
#[template(source = "<#assign heading = title?upper_case><#macro row>${heading}</#macro>", fragment = "row")]
struct Row;

fn main() {}
