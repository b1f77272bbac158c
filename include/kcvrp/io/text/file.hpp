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

#if __has_include(<unistd.h>)
#include <unistd.h>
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

/// All bytes of a file or a pipe. The limits are checked on the way, so endless input is refused early.
[[nodiscard]] inline std::string load(const std::filesystem::path& path) {
    const File file(std::fopen(path.string().c_str(), "rb"));
    if (!file) refuse("cannot be read: ", system_reason());
    std::error_code unknown;
    const auto stated = static_cast<std::size_t>(std::filesystem::file_size(path, unknown));
    const std::size_t size = unknown ? 0 : stated;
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
        got = std::fread(bytes.data() + had, 1, block, file.get());
        if (std::ferror(file.get()) != 0) refuse("cannot be read: ", system_reason());
        bytes.resize(had + got);
        const std::size_t line_end = std::string_view(bytes).substr(had).find_last_of("\r\n");
        if (line_end != std::string_view::npos) line_start = had + line_end + 1;
        if (bytes.size() - line_start > longest) {
            refuse("line ", std::count(bytes.begin(), bytes.end(), '\n') + 1, " is longer than the limit of ", longest,
                   " bytes");
        }
    }
    return bytes;
}

/// A new file that takes the place of the target on `commit`. Until then the target is untouched.
class Replacement {
public:
    explicit Replacement(const std::filesystem::path& path) {
        namespace fs = std::filesystem;
        std::error_code error;
        const fs::file_status old = fs::status(path, error);
        if (fs::is_directory(old)) refuse("cannot be written: it is a folder");
        if (fs::exists(old) && !fs::is_regular_file(old)) {
            target_ = path;  // A device or a pipe is written to, never replaced.
            return;
        }
        if (fs::exists(old) && !File(std::fopen(path.string().c_str(), "ab"))) fail();
        // Renaming over a symbolic link would replace the link and leave its file stale.
        target_ = fs::weakly_canonical(path, error);
        if (error) refuse("cannot be written: ", error.message());
        for (int attempt = 0; !file_; ++attempt) {
            draft_ = target_.parent_path() / text(".kcvrp-", attempt, ".tmp");
            file_.reset(std::fopen(draft_.string().c_str(), "wbx"));
            if (!file_ && errno != EEXIST) fail();
        }
        if (fs::exists(old)) fs::permissions(draft_, old.permissions(), error);
    }

    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;

    ~Replacement() {
        std::error_code ignored;
        if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
    }

    void commit(std::string_view content) {
        if (draft_.empty()) file_.reset(std::fopen(target_.string().c_str(), "wb"));
        if (!file_ || std::fwrite(content.data(), 1, content.size(), file_.get()) != content.size()) fail();
        if (std::fflush(file_.get()) != 0) fail();
#if __has_include(<unistd.h>)
        if (!draft_.empty() && ::fsync(::fileno(file_.get())) != 0 && errno != EINVAL) fail();
#endif
        if (std::fclose(file_.release()) != 0) fail();
        if (draft_.empty()) return;
        std::error_code error;
        std::filesystem::rename(draft_, target_, error);
        if (error) refuse("cannot be written: ", error.message());
        draft_.clear();
    }

private:
    [[noreturn]] static void fail() { refuse("cannot be written: ", system_reason()); }

    std::filesystem::path target_;
    std::filesystem::path draft_;
    File file_;
};

}  // namespace kcvrp::detail
