"""The expressions of each kind, over tests/cases/shop.json.

`<kind>` is a sub-expression, `<λ in out>` a lambda, `<? kind>` a variable that may be unset, and
`<a|b>` one of its words. An `any` is a string or a number, a `text` may also be markup, and a
`mixed` may be of any type. A `<pure kind>` has no side effects: it stands where FreeMarker evaluates
an operand more than once.
"""

LEAVES: dict[str, list[str]] = {
    "str": ["title", '"plain"', "'a<b'", '""', '"x y"', 'r"\\d${"', "extra.label", "tree.name", "owner.firstName"],
    "num": [
        "visits", "offset", "rate", "0", "1", "2", "3", "0.1", "2.50", "1000", "extra.count", "stock.apple",
        'stock["kiwi fruit"]',
    ],
    "bool": [
        "open", "true", "false", "extra.on", "motto??", "banner??", "guest??", "(guest.email)??", "stock.plum??",
        "nothing??", "(offset < 0)", "(visits < 0)",
    ],
    "strs": ["words", "none", "owner.tags", "stock?keys", '["b", "A", "c"]', "[]"],
    "nums": ["scores", "extra.list", "stock?values", "(1..3)", "(3..<0)", "[2, 0.5]", "[]"],
    "user": ["owner", "users[0]", "users?last", "(guest!owner)"],
    "users": ["users"],
    "product": ["products[1]", "products?first", "products[3]"],
    "products": ["products"],
    "hash": ["stock", '{"a": 1, "fig": 2.5}', "{}"],
    "date": ["visits?number_to_datetime", '"2024-03-31T00:30:15.25Z"?datetime.iso', "1700000000123?number_to_datetime"],
    "any": ["title", "offset", "7", '"7"', "extra.count", "rate"],
    "text": ["title", "'a<b'"],
    "mixed": ["title", "offset", "open", "words", "stock", "[1]", "owner", "2", "'b'", "extra.list"],
}

RULES: dict[str, list[str]] = {
    "str": [
        "<user>.<firstName|role>", "(<user>.email!<str>)", "(<user>.email!)", "((<user>.address.city)!<str>)",
        '<user>["firstName"]', "<product>.<name|type>", "(<motto|banner|nothing>!<str>)", "(<str> + <str>)",
        "(<str> + <str>)", "(<str> + <num>)", "(<any> + <str>)", "(<? str>!<str>)", "(<? str>!<str>)",
        "<str>?<upper_case|lower_case|cap_first|uncap_first|capitalize|trim|c_upper_case|chop_linebreak>",
        "<str>?<js_string|json_string|j_string|url|url_path|c|cn|string>", "<pure str>[0..*3]",
        '<str>?replace("<a|e| >", "<>")', '<str>?replace("[aeiou](.)", "$1", "<r|ri|rf>")',
        "<str>?<left|right>_pad(7)", '<str>?<left|right>_pad(9, "-=")', '<str>?keep_<before|after><|_last>("<a| >")',
        "<str>?ensure_<starts|ends>_with(<str>)", "<str>?remove_<beginning|ending>(<str>)",
        "<str>?truncate<|_c|_w>(<8|12>)", "(<str>?<blank|empty|trim>_to_null!<str>)", "<user>.email?cn",
        "<user>.email?default(banner, <str>)", "<num>?<c|string|cn>", "<num>?string.<percent|currency|computer>",
        '<num>?string("<0.00|#,##0.#|000|0.0E0|0.#%>")', "(<strs>?size + 1)?<lower|upper>_abc", "<bool>?c",
        '<bool>?string("yes", "no")', "<bool>?string(<str>, <str>)", "<bool>?then(<str>, <str>)",
        "<num>?switch(0, <str>, 3, <str>, <str>)", '<strs>?join(", ")', '<nums>?join("/", "-", ".")', 'gaps?join("+")',
        "(<strs>?first!<str>)", "(<strs>[2]!<str>)", "(gaps[<0|1|9>]!<str>)", '"<${title}:${offset}>"',
        '{"k": <str>, "n": <num>}.k', "<any>?string", "<date>?iso_<utc|local|utc_ms|local_m_nz>",
        "<date>?<date|time|datetime>?string", "<date>?string.<short|long|iso|xs>",
        '<date>?string("<yyyy-MM-dd HH:mm|EEE, d MMM yy|h a zzz>")', ".<locale|lang|output_format>",
        '(.vars["<? str>"]!<str>)', '(.vars["str" + <bool>?then(1, 2)]!<str>)', "(.<main|globals|namespace>.<? str>!<str>)",
        '(<user>[<bool>?then("email", "firstName")]!<str>)', "(<user>.nick!<str>)",
    ],
    "num": [
        "<user>.age", "((<user>.address.zip)!<num>)", "<product>.<id|price>", "(<product>.discount!<num>)",
        "<product>.size[1]", "(<num> + <num>)", "(<num> - <num>)", "(<num> * <num>)", "(<num> / <3|8>)", "(<num> % 7)",
        "(-<num>)", "<num>?<int|abs|round|floor|ceiling|long|byte|short|double>", "<str>?length",
        "<strs>?size", "<users>?size", "<hash>?size", "(<nums>?<max|min>!0)", "<strs>?seq_index_of(<str>)",
        "<nums>?seq_last_index_of(<num>)", "(<hash>[<str>]!<num>)", "(<hash>.fig!<num>)", "<bool>?then(<num>, <num>)",
        "gaps?filter(g -> g??)?size", "(<? num>!<num>)", "(<? num>!<num>)", '<str>?<|last_>index_of("e")',
        "<num>?c?number", "<date>?long", "(<nums>?first!<num>)", "(<nums>[1]!<num>)", "((<? user>.age)!<num>)",
    ],
    "bool": [
        "<user>.admin", "<user>.email??", "<user>.email?has_content", "(<user>.address.zip)??",
        '(<user>.role == "Buyer")', "(<num> <lt|gte|==|!=> <num>)", "(<num> <lt|gte> <num>)", "(<str> <==|!=> <str>)",
        "(<bool> && <bool>)", "(<bool> || <bool>)", "(!<bool>)", '<str>?<contains|starts_with|ends_with>("<e|T>")',
        "<strs>?has_content", "<strs>?seq_contains(<str>)", "<nums>?seq_contains(<num>)", "<product>.discount??",
        "<any>?is_<number|string>", "<mixed>?is_<string|number|boolean|sequence|hash>", "<mixed>?has_content",
        "<text>?<is_markup_output|has_content>", "<? str>??", "<? nums>?has_content", "(<? bool>!<bool>)",
        "(<date> <lt|==> <date>)", '<str>?matches(".*[a-e].")', "<bool>?c?boolean", "<hash>[<str>]??",
    ],
    "strs": [
        "<user>.tags", "<strs>?<sort|reverse|sequence>", "(<strs> + <strs>)", "<strs>[0..*2]", '<str>?split(" ")',
        "[<str>, <str>]", "<strs>?<filter|take_while|drop_while>(<λ str bool>)", "<users>?map(<λ user str>)",
        "<products>?map(<λ product str>)", "<nums>?map(<λ num str>)", "(<strs>?chunk(2)?first![])", "<str>?word_list",
        "<hash>?keys", "(<? strs>!<strs>)", "<bool>?then(<strs>, <strs>)",
    ],
    "nums": [
        "<product>.size", "<nums>?<sort|reverse>", "(<nums> + [<num>])", "<nums>?map(<λ num num>)",
        "<nums>?<filter|take_while|drop_while>(<λ num bool>)", "<products>?map(<λ product num>)", "(0..<<strs>?size)",
        "<hash>?values", "(<? nums>!<nums>)", "(<nums>?chunk(3, <num>)?first![])", "<bool>?then(<nums>, <nums>)",
        "'[1, 2.5, -3]'?eval_json",
    ],
    "user": ["(<users>?first!owner)", "<bool>?then(<user>, <user>)", "(<? user>!<user>)"],
    "users": [
        '<users>?sort_by("<age|firstName>")', "<users>?filter(<λ user bool>)", "<users>?reverse", "(<users> + [owner])",
        "users[1..]", "[<user>, <user>]",
    ],
    "product": ["(<products>?first!products[0])"],
    "products": ['<products>?sort_by("price")', "<products>?<filter|take_while>(<λ product bool>)", "products[2..0]"],
    "hash": ["(<hash> + <hash>)", '{"fig": <num>, "b": <num>}', "{<str>: <num>}", "(<? hash>!<hash>)"],
    "date": ["(<num>?int * 1000)?number_to_datetime", "<bool>?then(<date>, <date>)", "<pure date>?iso_utc?datetime.iso"],
    "any": [
        "<str>", "<num>", "(<any> + <any>)", "<bool>?then(<any>, <any>)", "(<? any>!<any>)", "(<user>.email!<num>)",
        "[<str>, <num>][<bool>?then(0, 1)]", "<str>?switch('plain', <num>, title, <any>, <str>)",
    ],
    "text": ["<str>", "(<text> + <text>)", "(<text> + <any>)", "<bool>?then(<text>, <text>)", "(<? text>!<text>)"],
    "mixed": ["<any>", "<bool>", "<strs>", "<nums>", "<hash>", "<bool>?then(<mixed>, <mixed>)", "(<? mixed>!<mixed>)"],
}

# More rules for `text`, by whether the template escapes.
MARKUP_RULES = ["<text>?<esc|no_esc>", "<str>?no_esc", "<text>?esc?markup_string", "<str>?truncate_m(9)"]
PLAIN_RULES = ["<str>?<html|xml|xhtml|rtf>"]

# How to print the variable `§`, where `${§}` does not do.
DISPLAYS = {
    "bool": "${§?c}",
    "strs": "${§?join(',')}",
    "nums": "${§?join(';')}",
    "user": "${§.firstName}",
    "users": "${§?size}",
    "product": "${§.id}",
    "products": "${§?size}",
    "hash": "<#list § as k, v>${k}=${v}</#list>",
    "mixed": "<#if §?is_sequence>${§?size}<#elseif §?is_boolean>${§?c}<#elseif §?is_hash>hash<#else>${§}</#if>",
}

SETTINGS = [
    'number_format="<0.0|computer|#,##0.00|number|percent>"', 'locale="<de_DE|fr_FR|en_US|tr_TR>"',
    'time_zone="<Europe/Paris|GMT-03:30>"', 'datetime_format="<iso|short|yyyy/MM/dd HH>"',
    'c_format="<JSON|Java|JavaScript>"', 'number_format=<bool>?then("0.000", "0")', 'url_escaping_charset="ISO-8859-1"',
]

# Each of these fails for some data, and so ends an `<#attempt>`.
RISKS = [
    "${<user>.address.city}", "${<? str>}", "${<strs>[3]}", "${10 / <num>?int}", "${<str>?number}", "${<any> * 2}",
    "${<mixed>}", "${<pure str>[2..5]}", "<#if <bool>>${banner}</#if>", "${<hash>.apple}", "",
]
