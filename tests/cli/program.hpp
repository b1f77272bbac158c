#pragma once

#include <cstdlib>
#include <string>
#include <vector>

#if __has_include(<sys/wait.h>)
#include <sys/wait.h>
#endif

#include <nlohmann/json.hpp>

#include "io/helpers.hpp"

namespace test {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;

    [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// Runs the program. `prefix` is shell text that goes before it, such as "ulimit -f 1;".
[[nodiscard]] inline Outcome run_program(const std::vector<std::string>& arguments, const std::string& prefix = "") {
    const Scratch scratch;
    std::string command = prefix + " '" KCVRP_CLI_PATH "'";
    for (const std::string& argument : arguments) command += " '" + argument + "'";
    command += " >'" + scratch.path("out") + "' 2>'" + scratch.path("err") + "'";
    int status = std::system(command.c_str());
#ifdef WIFEXITED
    status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
#endif
    return {status, file_text(scratch.path("out")), file_text(scratch.path("err"))};
}

inline const std::string sample_path = KCVRP_TEST_DIR "/../examples/data/sample.vrp";

}  // namespace test
