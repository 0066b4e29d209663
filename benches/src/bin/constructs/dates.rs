//! The built-ins for dates, and their formats.

use crate::twins::*;
use jiff::{Timestamp, civil};

rows! {
    "?iso", r#"<#list rows as r>${r.at?iso("UTC")}</#list>"#,
        |r| [disp(&r.at)];
    "?iso_local", "<#list rows as r>${r.at?iso_local}</#list>",
        |r| [disp(&r.at)];
    "?iso_utc", "<#list rows as r>${r.at?iso_utc}</#list>",
        |r| [disp(&r.at)];
    "?iso_nz", r#"<#list rows as r>${r.at?iso_nz("UTC")}</#list>"#,
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M:%S"))];
    "?iso_local_nz", "<#list rows as r>${r.at?iso_local_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M:%S"))];
    "?iso_utc_nz", "<#list rows as r>${r.at?iso_utc_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M:%S"))];
    "?iso_h", r#"<#list rows as r>${r.at?iso_h("UTC")}</#list>"#,
        |r| [disp(&r.at.strftime("%Y-%m-%dT%HZ"))];
    "?iso_local_h", "<#list rows as r>${r.at?iso_local_h}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%HZ"))];
    "?iso_utc_h", "<#list rows as r>${r.at?iso_utc_h}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%HZ"))];
    "?iso_h_nz", r#"<#list rows as r>${r.at?iso_h_nz("UTC")}</#list>"#,
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H"))];
    "?iso_local_h_nz", "<#list rows as r>${r.at?iso_local_h_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H"))];
    "?iso_utc_h_nz", "<#list rows as r>${r.at?iso_utc_h_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H"))];
    "?iso_m", r#"<#list rows as r>${r.at?iso_m("UTC")}</#list>"#,
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%MZ"))];
    "?iso_local_m", "<#list rows as r>${r.at?iso_local_m}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%MZ"))];
    "?iso_utc_m", "<#list rows as r>${r.at?iso_utc_m}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%MZ"))];
    "?iso_m_nz", r#"<#list rows as r>${r.at?iso_m_nz("UTC")}</#list>"#,
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M"))];
    "?iso_local_m_nz", "<#list rows as r>${r.at?iso_local_m_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M"))];
    "?iso_utc_m_nz", "<#list rows as r>${r.at?iso_utc_m_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M"))];
    "?iso_ms", r#"<#list rows as r>${r.at?iso_ms("UTC")}</#list>"#,
        |r| [disp(&r.at)];
    "?iso_local_ms", "<#list rows as r>${r.at?iso_local_ms}</#list>",
        |r| [disp(&r.at)];
    "?iso_utc_ms", "<#list rows as r>${r.at?iso_utc_ms}</#list>",
        |r| [disp(&r.at)];
    "?iso_ms_nz", r#"<#list rows as r>${r.at?iso_ms_nz("UTC")}</#list>"#,
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M:%S%.f"))];
    "?iso_local_ms_nz", "<#list rows as r>${r.at?iso_local_ms_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M:%S%.f"))];
    "?iso_utc_ms_nz", "<#list rows as r>${r.at?iso_utc_ms_nz}</#list>",
        |r| [disp(&r.at.strftime("%Y-%m-%dT%H:%M:%S%.f"))];
    "?iso_utc_fz", "<#list rows as r>${r.at?iso_utc_fz}</#list>",
        |r| [disp(&r.at)];
    "?date", "<#list rows as r>${r.at?date}</#list>",
        |r| [disp(&r.at.strftime("%b %-d, %Y"))];
    "?date, of a string", r#"<#list rows as r>${r.day_text?date("yyyy-MM-dd")}</#list>"#,
        |r| [disp(&r.day_text.parse::<civil::Date>().unwrap().strftime("%b %-d, %Y"))];
    "?datetime", "<#list rows as r>${r.at_text?datetime.iso?long?c}</#list>",
        |r| [r.at_text.parse::<Timestamp>().unwrap().as_millisecond()];
    "?time", r#"<#list rows as r>${r.time_text?time("HH:mm:ss")?string.short}</#list>"#,
        |r| [disp(&r.time_text.parse::<civil::Time>().unwrap().strftime("%-I:%M %p"))];
    "?date_if_unknown", "<#list rows as r>${r.day?date_if_unknown}</#list>",
        |r| [disp(&r.day.strftime("%b %-d, %Y"))];
    "?datetime_if_unknown", "<#list rows as r>${r.at?datetime_if_unknown}</#list>",
        |r| [disp(&r.at.strftime("%b %-d, %Y, %-I:%M:%S %p"))];
    "?time_if_unknown", "<#list rows as r>${r.at?time?time_if_unknown}</#list>",
        |r| [disp(&r.at.strftime("%-I:%M:%S %p"))];
    "?number_to_date", "<#list rows as r>${r.millis?number_to_date}</#list>",
        |r| [disp(&Timestamp::from_millisecond(r.millis).unwrap().strftime("%b %-d, %Y"))];
    "?number_to_datetime", "<#list rows as r>${r.millis?number_to_datetime?iso_utc}</#list>",
        |r| [disp(&Timestamp::from_millisecond(r.millis).unwrap())];
    "?number_to_time", "<#list rows as r>${r.millis?number_to_time}</#list>",
        |r| [disp(&Timestamp::from_millisecond(r.millis).unwrap().strftime("%-I:%M:%S %p"))];
    "?string, of a date", r#"<#list rows as r>${r.day?string("yyyy-MM-dd")}</#list>"#,
        |r| [disp(&r.day)];
    "?string.iso", "<#list rows as r>${r.day?string.iso}</#list>",
        |r| [disp(&r.day)];
    "?string, of a date-time", r#"<#list rows as r>${r.at?string("dd.MM.yyyy HH:mm")}</#list>"#,
        |r| [disp(&r.at.strftime("%d.%m.%Y %H:%M"))];
    "?string, with names", r#"<#list rows as r>${r.at?string("EEE, dd MMM yyyy HH:mm:ss Z")}</#list>"#,
        |r| [disp(&r.at.strftime("%a, %d %b %Y %H:%M:%S %z"))];
    "${…} of a date in de_DE", r#"<#setting locale="de_DE"><#list rows as r>${r.day}</#list>"#,
        |r| [disp(&r.day.strftime("%d.%m.%Y"))];
}
