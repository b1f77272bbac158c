#pragma once

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#if __has_include(<io.h>) && defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#endif

#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>

namespace kcvrp::detail {

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[nodiscard]] inline std::string system_reason() {
    return std::generic_category().message(errno);
}

/// Calls `action`, and puts the path in front of the message of an `InputError`.
template <class Action>
auto about_file(const std::filesystem::path& path, const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        refuse(path.string(), ": ", error.what());
    }
}

/// In text mode Windows would damage UTF-16.
[[nodiscard]] inline std::FILE* standard_input() {
#if __has_include(<io.h>) && defined(_WIN32)
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    return stdin;
}

/// All bytes of a file, a pipe or, for "-", standard input. The limits are checked on the way, so endless input is
/// refused early.
[[nodiscard]] inline std::string load(const std::filesystem::path& path) {
    const File opened(path == "-" ? nullptr : std::fopen(path.string().c_str(), "rb"));
    std::FILE* const file = path == "-" ? standard_input() : opened.get();
    if (file == nullptr) refuse("cannot be read: ", system_reason());
    std::error_code unknown;
    const auto stated = static_cast<std::size_t>(std::filesystem::file_size(path, unknown));
    const std::size_t size = unknown || !opened ? 0 : stated;
    constexpr std::size_t block = 1U << 16U;
    constexpr auto longest = static_cast<std::size_t>(limits::line_length);

    std::string bytes;
    std::size_t line_start = 0;
    for (std::size_t got = block; got == block;) {
        const std::size_t had = bytes.size();
        if (std::cmp_greater(std::max(size, had), limits::file_size)) {
            refuse("the file is past the limit of ", limits::file_size, " bytes");
        }
        // Room for the rest is taken only once the file has outlasted the limit on a line.
        const std::size_t room = (had > longest + block ? size : std::min(size, longest + block)) + block;
        if (room > bytes.capacity()) bytes.reserve(room);
        bytes.resize(had + block);
        got = std::fread(bytes.data() + had, 1, block, file);
        if (std::ferror(file) != 0) refuse("cannot be read: ", system_reason());
        bytes.resize(had + got);
        const std::size_t line_end = std::string_view(bytes).substr(had).find_last_of("\r\n");
        if (line_end != std::string_view::npos) line_start = had + line_end + 1;
        // Programs write JSON on one line, however long it is.
        const bool is_json = bytes.starts_with('{') || bytes.starts_with("[{") || bytes.starts_with("[[");
        if (!is_json && bytes.size() - line_start > longest) {
            refuse("line ", std::count(bytes.begin(), bytes.end(), '\n') + 1, " is longer than the limit of ", longest,
                   " bytes");
        }
    }
    return bytes;
}

}  // namespace kcvrp::detail
