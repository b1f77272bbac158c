# Prints the public declarations of headers with their comments, and without bodies. It relies on clang-format's layout.

BEGIN {
    print "# Reference"
    print ""
    print "Every public name, by header, in the namespace `kcvrp`. `<kcvrp/kcvrp.hpp>` includes all but the graph metrics"
    print "and the files, which are in `<kcvrp/io.hpp>`. `docs/reference/generate` makes this page from the headers."
}

function keep(line) {
    gsub(/\[\[[^]]*\]\] /, "", line)
    sub(/^inline /, "", line)
    sub(/ *\/\/ NOLINT.*/, "", line)
    sub(/ : detail::[A-Za-z]+<[A-Za-z0-9]+>/, "", line)
    if (line == "" && (lines == 0 || kept[lines] == "")) return
    if (line == "};" && kept[lines] == "") lines--
    kept[++lines] = line
}

function print_header(    i) {
    while (lines > 0 && kept[lines] == "") lines--
    if (lines == 0) return
    printf "\n## `<%s>`\n\n```\n", header
    for (i = 1; i <= lines; i++) print kept[i]
    print "```"
}

# Follows the braces of a body, and of the initialisers before it.
function skip_body(text) {
    sub(/ *\/\/.*/, "", text)
    depth += gsub(/\{/, "{", text) - gsub(/\}/, "}", text)
    in_body = depth > 0 || text !~ /\}$/
}

FNR == 1 {
    print_header()
    header = FILENAME
    lines = inside = finished = in_body = in_concept = hidden = depth = 0
    other = ""
}

/^#if KCVRP_DEFINITIONS/ { finished = 1 }
finished || /^#/ { next }
other != "" { if ($0 == "}  // namespace " other || ($0 == "}" && FNR == opened + 2)) other = ""; next }
/^namespace kcvrp(::limits)? \{/ { inside = 1; if ($2 != "kcvrp") keep("// In " $2 ":"); next }
/^namespace / { other = $2; opened = FNR; next }
/^\}  \/\/ namespace/ { inside = 0 }
!inside { next }
in_body { skip_body($0); next }

/^(private|protected):/ { hidden = "section" }
/For the library's own use/ && !hidden { hidden = "paragraph" }
/^(public:|\};)/ || (hidden == "paragraph" && $0 == "") { hidden = 0 }
hidden || /^ *\/\/( |$)/ { next }

/^concept / { in_concept = 1 }
in_concept { keep($0); in_concept = $0 != ""; next }
/^(class|struct) [A-Za-z]+;$/ { next }
/^ *(\/\/\/|requires)/ { keep($0); next }

/^ +: / { kept[lines] = kept[lines] ";"; skip_body($0); next }

match($0, /\)( const)?( noexcept)?( override)?( &&?)? (\{( |\}|$)|: [A-Za-z_:]+[({<])/) {
    end = substr($0, RSTART, RLENGTH)
    sub(/ [{:].*/, "", end)
    keep(substr($0, 1, RSTART - 1) end ";")
    skip_body(substr($0, RSTART + length(end)))
    next
}

{ keep($0) }

END { print_header() }
