# Each folder under include/kcvrp/ may include only itself and those before it. "top" stands for the headers that are
# in no folder, and io.hpp counts as part of io/.

BEGIN {
    count = split("support metric core verify graph cover partition cuts pricing lp bounds exact algorithm search solve top io", names)
    for (i = 1; i <= count; i++) rank[names[i]] = i
}

function layer(path) {
    if (path == "io.hpp") return "io"
    return sub(/\/.*/, "", path) ? path : "top"
}

function fail(reason) {
    print FILENAME ":" FNR ": " reason
    failed = 1
}

FNR == 1 {
    own = layer(substr(FILENAME, length("include/kcvrp/") + 1))
    if (!(own in rank)) fail(own "/ has no place in .ci/layers.awk")
}

/^ *# *include +"/ { fail("include it as <kcvrp/...>") }

/^ *# *include +<kcvrp\// {
    path = $0
    gsub(/^[^<]*<kcvrp\/|>.*/, "", path)
    if (rank[layer(path)] > rank[own]) fail(own " may not include " path)
}

END { exit failed }
