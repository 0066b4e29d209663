//! Which names are those of languages and locales.

/// The codes that make `page_de.ftl` a translation, while `page_old.ftl` is just another file.
const LANGUAGES: &str = "af ak am ar as az be bg bm bn bo br bs ca ce cs cy da de dz ee el en eo es et eu fa ff fi fil \
    fo fr fy ga gd gl gsw gu gv ha haw he hi hr hu hy ia id ig ii in is it iw ja jv ka ki kk kl km kn ko kok ks ku kw \
    ky lb lg ln lo lt lu lv mg mi mk ml mn mr ms mt my nb nd ne nl nn no om or os pa pl ps pt qu rm rn ro ru rw sa sd \
    se sg si sk sl sn so sq sr su sv sw ta te tg th ti tk to tr tt ug uk ur uz vi wo xh yi yo yue zh zu";

/// The languages that have data, beyond those that mark a file as a translation.
const OTHER_LANGUAGES: &str = "0 agq asa ast bas bem bez brx ccp ceb cgg chr ckb dav dje doi dsb dua \
    dyo ebu ewo fur guz hsb jgo jmc kab kam kde kea khq kkj kln ksb ksf ksh lag lkt lrc luo luy mai mas \
    mer mfe mgh mgo mni mua mzn naq nds nmg nnh nus nyn pcm rof rwk sah saq sat sbp seh ses shi smn teo \
    twq tzm vai vun wae xog yav zgh";

/// Whether this code in a file's name marks it as a translation.
pub fn is_language(code: &str) -> bool {
    LANGUAGES.split(' ').any(|known| known == code)
}

pub(crate) fn is_locale(name: &str) -> bool {
    let mut parts = name.split(if name.contains('_') { '_' } else { '-' });
    let language = parts.next().unwrap_or_default();
    LANGUAGES.split(' ').chain(OTHER_LANGUAGES.split(' ')).any(|known| known.eq_ignore_ascii_case(language))
        && parts.all(|part| {
            (2..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
}
