#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/support/error.hpp>

namespace kcvrp::detail {

inline void append_utf8(std::string& out, char32_t code) {
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    out += static_cast<char>(((0xFF80U >> trailing) & 0xFFU) | (code >> (6 * trailing)));
    for (unsigned i = trailing; i-- > 0;) out += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

[[nodiscard]] constexpr bool is_scalar_value(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

/// The code point that two UTF-16 units stand for, or 0 if they are no surrogate pair.
[[nodiscard]] constexpr char32_t join_surrogates(char32_t high, char32_t low) {
    const bool pair = high >= 0xD800 && high < 0xDC00 && low >= 0xDC00 && low < 0xE000;
    return pair ? 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00) : 0;
}

[[nodiscard]] inline bool is_ascii(std::string_view bytes) {
    unsigned char seen = 0;
    for (const char c : bytes) seen |= static_cast<unsigned char>(c);
    return seen < 0x80;
}

/// The bytes of the character that `bytes` starts with, or 0 if they are not UTF-8.
[[nodiscard]] inline std::size_t utf8_length(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    if (lead < 0x80) return 1;
    const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return 0;
    char32_t code = lead & (0x7FU >> length);
    for (const char c : bytes.substr(1, length - 1)) {
        if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80) return 0;
        code = (code << 6U) | (static_cast<unsigned char>(c) & 0x3FU);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    return code >= least.at(length) && is_scalar_value(code) ? length : 0;
}

/// Removes and returns the first character. A byte that is not UTF-8 counts as one.
inline char32_t take_character(std::string_view& bytes) {
    const std::size_t length = std::max<std::size_t>(1, utf8_length(bytes));
    char32_t code = static_cast<unsigned char>(bytes.front());
    if (length > 1) code &= 0x7FU >> length;
    for (const char c : bytes.substr(1, length - 1)) code = (code << 6U) | (static_cast<unsigned char>(c) & 0x3FU);
    bytes.remove_prefix(length);
    return code;
}

/// The ASCII form of a full-width character, of an Arabic digit, and of a typographic blank, dash or quote.
[[nodiscard]] constexpr char32_t plain_width(char32_t code) {
    if (code < 0x660) return code;
    if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFEE0;
    if (code <= 0x669 || (code >= 0x6F0 && code <= 0x6F9)) return U'0' + code % 16;
    if (code == 0x3000 || (code >= 0x2000 && code <= 0x200A)) return U' ';
    if (code >= 0x2010 && code <= 0x2014) return U'-';
    if (code == 0x2018 || code == 0x2019 || code == 0x2032) return U'\'';
    return code == 0x201C || code == 0x201D || code == 0x2033 ? U'"' : code;
}

/// For numbers only: ids and names stay as they were written.
[[nodiscard]] inline std::string in_plain_width(std::string_view raw) {
    std::string plain;
    while (!raw.empty()) append_utf8(plain, plain_width(take_character(raw)));
    return plain;
}

[[nodiscard]] inline bool is_utf8(std::string_view bytes) {
    while (!bytes.empty()) {
        const std::size_t length = utf8_length(bytes);
        if (length == 0) return false;
        bytes.remove_prefix(length);
    }
    return true;
}

/// What is valid UTF-8 stays, since files get pasted together from both encodings.
[[nodiscard]] inline std::string from_windows_1252(std::string_view bytes) {
    // The code page is Latin-1 but for the 32 bytes from 0x80.
    constexpr std::u16string_view specials =
        u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D\uFFFD"
        u"\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E\u0178";
    std::string out;
    out.reserve(bytes.size());
    while (!bytes.empty()) {
        const std::size_t length = utf8_length(bytes);
        const auto byte = static_cast<unsigned char>(bytes.front());
        out += bytes.substr(0, length);
        if (length == 0) append_utf8(out, byte < 0xA0 ? char32_t{specials[byte - 0x80U]} : char32_t{byte});
        bytes.remove_prefix(std::max<std::size_t>(1, length));
    }
    return out;
}

/// From UTF-16 or UTF-32, whose units have `width` bytes.
[[nodiscard]] inline std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
    if (bytes.size() % width != 0) refuse("the file looks like UTF-", 8 * width, ", but ends inside a character");
    const auto unit = [&](std::size_t at) {
        char32_t code = 0;
        for (std::size_t i = 0; i < width && at < bytes.size(); ++i) {
            code = (code << 8U) | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
        }
        return code;
    };
    std::string out;
    out.reserve(bytes.size() / width);
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        char32_t code = unit(at);
        if (!is_scalar_value(code)) {
            at += width;
            code = join_surrogates(code, unit(at));
            if (code == 0) refuse("the file looks like UTF-", 8 * width, ", but is not valid near byte ", at);
        }
        append_utf8(out, code);
    }
    return out;
}

/// Turns CR LF, CR CR LF and a lone CR into LF.
inline void unify_line_ends(std::string& content) {
    std::size_t kept = content.find('\r');
    if (kept == std::string::npos) return;
    std::size_t returns = 0;
    for (const char c : std::string_view(content).substr(kept)) {
        if (c == '\r') {
            ++returns;
            continue;
        }
        for (; returns > 0; --returns) {
            if (c != '\n') content[kept++] = '\n';
        }
        content[kept++] = c;
    }
    content.resize(kept);
}

/// Word processors and web pages leave characters that look like a blank, a minus or nothing at all.
inline void replace_lookalikes(std::string& content) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> lookalikes{{
        {"\xC2\xA0", " "},
        {"\xE2\x80\xAF", " "},
        {"\xE2\x88\x92", "-"},
        {"\xE2\x80\x8B", ""},
        {"\xEF\xBB\xBF", ""},
    }};
    std::size_t kept = 0;
    for (std::string_view rest = content; !rest.empty();) {
        std::string_view piece = rest.substr(0, 1);
        std::size_t used = 1;
        if (static_cast<unsigned char>(rest.front()) >= 0xC2) {
            for (const auto& [odd, plain] : lookalikes) {
                if (!rest.starts_with(odd)) continue;
                piece = plain;
                used = odd.size();
            }
        }
        if (!piece.empty()) content[kept++] = piece.front();
        rest.remove_prefix(used);
    }
    content.resize(kept);
}

/// UTF-16 and UTF-32 show by a byte-order mark, or by the zero bytes of a first character in ASCII.
[[nodiscard]] inline std::string narrowed(std::string bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide(bytes, 4, false);
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide(bytes, 4, true);
    if (bytes.size() < 2) return bytes;
    if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return from_wide(bytes, 2, false);
    if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return from_wide(bytes, 2, true);
    return bytes;
}

/// Text that was copied from a chat or a README comes between two lines of backticks. The lines keep their numbers.
inline void drop_code_fence(std::string& content) {
    if (!content.starts_with("```")) return;
    const std::size_t closing = content.rfind("\n```");
    if (closing == std::string::npos || content.find_first_not_of("` \n", closing) != std::string::npos) return;
    content.erase(closing + 1);
    content.erase(0, content.find('\n'));
}

/// The text of a file as UTF-8 with LF line ends, however it was saved.
[[nodiscard]] inline std::string decode(std::string bytes, std::vector<std::string>& warnings) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        refuse("this is an Excel workbook or a zip archive, not text; save the sheet as CSV");
    }
    if (bytes.starts_with("\x1F\x8B")) refuse("the file is compressed with gzip; unpack it first");
    if (bytes.starts_with("BZh91AY") || bytes.starts_with("\xFD\x37zXZ") || bytes.starts_with("\x28\xB5\x2F\xFD")) {
        refuse("the file is compressed with bzip2, xz or zstd; unpack it first");
    }
    std::string content = narrowed(std::move(bytes));
    if (content.starts_with("\xEF\xBB\xBF")) content.erase(0, 3);
    if (content.ends_with('\x1A')) content.pop_back();  // The end mark of DOS.
    unify_line_ends(content);
    if (const std::size_t at = content.find('\0'); at != std::string::npos) {
        const std::string_view before = std::string_view(content).substr(0, at);
        refuse("line ", std::count(before.begin(), before.end(), '\n') + 1, ": a zero byte; this is not a text file");
    }
    drop_code_fence(content);
    if (is_ascii(content)) return content;
    if (!is_utf8(content)) {
        content = from_windows_1252(content);
        warnings.emplace_back(
            "the file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8");
    }
    replace_lookalikes(content);
    return content;
}

}  // namespace kcvrp::detail
