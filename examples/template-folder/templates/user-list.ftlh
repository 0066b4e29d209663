<#-- @ftlvariable name="pageTitle" type="&str" -->
<#-- @ftlvariable name="users" type="&[crate::User]" -->
<@ui.page title=pageTitle>
<#list users as user>
<#include "row.ftlh">
</#list>
</@ui.page>
