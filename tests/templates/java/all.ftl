length: ${text.length()} ${wide.length()} ${blank.isEmpty()?c} ${text.isEmpty()?c} ${wide.substring(0, 2).isBlank()?c} ${wide.substring(11).isBlank()?c}
parts: ${text.charAt(4)} ${text.substring(7)} ${text.substring(1.9, 3)} ${text.subSequence(0, 2)} ${text.toCharArray()?size}
search: ${text.indexOf("o")} ${text.indexOf("o", 5)} ${text.lastIndexOf("o")} ${text.lastIndexOf("o", 5)} ${text.indexOf("z")} ${text.contains("lo,")?c}
ends: ${text.startsWith("He")?c} ${text.startsWith("Wo", 7)?c} ${text.startsWith("", 13)?c} ${text.startsWith("H", -1)?c} ${text.endsWith("ld")?c}
equal: ${text.equals("Hello, World")?c} ${text.equals(1)?c} ${text.equals(gaps[1])?c} ${text.equalsIgnoreCase("hello, WORLD")?c} ${text.equalsIgnoreCase(gaps[1])?c} ${wide.equalsIgnoreCase(wide.toUpperCase())?c}
order: ${text.compareTo("Help")} ${text.compareTo("Hello")} ${text.compareToIgnoreCase("HELLO, z")} ${text.hashCode()?c} ${wide.hashCode()?c}
case: ${text.toLowerCase()} ${wide.strip().toUpperCase().substring(0, 7)}
space: ${wide.trim().length()} ${wide.strip().length()} ${wide.stripLeading().length()} ${wide.stripTrailing().length()}
build: ${text.concat("!")} ${tags.get(1).repeat(3)} ${wide.repeat(2).length()} [${text.repeat(0)}] ${text.toString()}
replace: ${csv.replace(".", "$")} ${tags.get(0).replace("", "-")} ${csv.replaceAll(",+", ";")} ${csv.replaceAll("\\.", "!")} ${csv.replaceFirst(",", "")} ${text.replaceAll("(l+)o", "<$1>")}
matches: ${text.matches("H.*d")?c} ${text.matches("Hello")?c} ${tags.get(0).matches("a")?c}
split: ${csv.split(",")?join("|")} ${csv.split(",", -1)?join("|")} ${csv.split(",", 3)?join("|")} ${csv.split(",", 1)?join("|")} ${csv.split("\\.")[1]} ${csv.split(".")?size} ${blank.split(",")?size} ${text.split("")?join("|")} ${text.split("\\W+")?join("|")}
numbers: ${count.intValue()} ${count.shortValue()} ${count.byteValue()} ${price.intValue()} ${price.longValue()} ${price.doubleValue()} ${price.floatValue()} ${count.toString()} ${price.toString()}
decimals: ${price.abs()} ${price.negate()} ${price.signum()} ${price.add(1)} ${price.subtract(0.25)} ${price.multiply(2)} ${price.compareTo(0)} ${count.compareTo(70000)} ${count.equals(count)?c} ${count.equals("70000")?c}
floats: ${floats.toString()} ${floats.get(1).isNaN()?c} ${floats.get(1).isInfinite()?c} ${floats.get(1).intValue()}
booleans: ${flag.booleanValue()?c} ${flag.toString()} ${flag.equals(true)?c}
list: ${tags.size()} ${tags.isEmpty()?c} ${nothing.isEmpty()?c} ${tags.get(1)} ${gaps.get(1)!"null"} ${tags.getFirst()} ${tags.getLast()} ${tags.subList(1, 3)?join("")} ${tags.subList(3, 3).size()} ${tags.toArray()?join("")}
list search: ${tags.contains("b")?c} ${tags.contains(1)?c} ${gaps.contains(gaps[1])?c} ${tags.indexOf("a")} ${tags.lastIndexOf("a")} ${tags.lastIndexOf("z")} ${tags.containsAll(["b", "a"])?c} ${tags.containsAll(colours)?c}
list as a whole: ${tags.equals(["a", "b", "a"])?c} ${tags.equals(["a", "b"])?c} ${gaps.toString()} ${nothing.toString()}
<#assign rest = tags.iterator()>
iterator: ${rest.hasNext()?c} ${rest.next()} <#list rest as tag>${tag}</#list> ${rest.hasNext()?c} ${colours.iterator().next()}
set: ${colours.size()} ${colours.contains("red")?c} ${colours.toString()}
map: ${stock.size()} ${stock.isEmpty()?c} ${stock.get("tea")} ${stock.get("ham")!"null"} ${notes.size()} ${notes.get("size")} ${stock.getOrDefault("ham", 5)} ${notes.getOrDefault("none", "x")!"null"}
map search: ${stock.containsKey("jam")?c} ${stock.containsKey("ham")?c} ${notes.containsKey("none")?c} ${notes.containsValue("large")?c} ${notes.containsValue("small")?c}
map views: <#list stock.keySet() as key>${key}=${stock.get(key)} </#list>${stock.values()?join("+")} ${stock.keySet().contains("tea")?c} ${stock.values().size()} ${notes.toString()} ${notes.equals(notes)?c} ${notes.equals(stock)?c}
entries: <#list notes.entrySet() as entry>${entry.key}:${entry.value!"null"} ${entry.getKey().length()}:${entry.getValue()!"null"} ${entry} </#list>${stock.entrySet().toString()}
beans: ${users.get(0).getFirstName().toUpperCase()} ${users.get(1).isActive()?c} ${staff.get("boss").firstName} <#list staff.entrySet() as entry>${entry.getValue().getFirstName()}</#list>
failures: <#attempt>${tags.get(3)!"null"}<#recover>fails</#attempt> <#attempt>${text.substring(13)}<#recover>fails</#attempt> <#attempt>${text.charAt(12)}<#recover>fails</#attempt> <#attempt>${tags.subList(2, 1)?size}<#recover>fails</#attempt> <#attempt>${text.repeat(-1)}<#recover>fails</#attempt> <#attempt>${text.contains(gaps[1])?c}<#recover>fails</#attempt> <#attempt>${nothing.iterator().next()!"null"}<#recover>fails</#attempt>
