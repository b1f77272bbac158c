# Each C++ block in the manual follows a line <!-- from examples/NAME.cpp --> and is a run of whole lines of that file,
# so the tests compile it. The block may drop indentation that all its lines share.

function fail(reason) {
    print FILENAME ":" FNR ": " reason
    failed = 1
}

function is_excerpt(path,    text, line, indent, wanted, i) {
    text = "\n"
    while ((getline line < path) > 0) text = text line "\n"
    close(path)
    for (indent = ""; length(indent) <= 16; indent = indent "    ") {
        wanted = "\n"
        for (i = 1; i <= lines; i++) wanted = wanted (block[i] == "" ? "" : indent block[i]) "\n"
        if (lines > 0 && index(text, wanted) > 0) return 1
    }
    return 0
}

inside && /^ *```/ {
    if (source != "" && !is_excerpt(source)) fail("this block is no excerpt of " source)
    inside = 0
    source = ""
    next
}

inside {
    block[++lines] = $0
    next
}

/^ *```/ {
    if (source == "" && tolower($0) ~ /``` *(cpp|c\+\+|cxx)/) fail("this block needs <!-- from examples/NAME.cpp -->")
    inside = 1
    lines = 0
    next
}

/^<!-- from examples\/[^ ]+ -->$/ {
    source = $3
    next
}

NF > 0 && source != "" {
    fail("a code block must follow the marker")
    source = ""
}

END { exit failed }
