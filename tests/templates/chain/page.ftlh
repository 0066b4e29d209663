<#import "parts.ftlh" as parts>
<@parts.countdown from=start/>
