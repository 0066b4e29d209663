#[derive(ftl::Template)]
#[template(source = "<#macro field label size=1></#macro>
<@field lable='a'/>
${'a'?left_pad()}
${'1 + 1'?eval}
<#include '../secret.ftl'>")]
struct Calls;

#[derive(ftl::Template)]
#[template(ext = "ftlh", source = "${'a'?upper_cas}
${'a'?html}
<#if ${true}></#if>")]
struct Syntax;

fn main() {}
