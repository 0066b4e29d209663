<#function variant status>
  <#return status.reason?capitalize?replace(" ", "")>
</#function>
/// The status of an HTTP response.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
<#list statuses as status>
    /// ${status.code?c} ${status.reason}
    ${variant(status)},
</#list>
}

impl Status {
    /// The status that has this code.
    pub fn from_code(code: u16) -> Option<Self> {
        match code {
<#list statuses as status>
            ${status.code?c} => Some(Self::${variant(status)}),
</#list>
            _ => None,
        }
    }
}
