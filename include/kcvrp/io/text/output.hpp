#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string_view>
#include <system_error>

#if __has_include(<unistd.h>) && !defined(_WIN32) && !defined(KCVRP_NO_EXTENSIONS)
#include <unistd.h>
#endif

#include <kcvrp/io/text/file.hpp>

namespace kcvrp::detail {

/// Where a result goes. An ordinary file is replaced on `commit`, and until then is untouched. A device, a pipe or an
/// open descriptor is written to. A link stays a link, also if its file does not exist yet.
class Output {
public:
    explicit Output(const std::filesystem::path& path) : target_(path), stream_(standard_stream(path)) {
        namespace fs = std::filesystem;
        if (stream_ != nullptr) return;
        std::error_code error;
        const fs::file_status old = fs::status(path, error);
        if (fs::is_directory(old)) refuse("cannot be written: it is a folder");
        if (fs::exists(old) && !fs::is_regular_file(old)) return;
        if (fs::exists(old) && !File(std::fopen(path.string().c_str(), "ab"))) fail();
        if (!follow_links()) {
            mode_ = "ab";
            return;
        }
        // A new file would leave the old content under the other names.
        if (fs::exists(old) && fs::hard_link_count(target_, error) > 1) return;
        for (int attempt = 0; !file_; ++attempt) {
            draft_ = target_.parent_path() / text(".kcvrp-", attempt, ".tmp");
            if (fs::exists(draft_, error)) continue;
            file_.reset(std::fopen(draft_.string().c_str(), "wbx"));
            // The older C runtime of Windows does not know "x".
            if (!file_ && errno == EINVAL) file_.reset(std::fopen(draft_.string().c_str(), "wb"));
            if (!file_ && errno != EEXIST) fail();
        }
        if (fs::exists(old)) fs::permissions(draft_, old.permissions(), error);
    }

    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;

    ~Output() {
        file_.reset();
        std::error_code ignored;
        if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
    }

    void commit(std::string_view content) {
        if (stream_ == nullptr && draft_.empty()) file_.reset(std::fopen(target_.string().c_str(), mode_));
        std::FILE* const out = stream_ != nullptr ? stream_ : file_.get();
        if (out == nullptr || std::fwrite(content.data(), 1, content.size(), out) != content.size()) fail();
        if (std::fflush(out) != 0) fail();
#if __has_include(<unistd.h>) && !defined(_WIN32) && !defined(KCVRP_NO_EXTENSIONS)
        if (!draft_.empty() && ::fsync(::fileno(out)) != 0 && errno != EINVAL) fail();
#endif
        if (file_ && std::fclose(file_.release()) != 0) fail();
        if (draft_.empty()) return;
        std::error_code error;
        std::filesystem::rename(draft_, target_, error);
        if (error) refuse("cannot be written: ", error.message());
        draft_.clear();
    }

private:
    [[noreturn]] static void fail() { refuse("cannot be written: ", system_reason()); }

    /// Opening such a file again would write over what else the program prints, or erase what it is appended to.
    [[nodiscard]] static std::FILE* standard_stream(const std::filesystem::path& path) {
        std::error_code error;
        const auto is = [&](const char* name) {
            return path == name || std::filesystem::equivalent(path, name, error);
        };
        if (path == "-" || is("/dev/stdout")) return stdout;
        return is("/dev/stderr") ? stderr : nullptr;
    }

    /// Moves the target to the end of its chain of links. Returns false if that passes a descriptor, as /dev/fd/3 is.
    bool follow_links() {
        namespace fs = std::filesystem;
        std::error_code error;
        fs::path end = fs::absolute(target_, error);
        for (int links = 0;; ++links) {
            if (fs::equivalent(end.parent_path(), "/dev/fd", error)) return false;
            if (!fs::is_symlink(end, error)) break;
            if (links == 40) refuse("cannot be written: its links go round in a circle");
            end = end.parent_path() / fs::read_symlink(end, error);
        }
        target_ = end;
        return true;
    }

    std::filesystem::path target_;
    std::filesystem::path draft_;
    std::FILE* stream_;
    const char* mode_ = "wb";
    File file_;
};

}  // namespace kcvrp::detail
