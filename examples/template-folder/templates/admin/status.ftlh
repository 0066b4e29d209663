<#-- @ftlvariable name="notice" type="Option<String>" -->
<p>${notice!"All is well"}</p>
